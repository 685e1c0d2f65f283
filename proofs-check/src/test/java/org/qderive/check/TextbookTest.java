package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;

/** Claims as books make them, and the near misses that must not pass for them. */
class TextbookTest {
    private static Qderive model(String name) {
        return switch (name) {
            case "phases" -> Qderive.read(Path.of("../examples/two-phase-symbolic.yaml"));
            case "rules" ->
                Qderive.parse("{kind: rules, variables: {n: 0..inf}, transitions: "
                        + "[{rate: 1, set: {n: n + 1}}, {rate: 2, set: {n: n - 1}}]}");
            case "floor" -> Qderive.parse("{kind: birth-death, birth: 1, death: 'if(n > 9, 2, 0)', capacity: K}");
            case "trap" -> Qderive.parse("{kind: birth-death, birth: lambda, death: 'if(n < 3, mu, 0)', capacity: K}");
            default -> Qderive.kendall(name);
        };
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            M/M/1 | L = rho/(1-rho)
            M/M/1 | L(1 - rho) = rho
            M/M/1 | L_q = rho^2/(1-rho), W_q = rho/(mu - lambda)
            M/M/1 | p_0 = pi_0 = 1 - rho
            M/M/1 | p_n = (1 - rho) rho^n
            M/M/1 | L = 1, rho = 1/2
            M/M/2 | p_0 = (2 - rho)/(2 + rho), rho = lambda/mu
            M/M/c | Lq = delay rho/(1 - rho)
            M/M/1 | sum((-1)^k binomial(m,k) k^2, k, 0, m) = 0, m >= 3
            M/M/1/2 | level(m) = 0, m >= 3
            rules | prob(n == m) = 1/2^(m+1)
            rules | prob(n > m) = 1/2^(m+1)
            M/M/1/K | 0 < blocking < 1
            M/M/1/K | 0 < L < K
            M/M/1/K | throughput < mu
            M/M/1/K | p(0) > 1 - rho
            M/M/1/K | level(m) < 1
            M/M/c/K | Lq <= K - c
            M/M/c/K | W >= 1/mu
            M/M/c/c | blocking > ((lambda/mu)^(c+1)/(c+1)!)/sum((lambda/mu)^k/k!, k, 0, c+1)
            M/M/1 | (a^(n+1)/(n+1)!)/sum(a^k/k!, k, 0, n+1) < (a^n/n!)/sum(a^k/k!, k, 0, n)
            M/D/1/3 | 0 < blocking < 1
            phases | 0 < Lq < L
            phases | 0 < p(1,0) < phase(1)
            phases | Var > 0
            """)
    void isProved(String model, String claim) {
        assertThat(ReportTest.verdict(model(model), claim)).isInstanceOf(Verdict.Proved.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            M/M/1 | sum((-1)^k binomial(m,k) k^2, k, 0, m) = 0, m >= 2 | m = 2 the left side is 2
            M/M/1 | if(x > 100, if(m == 0, 1, 0), 0/m) + level(m) = level(m) | m = 0
            M/M/1/2 | level(m) = level(0) rho^m, m = 2, 3 | It does hold where m <= 2.
            M/M/1/K | p(n) = (1 - rho) rho^n/(1 - rho^(K+1)) | It does hold where n <= K.
            M/M/1/K | W > 1/mu | K = 1
            M/M/1/K | level(m) > 0 | It does hold where m <= K.
            floor | level(m+1) level(1) = 0 | K = 1, m = 0
            trap | throughput < 1 | the right side is 1
            trap | if(m > 0, level(m - 1), 0) < if(m > K, 0, 1) | the right side is 0
            """)
    void isRefuted(String model, String claim, String reason) {
        Verdict verdict = ReportTest.verdict(model(model), claim);
        assertThat(verdict).isInstanceOf(Verdict.Refuted.class);
        assertThat(verdict.reason()).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"L = theta/(1 - theta)", "L_s = lambda/(mu - lambda)", "W = x1"})
    void aValueForAnUnknownNameRefutesNothing(String claim) {
        assertThatThrownBy(() -> ReportTest.verdict(model("M/M/1"), claim))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the model has no name");
    }

    @Test
    void aFreeLetterOrArgumentStillRefutes() {
        assertThat(ReportTest.verdict(model("M/M/1"), "L = x")).isInstanceOf(Verdict.Refuted.class);
        assertThat(ReportTest.verdict(model("M/M/1"), "G(zeta) = 1")).isInstanceOf(Verdict.Refuted.class);
    }

    @Test
    void theShortFormOfBulkServiceIsProvedAsAClaim() {
        Qderive model = Qderive.parse(
                "{kind: rules, variables: {n: 0..inf}, transitions: [{rate: lambda, set: {n: n + 1}}, {rate: mu, set: {n: 'max(n - 3, 0)'}}]}");
        assertThat(Report.check(
                                model,
                                "L = r/(1 - r), r = zero(mu*(r^3 + r^2 + r) - lambda, r, 0, 1)",
                                "L = r/(1 - r), r = zero(mu*(r^3 + r) - lambda, r, 0, 1)")
                        .verdicts())
                .extracting(verdict -> verdict.getClass().getSimpleName())
                .containsExactly("Proved", "Refuted");
    }
}
