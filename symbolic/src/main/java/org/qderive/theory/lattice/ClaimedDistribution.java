package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Descent;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.sign.Cases;
import org.qderive.formula.sign.Definedness;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;
import org.qderive.model.system.TransitionSystem;
import org.qderive.study.Question;
import org.qderive.study.Study;

/**
 * The proof by substitution of a distribution that is claimed. It is the steady state if it meets the balance equations, is not negative and sums
 * to 1, and the walk has one closed class and cannot explode.
 */
public final class ClaimedDistribution {
    private final FormulaField field;
    private final Lattice lattice;
    private final Evaluator<Formula> evaluator;
    private final Map<String, String> letters;
    private final Expr distribution;

    private ClaimedDistribution(
            FormulaField field,
            Lattice lattice,
            Evaluator<Formula> evaluator,
            Map<String, String> letters,
            Expr distribution) {
        this.field = field;
        this.lattice = lattice;
        this.evaluator = evaluator;
        this.letters = letters;
        this.distribution = distribution;
    }

    /** The provisos of a proof, if one side is the probability of any state, and the other is proved to be its formula. */
    public static Optional<List<Proviso>> prove(Study study, Question question, Expr probability, Expr distribution) {
        if (!(probability instanceof Expr.Quantity)
                || question.namesThatAre(Question.Range.WHOLE_NUMBER).isEmpty()) {
            return Optional.empty();
        }
        return study.views()
                .lattice()
                .find()
                .flatMap(lattice -> prove(study, lattice, question, probability, distribution));
    }

    private static Optional<List<Proviso>> prove(
            Study study, Lattice lattice, Question question, Expr probability, Expr distribution) {
        Map<String, String> letters = letters(lattice.rules(), probability);
        if (distribution.hasQuantity()
                || !letters.keySet().equals(Set.copyOf(lattice.rules().variables()))
                || Set.copyOf(letters.values()).size() < letters.size()
                || !question.namesThatAre(Question.Range.WHOLE_NUMBER).containsAll(letters.values())) {
            return Optional.empty();
        }
        return new ClaimedDistribution(study.field(), lattice, study.exact(question), letters, distribution).prove();
    }

    /** For each variable, the letter that a probability equates it with. */
    private static Map<String, String> letters(TransitionSystem rules, Expr probability) {
        Map<String, String> letters = new HashMap<>();
        if (probability instanceof Expr.Quantity call && call.operands().size() == 1) {
            Expr condition = call.name().equals("level")
                    ? Expr.of(Operator.EQUAL, rules.customers().orElseThrow(), call.operand(0))
                    : call.operand(0);
            for (Expr test : condition.is(Operator.AND) ? condition.operands() : List.of(condition)) {
                List<String> sides = Vectors.map(test.operands(), ExprPrinter::print);
                if (!Set.of("level", "prob").contains(call.name())
                        || !test.is(Operator.EQUAL)
                        || letters.put(
                                        sides.get(rules.variables().contains(sides.get(0)) ? 0 : 1),
                                        sides.get(rules.variables().contains(sides.get(0)) ? 1 : 0))
                                != null) {
                    return Map.of();
                }
            }
        }
        return letters;
    }

    private Optional<List<Proviso>> prove() {
        if (!lattice.steps().stream().allMatch(this::isTame) || !Descent.hasOneClass(lattice)) {
            return Optional.empty();
        }
        List<Balance> balances = Balance.of(lattice);
        Conditional total = field.provisos()
                .evaluate(() -> field.subtract(
                        field.sum(Vectors.of(
                                lattice.phases().size(),
                                phase -> mass(phase, lattice.phases().get(phase), lattice.coordinates()))),
                        field.one()));
        List<Proviso> provisos = total.provisos();
        boolean proved = holds(total, Sign.ZERO)
                && vanishesElsewhere(provisos)
                && balances.stream()
                        .allMatch(balance ->
                                onCones(balance.region(), names -> imbalance(balance, names), Sign.ZERO, provisos)
                                        && onCones(
                                                balance.region(),
                                                names -> at(balance.phase(), names),
                                                Sign.NON_NEGATIVE,
                                                provisos));
        return Optional.of(provisos).filter(any -> proved);
    }

    /** Whether a step cannot make the walk explode: it leads no higher, or by a fixed amount or an index, at a rate that is at most linear. */
    private boolean isTame(Step step) {
        Affine rise = lattice.height().substitute(step.target()).minus(lattice.height());
        Shape<Formula> shape = Shape.of(step.rate(), lattice.coordinates(), evaluator);
        return step.rate().withIndex().implies(rise.negate())
                || (Collections.disjoint(rise.names(), lattice.coordinates())
                        && step.rate().span().flatMap(Piece.Span::high).stream()
                                .allMatch(high -> Collections.disjoint(high.names(), lattice.coordinates()))
                        && shape.above().terms().keySet().stream()
                                .allMatch(monomial -> monomial.stream()
                                                .filter(lattice.coordinates()::contains)
                                                .count()
                                        <= 1));
    }

    private boolean holds(Conditional value, Sign wanted) {
        return new Cases(
                        field,
                        (form, sign) -> field.sign(form).implies(sign)
                                || field.relations().proveZero(form).isPresent())
                .prove(value, wanted);
    }

    /** Whether something has a sign throughout a polyhedron. It may need no provisos but the given ones. */
    private boolean onCones(
            Polyhedron polyhedron, Function<Evaluator<Formula>, Formula> value, Sign wanted, List<Proviso> provisos) {
        return polyhedron.cones().allMatch(cone -> {
            Map<String, Formula> parameters = cone.parameters().stream()
                    .collect(Collectors.toMap(
                            name -> name, name -> Formula.of(field.fresh("#t" + name, Sign.NON_NEGATIVE, true))));
            Map<Atom, Formula> sizes = new HashMap<>();
            Evaluator<Formula> names = evaluator;
            for (Map.Entry<String, Affine> coordinate : cone.point().entrySet()) {
                Formula place = coordinate.getValue().in(field, name -> requireNonNull(parameters.get(name)));
                names = names.with(coordinate.getKey(), place);
                if (lattice.sizes().names().contains(coordinate.getKey())) {
                    sizes.put(
                            evaluator
                                    .value(Expr.name(coordinate.getKey()))
                                    .atoms()
                                    .first(),
                            place);
                }
            }
            Evaluator<Formula> there = names;
            return field.provisos()
                    .evaluateIfRegular(() -> field.laws().replace(value.apply(there), sizes))
                    .filter(found ->
                            Definedness.needed(Vectors.concat(provisos, Definedness.of(found, field)), field).stream()
                                    .flatMap(proviso -> proviso.alternatives().stream())
                                    .allMatch(condition -> condition.value().symbols().stream()
                                            .noneMatch(symbol -> symbol.name().startsWith("#"))))
                    .filter(found -> holds(new Conditional(found.value(), provisos), wanted))
                    .isPresent();
        });
    }

    private Formula form(Affine form, Evaluator<Formula> names) {
        return form.in(field, name -> names.value(Expr.name(name)));
    }

    /** The claimed probability, where the names hold the coordinates. */
    private Formula at(int phase, Evaluator<Formula> names) {
        return at(lattice.rules().in(phase, names));
    }

    private Formula at(Evaluator<Formula> names) {
        Evaluator<Formula> claimed = evaluator;
        for (Map.Entry<String, String> letter : letters.entrySet()) {
            claimed = claimed.with(letter.getValue(), names.value(Expr.name(letter.getKey())));
        }
        return claimed.value(distribution);
    }

    private Formula sum(List<Piece.Span> spans, Evaluator<Formula> names, Function<Evaluator<Formula>, Formula> term) {
        if (spans.isEmpty()) {
            return term.apply(names);
        }
        Piece.Span span = spans.get(0);
        UnaryOperator<Formula> inner =
                index -> sum(spans.subList(1, spans.size()), names.with(span.index(), index), term);
        return span.high()
                .map(high -> Evaluator.sum(field, inner, form(span.low(), names), form(high, names)))
                .orElseGet(() -> field.sumWhereConvergent(inner, form(span.low(), names)));
    }

    private Formula imbalance(Balance balance, Evaluator<Formula> names) {
        Formula leaving = field.sum(Vectors.map(
                balance.leaving(),
                step -> sum(
                        step.rate().span().stream().toList(),
                        names,
                        own -> own.value(step.rate().value()))));
        return field.subtract(
                field.multiply(leaving, at(balance.phase(), names)),
                field.sum(Vectors.map(
                        balance.entering(),
                        inflow -> sum(inflow.sums(), names, inner -> {
                            Evaluator<Formula> source = inner;
                            for (Map.Entry<String, Affine> coordinate :
                                    inflow.source().entrySet()) {
                                source = source.with(coordinate.getKey(), form(coordinate.getValue(), inner));
                            }
                            return field.multiply(
                                    source.value(inflow.step().rate().value()),
                                    at(inflow.step().from(), source));
                        }))));
    }

    private Formula mass(int phase, Polyhedron polyhedron, List<String> open) {
        return mass(phase, polyhedron, open, List.of());
    }

    private Formula mass(int phase, Polyhedron polyhedron, List<String> open, List<Piece.Span> inner) {
        if (open.isEmpty()) {
            if (!lattice.sizes().isWithin(polyhedron)) {
                throw new UndecidedException("the states take another shape for some sizes");
            }
            return sum(inner, evaluator, names -> at(phase, names));
        }
        return field.sum(Vectors.map(
                polyhedron.fibres(open.get(0)),
                fibre -> mass(
                        phase,
                        fibre.shadow(),
                        open.subList(1, open.size()),
                        Vectors.concat(List.of(new Piece.Span(open.get(0), fibre.low(), fibre.high())), inner))));
    }

    /** The claim speaks of all whole numbers, so its formula must be 0 where there is no state. */
    private boolean vanishesElsewhere(List<Proviso> provisos) {
        TransitionSystem rules = lattice.rules();
        List<Polyhedron> rest = List.of(
                rules.variables().stream().map(Affine::of).reduce(lattice.sizes(), Polyhedron::and, Polyhedron::and));
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            List<Long> values = rules.values().get(phase);
            Polyhedron states = IntStream.range(0, values.size())
                    .mapToObj(k -> Affine.of(rules.bounded().get(k)).plus(-values.get(k)))
                    .reduce(lattice.phases().get(phase), Polyhedron::andZero, Polyhedron::and);
            rest = rest.stream()
                    .flatMap(polyhedron -> polyhedron.minus(states).stream())
                    .toList();
        }
        return rest.stream().allMatch(polyhedron -> onCones(polyhedron, this::at, Sign.ZERO, provisos));
    }
}
