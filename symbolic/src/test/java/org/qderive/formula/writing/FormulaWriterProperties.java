package org.qderive.formula.writing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.Formulas;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

class FormulaWriterProperties {
    private static final List<Map<String, Rational>> POINTS =
            Vectors.map(List.of("x=3/7 y=5/3 z=1/4 n=3", "x=9/4 y=2/3 z=3/2 n=0"), Formulas::point);

    @Provide
    Arbitrary<String> fractions() {
        return Formulas.expressions("x", "y", "z", "n", "-2", "3/4", "(x - y)", "(1 - z)");
    }

    @Provide
    Arbitrary<String> functions() {
        return Formulas.expressions(
                "x",
                "-2",
                "(1 - z)",
                "(x/y)^n",
                "(-1)^n",
                "2^(n + 1)",
                "exp(-x y)",
                "exp(x/2)",
                "sqrt(x + y)",
                "x^(1/3)",
                "log(x/y)",
                "n!",
                "sin(x - y)",
                "min(x, y)",
                "if(n == 0, 1, y)");
    }

    @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
    void aWrittenFractionParsesBackToTheSameFormula(@ForAll("fractions") String text) {
        Formulas formulas = new Formulas();
        Formula formula = formulas.of(text);
        assertThat(formulas.of(ExprPrinter.print(new FormulaWriter(formulas.field).write(formula))))
                .isEqualTo(formula);
    }

    @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
    void aClosedFormParsesBackToTheValueOfWhatWasRead(@ForAll("functions") String text) {
        Formulas formulas = new Formulas();
        Expr written = Formulas.parse(ExprPrinter.print(
                ClosedForm.of(formulas.of(text), formulas.field).expression()));
        POINTS.forEach(point ->
                Formulas.assertClose(Formulas.number(written, point), Formulas.number(Formulas.parse(text), point)));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            -x/(x - y) => x/(y - x)
            x/(x^2 - 2 x y + y^2) => x/(y - x)^2
            x^n/y^n => (x/y)^n
            1/(exp(x) exp(y)) => exp(-(x + y))
            """)
    void factorsAreWrittenPositiveAndPowersJoined(String text, String written) {
        Formulas formulas = new Formulas();
        formulas.field.assume(formulas.of("y - x"), Sign.POSITIVE);
        assertThat(ExprPrinter.print(new FormulaWriter(formulas.field).write(formulas.of(text))))
                .isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource({"y - x, POSITIVE, x < y", "2 x - y, NON_POSITIVE, 2*x <= y"})
    void anInequalityHasNoNegativeTermOnEitherSide(String value, Sign sign, String written) {
        Formulas formulas = new Formulas();
        assertThat(ExprPrinter.print(new FormulaWriter(formulas.field)
                        .write(new Condition(formulas.of(value).numerator(), sign))))
                .isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource({"-x, -y, x*y", "x/y, -2, -2*x/y", "1/x, y/z, y/(x*z)"})
    void aProductHasItsMinusInFrontAndOneFractionBar(String a, String b, String product) {
        assertThat(ExprPrinter.print(Phrasing.times(Formulas.parse(a), Formulas.parse(b))))
                .isEqualTo(product);
    }
}
