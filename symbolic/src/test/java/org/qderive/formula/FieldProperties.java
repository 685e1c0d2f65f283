package org.qderive.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The arithmetic of formulas against that of fractions. */
class FieldProperties {
    @Provide
    Arbitrary<String> fractions() {
        return Formulas.expressions("x", "y", "n", "2", "-3/4", "(x - y)");
    }

    @Property(seed = "1", tries = 80, shrinking = ShrinkingMode.OFF)
    void aRationalFunctionHasTheExactValueOfItsExpression(
            @ForAll("fractions") String text, @ForAll @IntRange(min = 1, max = 20) int sevenths) {
        Map<String, Rational> point = Formulas.point("y=5/3 n=2 x=" + sevenths + "/7");
        assertThat(Formulas.valueOf(new Formulas().of(text), point))
                .isInstanceOf(Rational.class)
                .isEqualTo(Formulas.number(Formulas.parse(text), point));
    }

    @Property(seed = "2", tries = 25, shrinking = ShrinkingMode.OFF)
    void bothSidesOfEachAxiomHaveOneForm(@ForAll("fractions") String first, @ForAll("fractions") String second) {
        Formulas formulas = new Formulas();
        FormulaField field = formulas.field;
        Formula a = formulas.of(first);
        Formula b = formulas.of(second);
        Formula c = formulas.of("(2 - 4 x)/(3 y + 3)");
        assertThat(field.add(field.add(a, b), c)).isEqualTo(field.add(a, field.add(c, b)));
        assertThat(field.multiply(field.multiply(a, b), c)).isEqualTo(field.multiply(a, field.multiply(c, b)));
        assertThat(field.multiply(c, field.add(a, b))).isEqualTo(field.add(field.multiply(c, a), field.multiply(c, b)));
        assertThat(field.divide(field.multiply(a, c), c)).isEqualTo(a);
        assertThat(field.add(a, field.negate(a)).rational()).contains(Rational.ZERO);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/(x - x)", "1/(sin(x)^2 + cos(x)^2 - 1)", "1/(sqrt(2) sqrt(3) - sqrt(6))"})
    void aDivisionByZeroIsRefusedEvenIfTheZeroIsHidden(String text) {
        assertThatThrownBy(() -> new Formulas().of(text)).isInstanceOf(PoleException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            exp(x) - 2.718281828459045235360287471352662497757 => x=1 => POSITIVE
            x^2 - y => x=3/2 y=9/4 => ZERO
            if(x < y, -1, 1) => x=1 y=2 => NEGATIVE
            if(x < y, -1, 1) => x=2 y=2 => POSITIVE
            1/(x - y) => x=2 y=2 => UNKNOWN
            log(x - y) => x=1 y=2 => UNKNOWN
            """)
    void theSignAtAPointIsExactAndUnknownWhereThereIsNoValue(String text, String point, Sign sign) {
        assertThat(Valuation.signAt(Formulas.point(point), new Formulas().of(text)))
                .isEqualTo(sign);
    }

    @Test
    void aSymbolThatThePointLeavesOutGetsAValueOfItsKind() {
        Map<String, Rational> point = new Valuation(Formulas.point("x=5"), 64)
                .pointOf(new Formulas().of("x + y + n").symbols());
        assertThat(point).containsOnlyKeys("x", "y", "n").containsEntry("x", Rational.of(5));
        assertThat(point.get("y")).isGreaterThan(Rational.ZERO);
        assertThat(point.get("n")).matches(n -> n.isInteger() && n.signum() >= 0);
    }

    @Test
    void termsAreGroupedByTheirPowersOfTheChosenAtoms() {
        Formulas formulas = new Formulas();
        assertThat(Terms.groupedBy(
                        formulas.field, formulas.of("(x exp(t) + y exp(t) + 3 exp(-t) + x)/y"), Atom::isExponential))
                .isEqualTo(Map.of(
                        formulas.of("exp(t)"),
                        formulas.of("x/y + 1"),
                        formulas.of("exp(-t)"),
                        formulas.of("3/y"),
                        formulas.of("1"),
                        formulas.of("x/y")));
    }
}
