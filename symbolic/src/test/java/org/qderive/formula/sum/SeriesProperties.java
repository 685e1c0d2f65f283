package org.qderive.formula.sum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Qderive;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.formula.engine.FormulaEngine;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Allowance;

class SeriesProperties {
    @Provide
    Arbitrary<String> terms() {
        Arbitrary<String> factor = Arbitraries.of(
                "1",
                "k",
                "(k + 2)",
                "k^2",
                "x^k",
                "(-1)^k",
                "2^k",
                "1/k!",
                "k!",
                "1/(k + 1)",
                "1/(k + 3)",
                "1/(2 k + 1)",
                "binomial(n, k)",
                "binomial(2 k, k)",
                "min(k + 1, c)",
                "if(k == 2, 5, 1)",
                "if(2 k > 5, x, 2)",
                "max(k - c, 1)",
                "(x + k)",
                "exp(k x)");
        return factor.list().ofMinSize(1).ofMaxSize(3).map(factors -> String.join(" * ", factors));
    }

    /** The form with symbolic bounds, evaluated at numbers, against the terms written out. */
    @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
    void aClosedFormHasTheValueOfItsTerms(
            @ForAll("terms") String term,
            @ForAll boolean product,
            @ForAll @IntRange(max = 2) int from,
            @ForAll @IntRange(max = 7) int n,
            @ForAll @IntRange(min = 1, max = 5) int c) {
        Expr series = Parser.parse(
                Text.of((product ? "product(" : "sum(") + term + ", k, " + from + ", n)"),
                Vocabulary.ofModel(Set.of()));
        Map<String, Rational> point = Map.of("n", Rational.of(n), "c", Rational.of(c), "x", Rational.of(3, 7));
        FormulaField field = new FormulaEngine(new Allowance());
        Formula closed = new Evaluator<>(
                        field,
                        name -> name.equals("x")
                                ? field.symbol(name)
                                : name.equals("c") ? field.count(name) : field.wholeSymbol(name))
                .value(series);
        NumericDomain domain = new NumericDomain(300);
        Evaluator<Numeric> numbers = new Evaluator<>(domain, point::get);
        for (Numeric value :
                List.of(new Valuation(point, 300).of(closed), numbers.value(new FormulaWriter(field).write(closed)))) {
            Numeric gap = domain.subtract(value, numbers.value(series));
            assertThat(domain.isNonZero(gap)).isFalse();
            assertThat(gap.enclose(64).magnitude())
                    .isLessThan(Math.max(0, value.enclose(64).magnitude()) - 100);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " = ", textBlock = """
        sum(1/(k (k + 1) (k + 2)), k, 1, inf) = 1/4
        sum(k^2/k!, k, 0, inf) = 2*exp(1)
        sum(1/(k 2^k), k, 1, inf) = log(2)
        sum(binomial(2 k, k)/8^k, k, 0, inf) = sqrt(2)
        sum((-1)^k/(k + 1), k, 0, inf) = log(2)
        """)
    void namesTheClassicalSeries(String series, String value) {
        assertThat(Qderive.kendall("M/M/1").solve(series).results().get(0).exact())
                .contains(value);
    }

    /** Its closed form is 60!·(e − 1 − 1 − … − 1/59!), in which 270 bits cancel. */
    @Test
    void aClosedFormThatCancelsGetsMorePrecision() {
        assertThat(Qderive.parse("{kind: birth-death, birth: 1, death: 2}")
                        .digits(5)
                        .solve("sum(1/product(61 + j, j, 0, k - 1), k, 0, inf)")
                        .results()
                        .get(0)
                        .decimal())
                .contains("1.0167");
    }

    /** ζ(2) = π²/6, whose digits are known. */
    @Test
    void enclosesASeriesThatFallsLikeAPower() {
        assertThat(Qderive.kendall("M/M/1")
                        .digits(40)
                        .solve("sum(1/k^2, k, 1, inf)")
                        .results()
                        .get(0)
                        .decimal())
                .contains("1.644934066848226436472415166646025189219");
    }
}
