package org.qderive.formula.sign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Conditional;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.formula.Proviso;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Which provisos are stated beside a formula, and which of its cases they rule out. */
class DefinednessTest {
    private final Formulas formulas = new Formulas();
    private final FormulaField field = formulas.field;

    /** A grid on which each boundary in these tests has points. */
    private static Stream<Map<String, Rational>> grid() {
        return IntStream.range(0, 16).mapToObj(k -> Map.of("x", Rational.of(1 + k / 4), "y", Rational.of(1 + k % 4)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            1/((x - 1)^2 (x + y) (y - 2)) => x != 1 and y != 2 => 2
            exp(1/(x - y)) => x != y => 1
            if(x > 2, 1/(y - 1), 1/(y - 3)) => (x > 2 and y != 1) or (x <= 2 and y != 3) => 2
            if(x > 2, 1/(y - 1), 2/(y - 1)) => y != 1 => 1
            if(x > y, 1/(x - y), 0) => 1 > 0 => 0
            1/(x^2 + y) => 1 > 0 => 0
            """)
    void theFewestProvisosExcludeExactlyThePoles(String text, String defined, int count) {
        List<Proviso> provisos = Definedness.of(Conditional.of(formulas.of(text)), field);
        assertThat(provisos).hasSize(count);
        assertThat(grid())
                .allMatch(point -> provisos.stream().allMatch(proviso -> proviso.holdsAt(point))
                        == Formulas.number(Formulas.parse(defined), point).equals(Rational.ONE));
    }

    @Test
    void aPoleOutsideTheRegionNeedsNoProviso() {
        field.assume(formulas.of("y - x"), Sign.POSITIVE);
        assertThat(Definedness.of(formulas.ask("1/(y - x)"), field)).isEmpty();
    }

    @Test
    void anInequalityMakesTheProvisoThatItImpliesIdle() {
        AtomPolynomial gap = formulas.of("x - 1").numerator();
        Proviso positive = Proviso.of(new Condition(gap, Sign.POSITIVE));
        assertThat(Definedness.needed(List.of(Proviso.of(new Condition(gap, Sign.NON_ZERO)), positive), field))
                .containsExactly(positive);
    }

    @Test
    void aProvisoThatCannotHoldLeavesNoValue() {
        List<Proviso> impossible =
                List.of(Proviso.of(new Condition(formulas.of("x + y").numerator(), Sign.NEGATIVE)));
        assertThatThrownBy(() -> Definedness.needed(impossible, field))
                .isInstanceOf(UndefinedException.class)
                .hasMessageContaining("no value anywhere");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            if(x > 2, if(x > 1, y, 7), 0) => if(x > 2, y, 0)
            if(x > 1, 0, if(x > 2, 7, y)) => if(x > 1, 0, y)
            if(x > 2, if(x > 1, y, 7), y) => y
            if(x > 1, if(x > 2, y, 7), 0) => if(x > 1, if(x > 2, y, 7), 0)
            """)
    void pruningDropsJustTheCasesThatTheEnclosingOnesRuleOut(String text, String pruned) {
        assertThat(new Pruning(field).of(Conditional.of(formulas.of(text))).value())
                .isEqualTo(formulas.of(pruned));
    }

    @Test
    void pruningUsesTheProvisosAndKeepsThem() {
        List<Proviso> given =
                List.of(Proviso.of(new Condition(formulas.of("x - 3").numerator(), Sign.POSITIVE)));
        assertThat(new Pruning(field).of(new Conditional(formulas.of("max(x, 2)"), given)))
                .isEqualTo(new Conditional(formulas.of("x"), given));
    }
}
