package org.qderive.language.taylor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** Series against the textbook's coefficients, and enclosures against known constants. */
class TaylorTest {
    private static final int BITS = 80;

    private final NumericDomain domain = new NumericDomain(BITS);
    private final Evaluator<Numeric> evaluator = Analysis.evaluator(domain, domain::symbol);

    private static Expr parse(String text) {
        return Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of()));
    }

    private List<Numeric> seriesAtZero(String function, int count) {
        return Jets.coefficients(
                domain,
                count,
                jets -> jets.value(parse(function), "x", jets.line(Rational.ZERO, Rational.ONE), evaluator));
    }

    /** The decimal is exact, or has far more digits than the ball. */
    private void assertEnclosesTightly(Numeric value, String decimal) {
        Ball ball = domain.real(value);
        assertThat(Rational.of(new BigDecimal(decimal))).isBetween(ball.lower(), ball.upper());
        assertThat(ball.upper().subtract(ball.lower()))
                .isLessThan(Rational.of(10).pow(-15));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            exp(2 x) => 1 2 2 4/3 2/3
            log(1 + x) => 0 1 -1/2 1/3 -1/4
            sin(x)/cos(x) => 0 1 0 1/3 0 2/15
            cos(x + x^2) => 1 0 -1/2 -1 -11/24
            (8 + x)^(1/3) => 2 1/12 -1/288
            (1 + x)^(-5) => 1 -5 15 -35
            (1 + x)^x => 1 0 1 -1/2 5/6
            exp(exp(x) - 1) => 1 1 1 5/6 5/8
            abs(x - 2) => 2 -1 0
            """)
    void aFunctionHasItsTextbookSeries(String function, String coefficients) {
        List<String> expected = List.of(coefficients.split(" "));
        assertThat(seriesAtZero(function, expected.size()))
                .map(Object::toString)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            x/(exp(x) - 1) => 1 -1/2 1/12 0 -1/720
            (1 - sqrt(1 - 4 x))/(2 x) => 1 1 2 5 14
            (sin(x) - x + x^3/6)/x^5 => 1/120 0 -1/5040
            """)
    void aRemovableSingularityCancels(String function, String coefficients) {
        aFunctionHasItsTextbookSeries(function, coefficients);
    }

    @Test
    void aZeroThatDependsOnTheVariableHasTheSeriesOfTheImplicitFunction() {
        // The generating function of Catalan's numbers solves y = 1 + x·y².
        List<Numeric> series = seriesAtZero("zero(1 + x y^2 - y, y, 0, 3)", 5);
        List<String> catalan = List.of("1", "1", "2", "5", "14");
        IntStream.range(0, 5).forEach(k -> assertEnclosesTightly(series.get(k), catalan.get(k)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1/x", "sqrt(x)", "log(x)", "abs(x)", "sin(x)/x^2", "if(x > 0, 1, 0)"})
    void aFunctionThatIsNotSmoothHasNoSeries(String function) {
        assertThatThrownBy(() -> seriesAtZero(function, 2)).isInstanceOf(UndecidedException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            integral(4/(1 + x^2), x, 0, 1) => 3.141592653589793238462643383279502884197
            integral(1/x, x, 2, 1) => -0.693147180559945309417232121458176568076
            integral(x exp(x), x, 0, 1) => 1
            zero(x^2 - 2, x, 0, 2) => 1.414213562373095048801688724209698078570
            zero(cos(x) - x, x, 0, 1) => 0.739085133215160641655312087673873404013
            """)
    void integralsAndZerosEncloseTheirConstants(String expression, String decimal) {
        assertEnclosesTightly(evaluator.value(parse(expression)), decimal);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            x (x - 1) (x - 2)^2 (x - 7) => 1 2
            (x - 1) (x - 3)/(x - 1) => 3
            sin(x) => 3.141592653589793238462643383279502884197 6.283185307179586476925286766559005768394
            """)
    void eachZeroStrictlyBetweenTheBoundsIsFoundOnceAndInOrder(String function, String zeros) {
        List<String> expected = List.of(zeros.split(" "));
        List<Numeric> found = new Zeros(parse(function), "x", evaluator, BITS).all(Rational.ZERO, Rational.of(7));
        assertThat(found).hasSameSizeAs(expected);
        IntStream.range(0, found.size()).forEach(k -> assertEnclosesTightly(found.get(k), expected.get(k)));
    }

    @ParameterizedTest
    @CsvSource({"x^2 + 1, no zero", "exp(x), no zero", "x^2 - 1, 2 zeros", "x - x, zero everywhere"})
    void theOnlyZeroIsUndefinedUnlessThereIsExactlyOne(String function, String reason) {
        assertThatThrownBy(() -> evaluator.value(parse("zero(" + function + ", x, -2, 2)")))
                .isInstanceOf(UndefinedException.class)
                .hasMessageContaining(reason);
    }

    /** The solutions are (cos t, sin t), and (1/(1 + t), t/(1 + t)). */
    @ParameterizedTest
    @CsvSource({
        "0, -1, 1, 0, 0.540302305868139717400936607442976603732, 0.841470984807896506652502321630298999623",
        "-1/(1 + t), 0, 1/(1 + t), 0, 0.5, 0.5"
    })
    void aFlowEnclosesTheSolutionOfItsEquation(String a, String b, String c, String d, String first, String second) {
        List<Numeric> end = new LinearFlow(
                        List.of(List.of(parse(a), parse(b)), List.of(parse(c), parse(d))), "t", evaluator, BITS)
                .advance(List.of(Rational.ONE, Rational.ZERO), Rational.ZERO, Rational.ONE);
        assertEnclosesTightly(end.get(0), first);
        assertEnclosesTightly(end.get(1), second);
    }
}
