package org.qderive.formula.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.qderive.math.algebra.RationalField.RATIONALS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Formulas;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

class LinearTest {
    private final Formulas formulas = new Formulas();
    private final FormulaField field = formulas.field;
    private final Equations equations =
            new Equations(field, atom -> atom.name().matches("[uvw]"), UnaryOperator.identity());

    private List<Formula> row(String text) {
        return Stream.of(text.split(", ")).map(formulas::of).toList();
    }

    private MatrixExponential exponential(String rows) {
        return new MatrixExponential(
                field,
                Matrix.ofRows(field, Stream.of(rows.split("; ")).map(this::row).toList()),
                Optional.of(k -> Expr.name("s" + k)));
    }

    private static List<List<Rational>> numbers(String rows, Map<String, Rational> point) {
        return Stream.of(rows.split("; "))
                .map(row -> Stream.of(row.split(", "))
                        .map(entry -> (Rational) Formulas.number(Formulas.parse(entry), point))
                        .toList())
                .toList();
    }

    @Test
    void balanceAndNormalisationFixTheDistribution() {
        assertThat(row("x u - y v, x v - y w, u + v + w - 1")).allMatch(equations::add);
        assertThat(equations.value(formulas.of("v"))).contains(formulas.of("x y/(x^2 + x y + y^2)"));
    }

    @Test
    void aFormHasAValueOnlyIfTheEquationsFixIt() {
        equations.add(formulas.of("u + v - x"));
        assertThat(equations.value(formulas.of("2 u + 2 v + 1"))).contains(formulas.of("2 x + 1"));
        assertThat(equations.value(formulas.of("u"))).isEmpty();
        assertThat(equations.reduce(formulas.of("u + v + w"))).isEqualTo(formulas.of("x + w"));
        assertThat(equations.particular(formulas.of("u + v + w"))).isEqualTo(formulas.of("x"));
    }

    @Test
    void aRepeatedEquationIsAcceptedAndAContradictionIsNot() {
        assertThat(row("u + v - 1, x u + x v - x, u + v - 2").stream().map(equations::add))
                .containsExactly(true, true, false);
    }

    @Test
    void aPivotThatCannotVanishIsPreferred() {
        equations.add(formulas.of("(x + y + 1) u + (x - 1) v - 1"));
        assertThat(equations.pivots()).containsExactly(formulas.of("x + y + 1"));
    }

    /** Numbers take the modular method, and symbols the one by minors. */
    @ParameterizedTest
    @ValueSource(strings = {"3/2", "x"})
    void aMatrixOfPolynomialsHasItsDeterminantAndAdjugate(String c) {
        Function<String, Polynomial<Formula>> entry =
                text -> Polynomial.of(field, row(text.replace("c", "(" + c + ")")));
        PolynomialMatrix matrix = new PolynomialMatrix(
                field, List.of(Vectors.map(List.of("c, 1", "2"), entry), Vectors.map(List.of("0, 1", "1, c"), entry)));
        assertThat(matrix.determinant()).isEqualTo(entry.apply("c, c^2 - 1, c"));
        assertThat(matrix.column(1)).containsExactly(entry.apply("-2"), entry.apply("c, 1"));
    }

    /** Real, repeated and complex eigenvalues; a pair that is any of these by the symbols; and an irreducible cubic. */
    @ParameterizedTest
    @CsvSource(delimiterString = " at ", textBlock = """
            -x, x; y, -y at x=1/2 y=2
            -x, x, 0; 0, -x, x; 0, 0, 0 at x=3/2
            -x, x, 0; 0, -x, x; x, 0, -x at x=3/2
            -x, x, 0; 0, -x, x; y, 0, -y at x=1 y=1/2
            -x, x, 0; 0, -x, x; y, 0, -y at x=1/4 y=2
            -2, 1, 0; 0, -1, 1; 1, 0, -1 at x=1
            """)
    void theExponentialIsTheSumOfItsPowerSeries(String rows, String symbols) {
        Map<String, Rational> point = Formulas.point(symbols + " t=1/2");
        Matrix<Rational> matrix = Matrix.ofRows(RATIONALS, numbers(rows, point));
        int last = matrix.height() - 1;
        Rational sum = Rational.ZERO;
        List<Rational> term = Vectors.unit(RATIONALS, last + 1, last);
        for (int k = 1; k <= 40; k++) {
            sum = sum.add(term.get(0));
            term = Vectors.scale(RATIONALS, matrix.times(term), point.get("t").divide(Rational.of(k)));
        }
        Formulas.assertClose(
                Formulas.valueOf(
                        exponential(rows).times(0, Vectors.unit(field, last + 1, last), formulas.of("t")), point),
                sum);
    }

    /** I + M has distinct eigenvalues, a repeated one, and the repeated eigenvalue 0. */
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            -x, x; y, -y => x (1 - (1 - x - y)^n)/(x + y)
            -1/2, 1/2; 0, -1/2 => n/2^n
            -1, 1; 0, -1 => if(n == 1, 1, 0)
            """)
    void aSymbolicPowerHasTheValueOfEachNumberOfSteps(String rows, String entry) {
        Formula found = exponential(rows).between(row("1, 0"), row("0, 1"), formulas.of("n"), true);
        IntStream.range(0, 4).forEach(n -> Formulas.assertHasValue(found, entry, Formulas.point("x=1/3 y=1/5 n=" + n)));
    }

    @Test
    void theEigenvaluesOfAGeneratorFallFromZero() {
        MatrixExponential exponential = exponential("-x, x, 0; 0, -y, y; 0, 0, 0");
        for (String point : List.of("x=2 y=5", "x=5 y=2")) {
            assertThat(Vectors.of(3, k -> Formulas.valueOf(exponential.eigenvalue(k), Formulas.point(point))))
                    .map(Object::toString)
                    .containsExactly("0", "-2", "-5");
        }
    }
}
