package org.qderive.formula.sign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.formula.Region;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

class RegionProperties {
    private static Formulas wherePositive(String... values) {
        Formulas formulas = new Formulas();
        Stream.of(values).forEach(value -> formulas.field.assume(formulas.of(value), Sign.POSITIVE));
        return formulas;
    }

    @Provide
    Arbitrary<String> values() {
        return Formulas.expressions("x", "y", "n", "1", "(y - x)", "(y - 2 x)", "(x - 1)", "(n - 1)");
    }

    @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
    void noAdmissiblePointContradictsAProvedSign(@ForAll("values") String text) {
        Formulas formulas = wherePositive("y - x");
        Sign proved = formulas.field.sign(formulas.of(text));
        Statistics.collect(proved != Sign.UNKNOWN);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
        Expr expression = Formulas.parse(text);
        for (int k = 0; k < 27; k++) {
            Rational x = Rational.of(20).pow(k % 3 - 1);
            Map<String, Rational> point =
                    Map.of("x", x, "y", x.add(Rational.of(20).pow(k / 3 % 3 - 1)), "n", Rational.of(k / 9));
            assertThat(Sign.of(((Rational) Formulas.number(expression, point)).signum()))
                    .as("%s at %s", text, point)
                    .matches(found -> found.implies(proved));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            y^2 - x^2 => POSITIVE
            x/y - 1 => NEGATIVE
            2 y - x => POSITIVE
            sqrt(y) - sqrt(x) => POSITIVE
            n (x - y) => NON_POSITIVE
            (y - 2 x)^2 => NON_NEGATIVE
            y - 2 x => UNKNOWN
            """)
    void aConditionGivesTheSignsThatFollowFromIt(String text, Sign sign) {
        Formulas formulas = wherePositive("y - x");
        assertThat(formulas.field.sign(formulas.of(text))).isEqualTo(sign);
    }

    @Test
    void aNarrowingEndsWithItsWorkEvenIfThatFails() {
        Formulas formulas = new Formulas();
        FormulaField field = formulas.field;
        Formula gap = formulas.of("y - x");
        assertThatThrownBy(() -> field.region().where(gap, Sign.NEGATIVE, () -> {
                    throw new IllegalStateException(field.sign(gap).name());
                }))
                .hasMessage("NEGATIVE");
        assertThat(field.sign(gap)).isEqualTo(Sign.UNKNOWN);
        assertThat(field.region().conditions()).isEmpty();
    }

    @Test
    void aStrongerConditionReplacesAWeakerOne() {
        Formulas formulas = wherePositive("x - 1", "x - 2");
        assertThat(formulas.field.region().conditions()).map(Condition::value).containsExactly(formulas.of("x - 2"));
    }

    @Test
    void theBoundaryOfAStrictConditionIsNotAdmitted() {
        Region region = wherePositive("y - x").field.region();
        assertThat(Stream.of("x=1 y=2", "x=2 y=2", "x=3 y=2")
                        .map(Formulas::point)
                        .map(region::admits))
                .containsExactly(true, false, false);
    }

    @Test
    void aSampleIsFoundInAThinRegion() {
        Map<String, Rational> sample =
                wherePositive("y - 1000 x", "1001 x - y").field.region().sample();
        assertThat(sample.get("y").divide(sample.get("x"))).isStrictlyBetween(Rational.of(1000), Rational.of(1001));
    }

    @Test
    void aContradictionIsNotAssumed() {
        Formulas formulas = wherePositive("y - x");
        assertThat(formulas.field.assume(formulas.of("x - y"), Sign.NON_NEGATIVE))
                .isFalse();
        assertThat(formulas.field.region().conditions()).hasSize(1);
    }

    @Test
    void twoSeparateIntervalsAreNotCalledConnected() {
        assertThat(wherePositive("(x - 1) (x - 2)").field.region().isConnected())
                .isFalse();
        assertThat(wherePositive("x - 1", "2 - x").field.region().isConnected()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            max(x, y) - min(x, y) => NON_NEGATIVE => true
            max(x, y) - min(x, y) => POSITIVE => false
            max(x, y) + min(x, y) - x - y => ZERO => true
            if(x > y, x - y, x - 1) => NON_NEGATIVE => false
            """)
    void aSignIsProvedByCasesOnlyIfItHoldsInEach(String text, Sign sign, boolean holds) {
        Formulas formulas = new Formulas();
        assertThat(Cases.bySigns(formulas.field).prove(formulas.ask(text), sign))
                .isEqualTo(holds);
    }
}
