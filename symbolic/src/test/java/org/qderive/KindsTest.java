package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.failure.NoResultException;
import org.qderive.language.expression.Expr;
import org.qderive.model.file.Source;
import org.qderive.study.Study;
import org.qderive.theory.Methods;
import org.qderive.work.Work;

/** Values that are known from the literature or by hand, and refusals, for each way of writing a model. */
class KindsTest {
    static final String SET_UP =
            "{kind: rules, variables: {n: 0..inf, on: 0..1}, transitions: [{rate: lambda, set: {n: n + 1}}, {rate: theta, when: n > 0, set: {on: 1}}, {rate: mu, when: on == 1, set: {n: n - 1, on: 'min(n - 1, 1)'}}]}";

    private static Qderive model(String text) {
        return text.startsWith("M/") ? Qderive.kendall(text) : Qderive.parse(text.equals("set-up") ? SET_UP : text);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/exact.txt", delimiterString = " | ", quoteCharacter = '`', maxCharsPerColumn = 1000)
    void derivesTheKnownForm(String model, String expression, String exact) {
        assertThat(Models.exact(model(model), expression)).isEqualTo(exact);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/refusals.txt", delimiterString = " | ", quoteCharacter = '`', maxCharsPerColumn = 1000)
    void refusesWithTheCause(String model, String expression, String failure, String message) {
        assertThatThrownBy(() -> model(model).solve(expression))
                .hasMessageContaining(message)
                .matches(thrown -> thrown.getClass().getSimpleName().equals(failure + "Exception"), failure);
    }

    /** A rate that is constant as far as any sample would look. */
    @Test
    void findsALateChangeOfTheRates() {
        assertThatThrownBy(() ->
                        Models.modulated("if(m < 3000, 1, 5)", "2", "[[0]]").solve("L"))
                .isInstanceOf(NoResultException.class);
    }

    @Test
    void keepsTheDigitsOfAThousandLevelsAtTheFirstPrecision() {
        Study study = Methods.study(
                new Source(
                        "{kind: modulated, arrival: [4, 3], service: [4, 2], switching: [[0, 1], [2, 0]], capacity: 1000}",
                        "a model",
                        List.of()),
                new Work());
        assertThat(study.enclosed(128)
                        .value(Expr.quantity("L"))
                        .enclose(128)
                        .re()
                        .accuracy())
                .isGreaterThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            {kind: birth-death, birth: 1, death: 2 m} | L | m is read as a constant
            {kind: modulated, arrival: 1, service: mu_n} | L | write a formula in m
            {kind: birth-death, parameters: {mu: 2 n}, birth: 1, death: mu(n)} | L | mu(n) is read as mu*n
            {kind: population, initial: {n: 1}, transitions: [{rate: e^(-t) n, set: {n: n + 1}}]} | mean(n,t) | write exp(x)
            """)
    void warnsOfAProbableSlip(String model, String question, String warning) {
        assertThat(Qderive.parse(model).solve(question).warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void onlyTheStrongestOfLikeConditionsIsKept() {
        assertThat(Qderive.parse("{kind: birth-death, birth: (N - n) lambda, death: n mu, capacity: 6}")
                        .solve("p(0)")
                        .conditions())
                .containsExactly("N > 5");
    }

    @Test
    void aLetterThatCountsTheServersIsNoSlip() {
        assertThat(Qderive.kendall("M/M/m").solve("delay").warnings()).isEmpty();
    }

    @Test
    void warnsOfARuleThatNeverApplies() {
        assertThat(Qderive.parse(
                                "{kind: rules, variables: {a: 0..1}, transitions: [{rate: 1, set: {a: 1 - a}}, {rate: 1, when: a > 1, set: {a: 0}}]}")
                        .solve("mean(a)")
                        .warnings())
                .singleElement()
                .asString()
                .contains("rule 2");
    }

    @Test
    void aFrozenChainAdmitsNobody() {
        Qderive room = Qderive.parse(
                "{kind: rules, variables: {n: 0..2}, customers: n, transitions: [{rate: 1, set: {n: n + 1}}, {rate: 2, set: {n: n - 1}}]}");

        assertThat(room.solve("frozen(throughput, n == 1)", "frozen(throughput, n == 3)")
                        .results())
                .extracting(result -> result.exact().orElseThrow())
                .containsExactly("0", "6/7");
    }
}
