package org.qderive.theory.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Source;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Work;

/** The conditions that a linear Lyapunov function gives, and where it must give none. */
class DriftCriterionTest {
    private static Optional<List<String>> conditions(String variables, String rules) {
        String text = "{kind: rules, variables: {%s}, transitions: [%s]}".formatted(variables, rules);
        Study study = Methods.study(new Source(text, "a model", List.of()), new Work());
        FormulaField field = study.field();
        return new DriftCriterion(new Symbols(field, study.views().lattice().get(), study.names()))
                .exact()
                .map(margins -> Vectors.map(
                        margins,
                        margin -> ExprPrinter.print(field.write(field.signs().condition(margin, Sign.POSITIVE)))));
    }

    @Test
    void aSizeIsPartOfTheCondition() {
        assertThat(conditions("n: 0..inf", "{rate: a, set: {n: n + B}}, {rate: b, set: {n: n - 1}}"))
                .contains(List.of("B*a < b"));
    }

    @Test
    void theLowLevelsHaveNoSay() {
        assertThat(conditions("n: 0..inf", "{rate: a, set: {n: n + 1}}, {rate: 'if(n < N, 9*b, b)', set: {n: n - 1}}"))
                .contains(List.of("a < b"));
    }

    @Test
    void impatienceNeedsNoCondition() {
        assertThat(conditions("n: 0..inf", "{rate: a, set: {n: n + B}}, {rate: n*b, set: {n: n - 1}}"))
                .contains(List.of());
    }

    /** A linear function falls only if a/b + a/c < 1, but a < b and a < c suffice. */
    @Test
    void aConditionThatOnlySufficesIsNotGiven() {
        assertThat(conditions(
                        "x: 0..inf, y: 0..inf",
                        "{rate: a, set: {x: x + 1}}, {rate: b, set: {x: x - 1, y: y + 1}}, {rate: c, set: {y: y - 1}}"))
                .isEmpty();
    }

    @Test
    void twoClosedClassesAreNoUniqueSteadyState() {
        assertThat(
                        conditions(
                                "n: 0..inf, j: 0..2",
                                "{for: k in 1..2, rate: 1, when: j == 0, set: {j: k}}, {rate: a, set: {n: n + 1}}, {rate: n*b, set: {n: n - 1}}"))
                .isEmpty();
    }
}
