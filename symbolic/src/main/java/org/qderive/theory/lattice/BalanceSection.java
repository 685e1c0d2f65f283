package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.exposition.Statements;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.system.TransitionSystem;

/** The balance equations of a walk, region by region, each with its range. */
record BalanceSection(Statements statements, Phrases phrases) {
    private static final int EQUATION_LIMIT = 24;

    private record Equation(int phase, Polyhedron region, Expr text) {}

    void write() {
        Author author = statements.author();
        Lattice lattice = phrases.symbols().lattice();
        Polyhedron general = new SizeRanges(lattice).general();
        List<Equation> equations = merged(Balance.of(lattice).stream()
                .flatMap(balance -> Stream.of(balance.region().and(general))
                        .filter(region -> !region.isEmpty())
                        .map(region -> new Equation(
                                balance.phase(), region, equation(balance, region.pinned(lattice.coordinates())))))
                .toList());
        author.section("Balance equations");
        List<Expr> large = phrases.range(general, lattice.sizes());
        if (!large.isEmpty()) {
            author.say("The equations are written for {}.", Box.series(Vectors.map(large, author::set)));
        }
        author.say(
                "Let {} be the steady-state probability of a state. The flow out of each state equals the flow into it"
                        + (equations.size() > EQUATION_LIMIT ? ", which gives {} different equations." : ":"),
                phrases.letters().probability(Expr::name, phrases.letters().anyPhase()),
                equations.size());
        List<Equation> ordered = equations.stream()
                .filter(any -> equations.size() <= EQUATION_LIMIT)
                .sorted(Comparator.comparingInt(Equation::phase)
                        .thenComparing(
                                equation -> Vectors.map(
                                        lattice.coordinates(),
                                        equation.region.cones().findFirst().orElseThrow()::apex),
                                TransitionSystem.ORDER))
                .toList();
        for (int k = 0; k < ordered.size(); k++) {
            List<Expr> range = phrases.range(ordered.get(k).region, general);
            author.display(
                    Box.list(Stream.concat(
                                    Stream.of(ordered.get(k).text),
                                    Stream.of(range)
                                            .filter(some -> !some.isEmpty())
                                            .map(some -> Expr.joined(Operator.AND, some)))
                            .map(author::set)
                            .toList()),
                    k + 1 < ordered.size() ? "," : ".");
        }
        if (!lattice.sizes().names().isEmpty()) {
            author.say(
                    "For smaller sizes some of these ranges are empty, or meet; the proofs below take those cases one by one.");
        }
    }

    private static List<Equation> merged(List<Equation> equations) {
        for (Equation first : equations) {
            for (Equation other : equations) {
                Optional<Polyhedron> both = !first.equals(other) && first.text.equals(other.text)
                        ? first.region.union(other.region)
                        : Optional.empty();
                if (both.isPresent()) {
                    return merged(equations.stream()
                            .filter(kept -> !kept.equals(other))
                            .map(kept -> kept.equals(first) ? new Equation(first.phase, both.get(), first.text) : kept)
                            .toList());
                }
            }
        }
        return equations;
    }

    private Expr equation(Balance balance, Map<String, Affine> pinned) {
        Symbols symbols = phrases.symbols();
        FormulaField field = symbols.field();
        Map<Expr, Formula> plain = new LinkedHashMap<>();
        List<Expr> sums = new ArrayList<>();
        for (Inflow inflow : balance.entering()) {
            Map<String, Affine> source = Affine.substitute(inflow.source(), pinned);
            Formula rate = symbols.at(symbols.of(inflow.step().rate()), source);
            Expr state = phrases.probability(inflow.step().from(), source);
            if (inflow.sums().isEmpty()) {
                plain.merge(state, rate, field::add);
            } else {
                sums.add(summed(rate, state, Vectors.map(inflow.sums(), span -> span.substitute(pinned))));
            }
        }
        Formula leaving = symbols.at(
                field.sum(Vectors.map(
                        balance.leaving(), step -> symbols.part(step.rate()).value())),
                pinned);
        Expr own = phrases.probability(balance.phase(), pinned);
        // A step that changes nothing counts on neither side.
        leaving = field.subtract(leaving, Objects.requireNonNullElse(plain.remove(own), field.zero()));
        return Expr.of(
                Operator.EQUAL,
                Phrasing.times(field.write(leaving), own),
                Expr.sum(Vectors.concat(plain.isEmpty() ? List.of() : List.of(statements.combination(plain)), sums)));
    }

    private Expr summed(Formula rate, Expr state, List<Piece.Span> spans) {
        FormulaField field = phrases.symbols().field();
        boolean outside = spans.stream()
                .noneMatch(span -> rate.symbols().contains(phrases.symbols().atom(span.index())));
        Expr sum = outside ? state : Phrasing.times(field.write(rate), state);
        List<String> letters = Stream.of("k", "l", "m", "i", "j", "h", "u", "v")
                .filter(letter -> statements.freeName(letter).equals(letter))
                .toList();
        for (int k = spans.size() - 1; k >= 0; k--) {
            Piece.Span span = spans.get(k);
            Expr index = Expr.name(letters.get(k));
            sum = Expr.of(
                    Operator.SUM,
                    sum.substitute(Map.of(span.index(), index)),
                    index,
                    phrases.write(span.low()),
                    span.high().map(phrases::write).orElse(Expr.of(Operator.INFINITY)));
        }
        return outside ? Phrasing.times(field.write(rate), sum) : sum;
    }
}
