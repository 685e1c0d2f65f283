package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.qderive.failure.UndecidedException;

/** Models whose closed class is finite, but that may climb for ever before they enter it. */
class EscapeTest {
    private static Qderive from(int start, String rules) {
        return Qderive.parse(
                "{kind: rules, variables: {n: 0..inf}, initial: {n: %d}, transitions: [%s]}".formatted(start, rules));
    }

    @Test
    void aBranchingProcessDiesOutOnlyIfItsBirthsAreNotTheFaster() {
        Qderive line = from(1, "{rate: lambda*n, set: {n: n + 1}}, {rate: mu*n, set: {n: n - 1}}");

        assertThat(Models.exact(line, "stability")).isEqualTo("mu >= lambda");
        assertThat(line.solve("L").conditions()).contains("lambda < mu");
    }

    @Test
    void whereThatIsNotDecidedTheFormulaSaysThatItAssumesIt() {
        Qderive twins = from(1, "{rate: lambda*n, set: {n: n + 2}}, {rate: mu*n, set: {n: n - 1}}");

        assertThatThrownBy(() -> twins.solve("stability")).isInstanceOf(UndecidedException.class);
        assertThat(twins.solve("L").conditions()).contains("stability");
    }

    @Test
    void aStartAboveABarrierCanBeTransient() {
        Qderive walk = from(5, "{rate: 2, when: n != 3, set: {n: n + 1}}, {rate: 1, set: {n: n - 1}}");

        assertThat(Models.exact(walk, "recurrence")).isEqualTo("transient");
        assertThatThrownBy(() -> walk.solve("reach(n == 0)")).isInstanceOf(UndecidedException.class);
    }

    /** From 6 the walk rises at the rate 2 and falls at the rate 1, to 5, from where it can only rise. */
    @Test
    void aPassageBetweenStatesThatTheStartDoesNotReachHasAllTheRules() {
        Qderive apart = from(
                0,
                "{rate: 1, when: n < 2, set: {n: n + 1}}, {rate: 2, when: n > 4, set: {n: n + 1}},"
                        + " {rate: 1, when: n != 5, set: {n: n - 1}}");

        assertThat(Models.exact(apart, "passage(6,7)")).isEqualTo("3/4");
    }

    /** Each job to be cleared is a busy period of a server whose spare rate is 3 − 2·1. */
    @Test
    void aPassageDownwardsMayClimbThroughTheLevelsThatRepeat() {
        Qderive pairs = from(0, "{rate: 1, set: {n: n + 2}}, {rate: 3, set: {n: n - 1}}");

        assertThat(Models.exact(pairs, "passage(7,2)")).isEqualTo("5");
    }
}
