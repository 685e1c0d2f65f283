package org.qderive.language.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Digits;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

class EvaluatorTest {
    private static Numeric value(String text) {
        NumericDomain domain = new NumericDomain(200);
        return new Evaluator<>(domain, domain::symbol).value(Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of())));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            0.1 + 0.2 => 3/10
            1e-3 * 2^-2 => 1/4000
            (4/9)^(3/2) + 8^(1/3) => 62/27
            5!/binomial(5, 2) => 12
            if(1 < 2 and not 2 < 1, 1, 1/0) => 1
            min(3, 1, 2) + max(1/2, 1/3) + abs(-1) => 5/2
            sum(product(j, j, 1, k), k, 0, 3) => 10
            sum(k, k, 3, 1) + 0^0 => 1
            """)
    void isExactWhereItCanBe(String text, String fraction) {
        assertThat(value(text)).isInstanceOf(Rational.class).hasToString(fraction);
    }

    @Test
    void enclosesWhatIsNotRational() {
        assertThat(Digits.of(value("exp(log(2)/2)*2^(1/3)").enclose(200).re(), 20)
                        .decimal())
                .isEqualTo("1.7817974362806786095");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            1/(2 - 2) => division by zero
            log(-1) => positive
            (-2)! => whole number
            9^9^9^9 => limit
            sum(sum(1, j, 1, 10000), k, 1, 10000) => limit
            inf + 1 => upper bound
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> value(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
