package org.qderive.formula.calculus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Calculus;
import org.qderive.formula.Formula;
import org.qderive.formula.Formulas;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** No integrand here goes to Symja, which takes seconds to start. */
class CalculusTest {
    private final Formulas formulas = new Formulas();
    private final Calculus calculus = formulas.field.calculus();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(x^3 - y)/(x y + 1)^2",
                "exp(-x^2 y)",
                "log(1 + x^2)",
                "sqrt(x^2 + y)",
                "(1 + 2 x)^y",
                "x^x",
                "x^n",
                "sin(x y) cos(x^2)",
                "lambertw(2 x)",
                "besseli(1, 2 x)",
                "hyp1f1(1/3, 5/2, x y)",
                "hyp2f1(1/3, 1/5, 5/2, x/2)",
                "sum(1/(x + k^2), k, 0, n)",
                "product(x + k^2, k, 0, n)",
                "zero(u^3 + u - x/(1 + x), u, 0, 1)",
                "zero(exp(-x u) - u, u, 0, 1)"
            })
    void aDerivativeIsTheLimitOfCentralDifferences(String text) {
        NumericDomain domain = new NumericDomain(200);
        Function<String, Numeric> at = x -> Formulas.number(Formulas.parse(text), Formulas.point("y=5/3 n=3 x=" + x));
        Formulas.assertClose(
                Formulas.valueOf(
                        calculus.derivative(formulas.of(text), formulas.symbol("x")),
                        Formulas.point("y=5/3 n=3 x=3/7")),
                domain.divide(
                        domain.subtract(at.apply("3/7+1e-15"), at.apply("3/7-1e-15")),
                        Rational.of(2, 1_000_000_000_000_000L)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"floor(x)", "besseli(x, 2)", "max(x, 1)"})
    void aDerivativeThatIsNotKnownIsRefused(String text) {
        Formula formula = formulas.of(text);
        assertThatThrownBy(() -> calculus.derivative(formula, formulas.symbol("x")))
                .isInstanceOf(UndecidedException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
            integral(3 u^2 + y, u, x, y) = y^3 - x^3 + y (y - x)
            integral(u^2 exp(-y u), u, 0, x) = (2 - exp(-x y) (x^2 y^2 + 2 x y + 2))/y^3
            integral(min(u, y), u, 0, x) = if(x < y, x^2/2, x y - y^2/2)
            integral(abs(u - x), u, 0, x + y) = (x^2 + y^2)/2
            integral(integral(u v, v, 0, u), u, 0, x) = x^4/8
            """)
    void anIntegralHasItsValueInEitherOrderOfTheSymbols(String integral, String value) {
        Formula found = formulas.of(integral);
        Stream.of("x=1/2 y=3", "x=3 y=1/2", "x=2 y=2")
                .forEach(point -> Formulas.assertHasValue(found, value, Formulas.point(point)));
    }

    @Test
    void eulersIntegralGivesTheBetaFunction() {
        Formula beta = new EulerIntegral(formulas.field, formulas.symbol("u"), formulas.of("1"))
                .of(formulas.of("u^y (1 - u)^2"))
                .orElseThrow();
        Formulas.assertHasValue(beta, "1/(y + 1) - 2/(y + 2) + 1/(y + 3)", Formulas.point("y=2/3"));
    }

    @Test
    void aChoiceTurnsWhereItsLinearTestChangesSign() {
        assertThat(calculus.turns(formulas.of("if(y - 2 x > 0, 5, 7) + if(x^2 > 2, 1, 0)"), formulas.symbol("x")))
                .map(turn -> List.of(turn.at(), turn.earlier(), turn.later()))
                .containsExactly(Vectors.map(List.of("y/2", "5", "7"), formulas::of));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
            zero((u - 1) ((x + y) u - x), u, 0, 1) = x/(x + y)
            zero(u^2 - 2, u, 1, 3) = sqrt(2)
            zero(u^2 - 2, u, -3, 0) = -sqrt(2)
            """)
    void theZeroOfALineOrAParabolaIsExplicit(String zero, String value) {
        assertThat(formulas.of(zero)).isEqualTo(formulas.of(value));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zero(u + x, u, 0, 1)", "zero(u - 1, u, 0, 1)", "zero(2 u - 1, u, 1, 0)"})
    void aZeroThatIsNotStrictlyBetweenItsBoundsIsUndefined(String zero) {
        assertThatThrownBy(() -> formulas.of(zero)).isInstanceOf(UndefinedException.class);
    }
}
