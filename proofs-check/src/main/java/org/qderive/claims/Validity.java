package org.qderive.claims;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Guarded;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** Where a refuted claim does hold, if it only overlooks a range of levels, such as those above the capacity. */
record Validity(Study study, Statement whole, Probe probe) {
    private static final int TESTS = 4;

    /** A condition on whole symbols that the counterexample fails, and under which the claim is proved and not void. */
    Optional<Expr> of(Formula difference, Map<String, Rational> counterexample) {
        FormulaField field = study.field();
        List<Expr> ranges = difference
                .nestedAtoms()
                .flatMap(atom -> atom.meaning() instanceof Atom.Choice choice
                                && field.isWhole(choice.value())
                                && choice.value().symbols().stream()
                                        .map(Atom::name)
                                        .allMatch(counterexample::containsKey)
                        ? Stream.of(new Condition(choice.value().numerator(), choice.wanted()))
                        : Stream.of())
                .map(test -> Proviso.of(test).holdsAt(counterexample) ? test.negated() : test)
                .filter(range -> range.sign() != Sign.ZERO)
                .distinct()
                .limit(TESTS)
                .map(new FormulaWriter(field)::write)
                .toList();
        return ranges.stream()
                .filter(range -> field.allowance()
                        .search(Allowance.FULL / 8, () -> holdsWithin(range))
                        .orElse(false))
                .findFirst();
    }

    private boolean holdsWithin(Expr range) {
        FormulaField field = study.field();
        Expr guard = whole.guard()
                .map(given -> Expr.joined(Operator.AND, List.of(given, range)))
                .orElse(range);
        Question narrowed = whole.question().about(new Guarded(guard, whole.condition()).expression());
        List<Statement> statements = Statement.allOf(narrowed, study.model().labels());
        Probe within = probe.of(statements.get(0));
        List<Probe.Outcome> glance = new Candidates(
                        field, study.symbolsOf(statements.get(0).question()))
                .simple()
                .limit(24)
                .map(point -> within.at(point, false))
                .filter(outcome -> outcome != Probe.Outcome.SILENT)
                .toList();
        return !glance.isEmpty()
                && !glance.contains(Probe.Outcome.FAILS)
                && statements.stream()
                        .allMatch(statement -> new Prover(study, statement)
                                .prove(field.allowance()
                                        .attempt(
                                                Allowance.SMALL,
                                                () -> study.formula(statement.question(), statement.value())))
                                .isPresent());
    }
}
