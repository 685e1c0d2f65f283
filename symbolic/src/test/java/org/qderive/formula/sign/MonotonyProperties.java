package org.qderive.formula.sign;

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
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.formula.FormulaField;
import org.qderive.formula.engine.FormulaEngine;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

class MonotonyProperties {
    private static Expr parse(String text) {
        return Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of()));
    }

    private static Sign sign(String text) {
        FormulaField field = new FormulaEngine(new Allowance());
        return new Monotony(field)
                .sign(new Evaluator<>(field, name -> name.equals("m") ? field.wholeSymbol(name) : field.symbol(name))
                        .value(parse(text)));
    }

    /** Most terms start from 0 as x does, so their differences touch there. Some have a pole, or no value at 0. */
    @Provide
    Arbitrary<String> differences() {
        Arbitrary<String> side = Arbitraries.of(
                        "x",
                        "x^2/2",
                        "(exp(x) - 1)",
                        "(1 - exp(-x))",
                        "x exp(-x)",
                        "log(1 + x)",
                        "log(x)",
                        "x/(1 + x)",
                        "x/(3 - 2 x)",
                        "exp(1/(2 x - 3))",
                        "(2^x - 1)",
                        "(sqrt(1 + 2 x) - 1)",
                        "((1 + x)^m - 1)",
                        "m x",
                        "(1 - exp(-m))")
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .map(terms -> String.join(" + ", terms));
        return side.tuple2().map(sides -> sides.get1() + " - (" + sides.get2() + ")");
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void noPointContradictsAProvedSign(@ForAll("differences") String difference) {
        Sign proved = sign(difference);
        Statistics.collect(proved.isStrict());
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
        NumericDomain domain = new NumericDomain(200);
        for (Rational x : List.of(Rational.of(1, 1000), Rational.HALF, Rational.ONE, Rational.of(2), Rational.of(40))) {
            for (int m = 0; m < 4; m++) {
                Sign found = domain.sign(
                        new Evaluator<>(domain, Map.of("x", x, "m", Rational.of(m))::get).value(parse(difference)));
                assertThat(proved.excludes(found))
                        .as("%s at x = %s, m = %d", difference, x, m)
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "exp(-x) - 1 + x, POSITIVE",
        "log(1 + x) - x, NEGATIVE",
        "exp(x/y) - 1 - x/y - (x/y)^2/2, POSITIVE",
        "exp(m) - 1 - m, NON_NEGATIVE",
        "exp(x) - 1 - x - x^2, UNKNOWN"
    })
    void provesTheClassicalBounds(String difference, Sign sign) {
        assertThat(sign(difference)).isEqualTo(sign);
    }
}
