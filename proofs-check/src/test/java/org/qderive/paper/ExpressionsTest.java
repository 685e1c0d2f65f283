package org.qderive.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Layout;
import org.qderive.paper.tex.Tex;

/** The work on a paper's expressions that needs no model: derivatives, matrices, linear terms and amendments. */
class ExpressionsTest {
    private static final NumericDomain DOMAIN = new NumericDomain(128);

    private static Expr parse(String text) {
        return Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of()));
    }

    private static Expr read(String tex) {
        return FormulaReader.expression(Layout.clean(Tex.of(Text.of(tex))));
    }

    private static Expr matrix(String rows) {
        return read("\\begin{pmatrix}" + rows.replace(",", "&").replace(";", "\\\\") + "\\end{pmatrix}");
    }

    private static Numeric value(Expr expression, Rational z) {
        return new Evaluator<Numeric>(DOMAIN, Map.of("z", z, "a", Rational.of(3))::get).value(expression);
    }

    private static Numeric value(Expr expression) {
        return value(expression, Rational.HALF);
    }

    private static String entries(Expr matrix) {
        return Vectors.map(Matrices.rows(matrix), row -> Vectors.map(row, ExpressionsTest::value))
                .toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a z^3 - z",
                "z (1 - z)/(a - z^2)",
                "z^(a z)",
                "sqrt(1 + a z)",
                "exp(-z^2) log(a z)",
                "sum(k z^k, k, 1, 4)",
                "if(a > 1, z^2, z)"
            })
    void aDerivativeIsTheLimitOfCentralDifferences(String text) {
        Expr term = parse(text);
        Rational step = Rational.of(1, 1_000_000_000);
        Numeric slope = DOMAIN.divide(
                DOMAIN.subtract(value(term, Rational.HALF.add(step)), value(term, Rational.HALF.subtract(step))),
                step.add(step));
        assertThat(DOMAIN.real(value(Derivatives.of(term, "z"))).approximate())
                .isCloseTo(DOMAIN.real(slope).approximate(), within(1e-12));
    }

    @Test
    void aChoiceOnTheVariableIsNotDifferentiatedCaseByCase() {
        assertThat(Derivatives.of(parse("if(z > 1, z, 0)"), "z")).isEqualTo(parse("diff(if(z > 1, z, 0), z)"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            (1 - z^2)/(1 - z) => 1 => limit((1 - z^2)/(1 - z), z, 1)
            sum(a z^k, k, 0, n) => 1 => sum(a, k, 0, n)
            z^k => 0 => if(k == 0, 1, 0)
            1/z => a => 1/a
            """)
    void aValueIsPutInUnlessAQuotientMayNeedALimit(String term, String value, String result) {
        assertThat(ExprPrinter.print(Derivatives.at(parse(term), "z", parse(value), false)))
                .isEqualTo(result);
    }

    @Test
    void matricesAreMultipliedAddedAndTransposedEntryByEntry() {
        Expr wide = matrix("1, 2, 3; 4, 5, 6");
        assertThat(entries(Matrices.transposed(wide))).isEqualTo("[[1, 4], [2, 5], [3, 6]]");
        assertThat(entries(Matrices.apply(Operator.MULTIPLY, List.of(Expr.of(2), matrix("0, 1; 1, -1"), wide))))
                .isEqualTo("[[8, 10, 12], [-6, -6, -6]]");
        assertThat(entries(Matrices.apply(Operator.ADD, List.of(wide, matrix("1, 0, 0; 0, 0, -1")))))
                .isEqualTo("[[2, 2, 3], [4, 5, 5]]");
    }

    @Test
    void aDeterminantAndARowTimesAColumnAreNumbers() {
        assertThat(value(Matrices.apply(Operator.ABS, List.of(matrix("1, 2, 3; 4, 5, 6; 7, 8, 10")))))
                .isEqualTo(Rational.of(-3));
        assertThat(value(Matrices.apply(Operator.MULTIPLY, List.of(matrix("1, 2"), matrix("3; 4")))))
                .isEqualTo(Rational.of(11));
    }

    @Test
    void anEquationOfMatricesBecomesThoseOfTheEntries() {
        assertThat(Mention.print(Matrices.apply(Operator.EQUAL, List.of(matrix("a, b"), Expr.of(0)))))
                .isEqualTo("a = 0 and b = 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"ADD | 1, 2 | 1; 2", "MULTIPLY | 1, 2 | 1, 2", "EQUAL | 1, 2 | 1, 2; 3, 4"})
    void matricesWhoseSizesDoNotFitAreRefused(Operator operator, String left, String right) {
        List<Expr> operands = List.of(matrix(left), matrix(right));
        assertThatThrownBy(() -> Matrices.apply(operator, operands))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("do not fit");
    }

    @Test
    void aLinearExpressionFallsIntoTheCoefficientsOfItsNodes() {
        assertThat(LinearTerm.of(
                                parse("a (p - 2 q)/4 + if(a > 5, p, 7)"),
                                node -> node.equals(Expr.name("p")) || node.equals(Expr.name("q")))
                        .orElseThrow())
                .map(term -> value(term.factor())
                        + term.node().map(ExprPrinter::print).orElse(""))
                .containsExactly("3/4p", "-3/2q", "0p", "7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p p", "1/p", "p^2", "exp(p)", "if(p > 0, 1, 2)"})
    void anExpressionThatIsNotLinearHasNoTerms(String text) {
        assertThat(LinearTerm.of(parse(text), Expr.name("p")::equals)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            x = a + b => x = a - b
            p_{n+1} = a => p_n = a
            x = P_{n0} => x = P_{n,1}
            x = a^2 => x = a
            x = \\frac{a}{1 - b} => x = a/(1 - b)^2
            x = \\sum_{k=0}^n k => x = sum(k, k, 1, n)
            """)
    void aMisprintIsOneAmendmentAway(String printed, String meant) {
        assertThat(Amendments.of(read(printed)).map(Mention::print)).contains(meant);
    }

    @Test
    void theAmendmentsChangeOneThingEachAndTheRightSideFirst() {
        assertThat(Amendments.of(read("x^3 = a + b")).map(Mention::print))
                .containsExactly("x^3 = -a + b", "x^3 = a - b", "x^4 = a + b", "x^2 = a + b", "x^3 = -(a + b)");
    }
}
