package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qderive.Qderive;
import org.qderive.failure.NoResultException;
import org.qderive.independent.StateSpace.Jump;
import org.qderive.math.algebra.Vectors;

/** Resets, linear rates, symbolic sizes and several queues, against the chain that is cut off far out. */
class LatticeProperties {
    private static final int HIGH = 130;

    private static final Qderive RESETS = rules(
            "n: 0..inf",
            "{for: k in 1..inf, rate: (1 - a)*a^(k - 1), set: {n: n + k}}",
            "{rate: mu, set: {n: n - 1}}",
            "{rate: xi, set: {n: 0}}");
    private static final Qderive TELEGRAPH = rules(
            "n: 0..inf, g: 0..1",
            "{rate: a, set: {g: g + 1}}",
            "{rate: b, set: {g: g - 1}}",
            "{rate: 3*g, set: {n: n + 1}}",
            "{rate: 2*n, set: {n: n - 1}}");
    private static final Qderive THRESHOLD = rules(
            "n: 0..inf, j: 0..1",
            "{rate: 1, set: {n: n + 1, j: 'if(n + 1 >= N, 1, j)'}}",
            "{rate: mu, when: j == 1, set: {n: n - 1, j: 'if(n > 1, 1, 0)'}}");
    private static final Qderive BULKS =
            rules("n: 0..inf", "{rate: 1, set: {n: n + 1}}", "{rate: mu, set: {n: 'max(n - N, 0)'}}");
    private static final Qderive SERVERS =
            rules("x: 0..inf", "{rate: 1, set: {x: x + 1}}", "{rate: 'min(x, N)*mu', set: {x: x - 1}}");
    private static final Qderive PRIORITY = rules(
            "a: 0..inf, b: 0..inf",
            "{rate: 1, set: {a: a + 1}}",
            "{rate: 1, set: {b: b + 1}}",
            "{rate: u, set: {a: a - 1}}",
            "{rate: v, when: a == 0, set: {b: b - 1}}");

    private static Qderive rules(String variables, String... transitions) {
        return Qderive.parse(
                "kind: rules\nvariables: {" + variables + "}\ntransitions:\n  - " + String.join("\n  - ", transitions));
    }

    private static StateSpace line(Function<Integer, List<Jump>> jumps) {
        return new StateSpace(List.of(0), s -> s.get(0) >= 0 && s.get(0) <= HIGH, s -> jumps.apply(s.get(0)));
    }

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void aResetBesideGeometricBatches(
            @ForAll @IntRange(min = 1, max = 9) int mu, @ForAll @IntRange(min = 1, max = 9) int xi) throws IOException {
        StateSpace reference = line(n -> Vectors.concat(
                Vectors.of(24, k -> new Jump("4/" + BigInteger.valueOf(5).pow(k + 1), n + k + 1)),
                List.of(new Jump("" + mu, n - 1), new Jump("" + xi, 0))));
        List<String> settings = List.of("a=1/5", "mu=" + mu, "xi=" + xi);
        Map<String, Double> values = Map.of(
                "L", reference.roughMean(s -> s.get(0)), "level(2)", reference.roughMean(s -> s.get(0) == 2 ? 1 : 0));

        Agreement.assertRoughly(Agreement.formulas(RESETS, settings, values.keySet()), values);
        Agreement.assertRoughly(Agreement.numbers(Agreement.with(RESETS, settings), values.keySet()), values);
        if (mu + xi > 12) {
            Agreement.assertCertifies(Agreement.with(RESETS, settings), "level(2)");
        }
    }

    /** The rate of each member has no value where the family is empty. */
    @Test
    void aFamilyThatCanBeEmpty() {
        StateSpace reference =
                line(n -> Vectors.concat(List.of(new Jump("1/4", n + 1)), Vectors.of(n, k -> new Jump("1/" + n, k))));

        Agreement.assertEncloses(
                rules("n: 0..inf", "{rate: 1/4, set: {n: n + 1}}", "{for: k in 1..n, rate: 1/n, set: {n: n - k}}"),
                Map.of("L", reference.mean(s -> s.get(0))));
    }

    @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
    void linearRatesInTwoPhases(
            @ForAll @IntRange(min = 1, max = 5) int on,
            @ForAll @IntRange(min = 1, max = 5) int off,
            @ForAll @IntRange(min = 0, max = 4) int level) {
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) <= HIGH,
                s -> List.of(
                        new Jump("" + (s.get(1) == 0 ? on : off), s.get(0), 1 - s.get(1)),
                        new Jump("" + 3 * s.get(1), s.get(0) + 1, s.get(1)),
                        new Jump("" + 2 * s.get(0), s.get(0) - 1, s.get(1))));

        Agreement.assertFormulas(
                TELEGRAPH,
                List.of("a=" + on, "b=" + off, "m=" + level),
                Map.of(
                        "moment(2)",
                        reference.mean(s -> s.get(0) * s.get(0)),
                        "level(m)",
                        reference.probability(s -> s.get(0) == level)));
    }

    @Property(seed = "3", tries = 15, shrinking = ShrinkingMode.OFF)
    void symbolicThresholdsAndJumps(
            @ForAll @IntRange(min = 1, max = 6) int size, @ForAll @IntRange(min = 3, max = 9) int mu) {
        StateSpace policy = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) <= HIGH,
                s -> List.of(
                        new Jump("1", s.get(0) + 1, s.get(0) + 1 >= size ? 1 : s.get(1)),
                        new Jump("" + mu * s.get(1), s.get(0) - 1, s.get(0) > 1 ? 1 : 0)));
        StateSpace bulk = line(n -> List.of(new Jump("1", n + 1), new Jump("" + mu, Math.max(n - size, 0))));
        StateSpace servers = line(n -> List.of(new Jump("1", n + 1), new Jump("" + mu * Math.min(n, size), n - 1)));
        List<String> settings = List.of("mu=" + mu, "N=" + size);

        Agreement.assertFormulas(THRESHOLD, settings, Map.of("Var + L^2", policy.mean(s -> s.get(0) * s.get(0))));
        Agreement.assertFormulas(BULKS, settings, Map.of("L", bulk.mean(s -> s.get(0))));
        Agreement.assertFormulas(SERVERS, settings, Map.of("prob(x >= N)", servers.probability(s -> s.get(0) >= size)));
    }

    /** The load is between 1/4 and 2/3. */
    @Property(seed = "4", tries = 12, shrinking = ShrinkingMode.OFF)
    void twoQueuesWithAPriority(
            @ForAll @IntRange(min = 3, max = 8) int first, @ForAll @IntRange(min = 3, max = 8) int second) {
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) >= 0 && s.get(1) >= 0 && s.get(0) <= 30 && s.get(1) <= 80,
                s -> List.of(
                        new Jump("1", s.get(0) + 1, s.get(1)),
                        new Jump("1", s.get(0), s.get(1) + 1),
                        new Jump("" + first, s.get(0) - 1, s.get(1)),
                        new Jump(s.get(0) == 0 ? "" + second : "0", s.get(0), s.get(1) - 1)));
        List<String> settings = List.of("u=" + first, "v=" + second);

        Agreement.assertRoughly(
                Agreement.formulas(PRIORITY, settings, List.of("mean(b)")),
                Map.of("mean(b)", reference.roughMean(s -> s.get(1))));
        Agreement.assertRoughly(
                Map.of(
                        "tie",
                        Agreement.with(PRIORITY, settings)
                                .digits(11)
                                .solve("prob(a == b)")
                                .results()
                                .get(0)),
                Map.of("tie", reference.roughMean(s -> s.get(0).equals(s.get(1)) ? 1 : 0)));
    }

    @Test
    void twoQueuesGetACertificate() throws IOException {
        Agreement.assertCertifies(PRIORITY.set("u=20").set("v=30"), "prob(a == b)");
    }

    @Test
    void anOverloadedStationHasNoSteadyState() {
        Qderive tandem = rules(
                "a: 0..inf, b: 0..inf",
                "{rate: 1, set: {a: a + 1}}",
                "{rate: 3, set: {a: a - 1, b: b + 1}}",
                "{rate: v, set: {b: b - 1}}");

        assertThatThrownBy(() -> tandem.set("v=1/2").solve("L"))
                .isInstanceOf(NoResultException.class)
                .hasMessageContaining("unstable");
        assertThat(tandem.set("v=1.001").solve("L").results().get(0).exact()).contains("2001/2");
    }

    @Property(seed = "5", tries = 12, shrinking = ShrinkingMode.OFF)
    void irrationalRates(@ForAll @IntRange(min = 2, max = 60) int square) {
        String root = Floats.MATH.sqrt(Floats.number("" + square)).toString(true);
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) >= 0 && s.get(0) <= HIGH,
                s -> List.of(
                        new Jump(root, s.get(0) + 1, s.get(1)),
                        new Jump(s.get(1) == 0 ? "30" : "20", s.get(0) - 1, s.get(1)),
                        new Jump("1", s.get(0), 1 - s.get(1))));

        Agreement.assertEncloses(
                Qderive.parse("{kind: modulated, arrival: sqrt(%d), service: [30, 20], switching: [[0, 1], [1, 0]]}"
                        .formatted(square)),
                Map.of("L", reference.mean(s -> s.get(0))));
    }
}
