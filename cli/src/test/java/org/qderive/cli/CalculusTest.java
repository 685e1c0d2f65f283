package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Derivatives, limits and optima of results, against values worked out by hand or by differences. */
class CalculusTest {
    private static BigDecimal digits(String model, String expression, String... settings) {
        Run run = Run.of(Stream.concat(
                        Stream.of("solve", model, expression, "--digits", "50", "--format", "json"),
                        Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                .toArray());
        Matcher decimal = Pattern.compile("\"decimal\" ?: \"([^\"]+)\"").matcher(run.out());
        assertThat(decimal.find()).as(run.err()).isTrue();
        return new BigDecimal(decimal.group(1));
    }

    @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF)
    void aDerivativeIsTheLimitOfDifferences(
            @ForAll @IntRange(min = 1, max = 4) int servers, @ForAll @IntRange(min = 1, max = 9) int tenths) {
        String model = "M/M/" + servers;
        String at = "lambda=" + tenths + "/10";
        BigDecimal difference =
                digits(model, "W", "mu=1", at + "+1e-15").subtract(digits(model, "W", "mu=1", at + "-1e-15"));

        assertThat(digits(model, "diff(W, lambda)", "mu=1", at))
                .isCloseTo(difference.multiply(new BigDecimal("5e14")), within(new BigDecimal("1e-24")));
    }

    @Property(seed = "1", tries = 3, shrinking = ShrinkingMode.OFF)
    void nothingOnAGridBeatsAnOptimum(@ForAll @IntRange(min = 3, max = 30) int reward) {
        String profit = reward + "*lambda - L";
        BigDecimal best = digits(
                "M/M/2", profit, "mu=1", "lambda=" + digits("M/M/2", "argmax(" + profit + ", lambda, 0, 2)", "mu=1"));

        IntStream.range(1, 20)
                .forEach(k -> assertThat(digits("M/M/2", profit, "mu=1", "lambda=" + k + "/10"))
                        .isLessThanOrEqualTo(best));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            M/M/1; limit((mu - lambda)*L, lambda, mu) = mu; 0
            M/M/1; limit((mu - lambda)*L, lambda, mu) = 1; 1
            M/D/1; limit((mu - lambda)*L, lambda, mu) = mu/2; 0
            M/M/1; diff(x^2, x) = x; 1
            M/M/1; quantile(sojourn, q) = -log(1 - q)*W; 0
            M/M/1; mean(wait*n) = 0; 2
            """)
    void claims(String model, String claim, int exitCode) {
        assertThat(Run.of("check", model, claim).exitCode()).isEqualTo(exitCode);
    }
}
