package org.qderive.theory.lattice;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.exposition.Statements;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.lattice.Polyhedron;

/** The identities that the mean drifts of monomials give. */
record DriftSection(Statements statements, Phrases phrases) {
    static final Signature PARTIAL_MEAN = Signature.of(
                    "partial_mean(f,condition)", "the mean of a function on an event")
            .written("E", 0);

    private static final int SHOWN = 12;

    void write(Moments moments) {
        Author author = statements.author();
        boolean phased = !phrases.letters().anyPhase().isEmpty();
        Set<Set<Map<Expr, Formula>>> seen = new HashSet<>();
        List<Term> tests = moments.identities().stream()
                .map(Moments.Identity::function)
                .filter(test -> test.polyhedron().equals(Polyhedron.ALL)
                        && (phased || !test.value().atoms().isEmpty()))
                .filter(test -> seen.add(new HashSet<>(List.of(terms(test), negated(terms(test))))))
                .toList();
        author.section("Drift identities");
        author.say(
                "In a steady state a function of the state is expected neither to rise nor to fall, provided that its changes have a finite mean. Write {} for the mean of $f$ on the event $A$, with 0 elsewhere. Taking for the function each monomial"
                        + (phased ? " in each phase, and 0 in the others," : "")
                        + (tests.size() > SHOWN
                                ? " gives {} identities. The first of them are, each before its function,"
                                : " gives these identities, each before its function:"),
                PARTIAL_MEAN.call(author.expression("f"), author.expression("A")),
                tests.size());
        List<Term> shown = tests.subList(0, Math.min(SHOWN, tests.size()));
        for (int k = 0; k < shown.size(); k++) {
            Term test = shown.get(k);
            Box function = Box.row(
                    Box.text("for "),
                    statements.set(test.value()),
                    phased
                            ? Box.row(
                                    Box.text(" with "),
                                    author.set(Expr.joined(Operator.AND, phrases.inPhase(test.phase()))))
                            : Box.EMPTY);
            author.display(
                    Box.list(List.of(author.set(phrases.vanishing(terms(test))), function)),
                    k + 1 < shown.size() ? "," : ".");
        }
        author.say("They are linear in these means. Together with the total probability"
                + (tests.size() < moments.identities().size() - 1
                        ? ", and the same identities for the states at each boundary,"
                        : "")
                + " they fix the means below, although they do not fix the distribution.");
    }

    private Map<Expr, Formula> terms(Term test) {
        Symbols symbols = phrases.symbols();
        FormulaField field = symbols.field();
        Map<Expr, Formula> terms = new LinkedHashMap<>();
        for (Term part : symbols.drift(test)) {
            List<Expr> event = phrases.event(part.phase(), part.polyhedron());
            symbols.modes(symbols.at(
                            part.value(),
                            part.polyhedron().pinned(symbols.lattice().coordinates())))
                    .forEach((function, coefficient) ->
                            terms.merge(mean(field.write(function), event), coefficient, field::add));
        }
        terms.values().removeIf(field::isZero);
        return terms;
    }

    private static Expr mean(Expr function, List<Expr> event) {
        if (event.isEmpty()) {
            return function.equals(Expr.of(1)) ? function : Expr.quantity("mean", function);
        }
        return function.equals(Expr.of(1))
                ? Expr.quantity("prob", Expr.joined(Operator.AND, event))
                : PARTIAL_MEAN.call(function, Expr.joined(Operator.AND, event));
    }

    private Map<Expr, Formula> negated(Map<Expr, Formula> terms) {
        return terms.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, term -> phrases.symbols().field().negate(term.getValue())));
    }
}
