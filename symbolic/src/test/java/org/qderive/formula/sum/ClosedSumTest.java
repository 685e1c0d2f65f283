package org.qderive.formula.sum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.formula.Proviso;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** That a closed form is found, and where it holds. {@link SeriesProperties} has the values of finite sums at large. */
class ClosedSumTest {
    private final Formulas formulas = new Formulas();
    private final FormulaField field = formulas.field;

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
            sum(k^3, k, 1, n) = (n (n + 1)/2)^2
            sum(k 2^k, k, 0, n) = (n - 1) 2^(n + 1) + 2
            sum(k k!, k, 0, n) = (n + 1)! - 1
            sum(1/(k (k + 1)), k, 1, n) = n/(n + 1)
            sum(binomial(n, k) x^k, k, 0, n) = (1 + x)^n
            sum(sum(j, j, 1, k), k, 1, n) = n (n + 1) (n + 2)/6
            sum(k^2 x^k/k!, k, 0, inf) = x (x + 1) exp(x)
            sum(k (x/(1 + x))^k, k, 0, inf) = x (1 + x)
            product(x/k, k, 1, n) = x^n/n!
            product((k + 2)/k, k, 1, n) = (n + 1) (n + 2)/2
            product(m + k, k, 1, n) = (m + n)!/m!
            """)
    void aClassicalSeriesHasItsClosedForm(String series, String value) {
        assertThat(formulas.of(series)).isEqualTo(formulas.of(value));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            x^k => x=99/100 => x=1
            k (x/y)^k => x=2 y=3 => x=3 y=2
            (-x)^k => x=1/2 => x=1
            """)
    void aSumReadWhereItConvergesHasThatForItsProviso(String term, String converging, String diverging) {
        List<Proviso> provisos = field.provisos()
                .evaluate(() -> field.sumWhereConvergent(
                        k -> field.replace(formulas.of(term), formulas.symbol("k"), k), field.zero()))
                .provisos();
        assertThat(provisos).allMatch(proviso -> proviso.holdsAt(Formulas.point(converging)));
        assertThat(provisos).anyMatch(proviso -> !proviso.holdsAt(Formulas.point(diverging)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"sum(1/k, k, 1, inf)", "sum(2^k, k, 0, inf)", "sum((-1)^k, k, 0, inf)", "sum(k! x^k, k, 0, inf)"
            })
    void aDivergentSumHasNoValue(String series) {
        assertThatThrownBy(() -> formulas.of(series)).isInstanceOf(NoResultException.class);
    }

    @Test
    void aGeometricSeriesIsSummedOnlyOnceItIsProvedToConverge() {
        assertThatThrownBy(() -> formulas.of("sum(x^k, k, 0, inf)")).isInstanceOf(UndecidedException.class);
        field.assume(formulas.of("1 - x"), Sign.POSITIVE);
        assertThat(formulas.of("sum(x^k, k, 0, inf)")).isEqualTo(formulas.of("1/(1 - x)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(m^k, k, 0, n)",
                "sum(k (m/2)^k, k, 0, n)",
                "sum(k, k, m, n)",
                "product(k - m, k, 1, n)",
                "sum(if(k == m, 7, k), k, 0, n)"
            })
    void aWholeSymbolAtAPoleOrAnEdgeHasACaseOfItsOwn(String series) {
        Formula closed = formulas.of(series);
        IntStream.range(0, 16)
                .forEach(k -> Formulas.assertHasValue(
                        closed, series, Map.of("m", Rational.of(k / 4), "n", Rational.of(k % 4))));
    }

    @Test
    void aSumWithNoClosedFormStillSplitsOffItsLastTerm() {
        assertThat(formulas.of("sum(1/(k^2 + x), k, 0, n + 1) - sum(1/(j^2 + x), j, 0, n)"))
                .isEqualTo(formulas.of("1/((n + 1)^2 + x)"));
    }

    @Test
    void onlyADivisorThatNoRealSymbolMovesOffZeroNeedsACase() {
        Divisors divisors = new Divisors(field);
        Stream.of("(n - 2) (n + 1)", "n - x", "x - 1", "x (m - 1)")
                .map(formulas::of)
                .forEach(divisors::note);
        assertThat(divisors.thatMayVanish()).containsExactlyInAnyOrder(formulas.of("n - 2"), formulas.of("m - 1"));
    }
}
