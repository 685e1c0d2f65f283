package org.qderive.formula.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.BadInputException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;

class LawsTest {
    private final Formulas formulas = new Formulas();
    private final FormulaField field = formulas.field;

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
            (x/y)^(n + 1) = x x^n/(y y^n)
            12^x = 4^x 3^x
            exp(2 x - y) = exp(x)^2/exp(y)
            exp(y log(x)) = x^y
            log(12 x^2/y) = 2 log(2) + log(3) + 2 log(x) - log(y)
            log(sqrt(x) exp(y)) = log(x)/2 + y
            sqrt(8 x^2 y) = 2 x sqrt(2 y)
            sqrt(3 - 2 sqrt(2)) = sqrt(2) - 1
            1/(sqrt(x) + 1) = (sqrt(x) - 1)/(x - 1)
            sin(-x) + cos(-x) = cos(x) - sin(x)
            (n + 2)! = (n + 2) (n + 1) n!
            (5/2)! = 15/4 (1/2)!
            binomial(x, n + 1) = binomial(x, n) (x - n)/(n + 1)
            floor(-sqrt(10)) = -4
            hyp1f1(y, y, x) = exp(x)
            hyp1f1(-2, 1, x) = 1 - 2 x + x^2/2
            """)
    void equalValuesGetOneForm(String left, String right) {
        assertThat(formulas.of(left)).isEqualTo(formulas.of(right));
    }

    /** At each of these a law for positive numbers would give a wrong value, or none. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            sqrt((x - y)^2) => 2
            sqrt((x - y) (x - 9)) => 4
            log((x - y)^2) => log(4)
            log((x - y)/(x - 9)) => log(1/4)
            ((x - y)^2)^(3/2) => 8
            ((x - y)^2)^(y/2) => 8
            (x - y)^n => -8
            0^(n - 3) => 1
            """)
    void noLawIsAppliedBeyondItsDomain(String text, String value) {
        Formulas.assertHasValue(formulas.of(text), value, Formulas.point("x=1 y=3 n=3"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
            sin(x + y) = sin(x) cos(y) + cos(x) sin(y)
            cos(2 x) = 1 - 2 sin(x)^2
            exp(x/2)^2 = exp(x)
            2^(1/3) sqrt(2) = 2^(5/6)
            sqrt(2) + sqrt(3) = sqrt(5 + 2 sqrt(6))
            binomial(m + n, n) m! n! = (m + n)!
            hyp1f1(1/3, y, x) = exp(x) hyp1f1(y - 1/3, y, -x)
            y hyp1f1(4/3, y, x) - y hyp1f1(1/3, y, x) = x hyp1f1(4/3, y + 1, x)
            """)
    void anIdentityIsProvedAndANearMissIsNot(String left, String right) {
        assertThat(field.relations().proveZero(formulas.of(left + " - (" + right + ")")))
                .isPresent();
        assertThat(field.relations().proveZero(formulas.of(left + " - (1 + 1e-40) (" + right + ")")))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"log(-x)", "(-x)^(1/3)", "(-n - 1)!", "binomial(x, -n - 1)", "0^(-x)"})
    void aFunctionIsRefusedWhereItHasNoValue(String text) {
        assertThatThrownBy(() -> formulas.of(text)).isInstanceOf(BadInputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            exp(x) + sqrt(x + 4) => x => 0 => 3
            y^x => x => 2 => y^2
            max(x, y) => x => y + 1 => y + 1
            sum(1/(k^2 + 1), k, 0, n) => n => 2 => 17/10
            """)
    void aReplacementWorksTheAtomsOutAgain(String text, String name, String value, String result) {
        assertThat(field.replace(formulas.of(text), formulas.symbol(name), formulas.of(value)))
                .isEqualTo(formulas.of(result));
    }

    @Test
    void severalSymbolsAreReplacedAtOnce() {
        Map<Atom, Formula> swap =
                Map.of(formulas.symbol("x"), formulas.of("y"), formulas.symbol("y"), formulas.of("x"));
        assertThat(field.laws().replace(formulas.of("x^y + log(x + 2 y)"), swap))
                .isEqualTo(formulas.of("y^x + log(y + 2 x)"));
    }
}
