package org.qderive.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.math.algebra.PoleException;

class ProvisosTest {
    private final Formulas formulas = new Formulas();
    private final Provisos provisos = formulas.field.provisos();

    private static boolean holds(Conditional value, String point) {
        return value.provisos().stream().allMatch(proviso -> proviso.holdsAt(Formulas.point(point)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            (x^2 - 1)/(x - 1) => x=2 => x=1
            (n - 2)! => n=2 => n=1
            if(y > 1, 1/(x - 1), 0) => x=1 y=1 => x=1 y=2
            if(y > 1, 0, 1/(x - 1)) => x=1 y=2 => x=1 y=1
            if(x > 1, 1/0, 5) => x=1 => x=2
            if(x > 1, 5, 1/0) => x=2 => x=1
            sum(k/(x - 1), k, 1, n) => x=1 n=0 => x=1 n=1
            sum((3 - k)!, k, 0, n) => n=3 => n=4
            sum(x^k/(k - 4), k, 0, n) => x=1 n=3 => x=1 n=4
            product(1/(k*(k - 2)), k, 1, n) => n=1 => n=2
            sum(x^k/(k - n), k, 2, inf) => x=1/2 n=1 => x=1/2 n=2
            """)
    void theProvisosHoldOnlyWhereTheExpressionHasAValue(String text, String defined, String undefined) {
        Conditional value = formulas.ask(text);
        assertThat(holds(value, defined)).isTrue();
        assertThat(holds(value, undefined)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sum(x^k/k, k, 0, inf)", "sum(x^k/(k^2 - 400), k, 1, inf)", "sum(1/(n - k), k, 0, n)"})
    void aSeriesWithATermThatDividesByZeroHasNoValue(String text) {
        assertThatThrownBy(() -> formulas.ask(text)).hasMessageContaining("division by zero");
    }

    @Test
    void theProvisosOfAnInnerEvaluationPassOnOnlyIfItIsUsed() {
        Conditional outer = provisos.evaluate(() -> {
            formulas.ask("1/(x - 1)");
            return provisos.use(formulas.ask("1/(x - 2)"));
        });
        assertThat(holds(outer, "x=1")).isTrue();
        assertThat(holds(outer, "x=2")).isFalse();
    }

    @Test
    void aValueThatIsWorkedOutOnceBringsItsProvisosToEveryUse() {
        int[] evaluations = {0};
        Supplier<Formula> value = provisos.once(() -> {
            evaluations[0]++;
            return provisos.use(formulas.ask("1/(x - 1)"));
        });
        assertThat(List.of(provisos.evaluate(value), provisos.evaluate(value))).noneMatch(use -> holds(use, "x=1"));
        assertThat(evaluations[0]).isOne();
    }

    @Test
    void aPoleOfAClosedFormIsIrregularButNotUndefined() {
        Supplier<Formula> pole = () -> formulas.of("1/0");
        assertThat(provisos.evaluateIfRegular(pole)).isEmpty();
        assertThatThrownBy(() -> provisos.evaluateIfDefined(pole)).isInstanceOf(PoleException.class);
        assertThat(provisos.evaluateIfDefined(() -> formulas.ask("1/0").value()))
                .isEmpty();
    }

    @Test
    void anInfiniteValueHandsItsProvisosToTheEvaluationThatCatchesIt() {
        Provisos.Extended value = provisos.evaluateExtended(
                () -> formulas.ask("if(x > 1, inf, 1/0)").value());
        assertThat(value.isFinite()).isFalse();
        assertThat(holds(value.value(), "x=2")).isTrue();
        assertThat(holds(value.value(), "x=1")).isFalse();
    }
}
