package org.qderive.independent;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.math.algebra.Vectors;

class NetworkProperties {
    @Provide
    Arbitrary<List<Integer>> rates() {
        return Arbitraries.integers().between(1, 4).list().ofSize(6);
    }

    /** One server, two servers, and a rate n²·d; the first node sends a share of its jobs past the second. */
    @Property(seed = "1", tries = 15, shrinking = ShrinkingMode.OFF)
    void aClosedNetworkHasTheLawOfItsWholeChain(@ForAll("rates") List<Integer> d) {
        int jobs = d.get(4) + 1;
        StateSpace reference = new StateSpace(
                List.of(jobs, 0, 0),
                s -> Collections.min(s) >= 0,
                s -> List.of(
                        new StateSpace.Jump(d.get(0) * d.get(3) + "/5", s.get(0) - 1, s.get(1) + 1, s.get(2)),
                        new StateSpace.Jump(d.get(0) * (5 - d.get(3)) + "/5", s.get(0) - 1, s.get(1), s.get(2) + 1),
                        new StateSpace.Jump(
                                "" + d.get(1) * Math.min(s.get(1), 2), s.get(0), s.get(1) - 1, s.get(2) + 1),
                        new StateSpace.Jump(
                                "" + d.get(2) * s.get(2) * s.get(2), s.get(0) + 1, s.get(1), s.get(2) - 1)));
        Qderive model = Qderive.parse("""
            kind: network
            population: %d
            nodes: [{service: a}, {service: b, servers: 2}, {service: c n^2}]
            routing: [[0, %d/5, %d/5], [0, 0, 1], [1, 0, 0]]
            """.formatted(jobs, d.get(3), 5 - d.get(3)));
        List<String> settings = List.of("a=" + d.get(0), "b=" + d.get(1), "c=" + d.get(2));
        Map<String, Apfloat> values = Map.of(
                "L(1)",
                reference.mean(s -> s.get(0)),
                "L(3)",
                reference.mean(s -> s.get(2)),
                "throughput(2)",
                reference.mean(s -> d.get(1) * Math.min(s.get(1), 2)),
                "utilization(2)",
                reference.mean(s -> Math.min(s.get(1), 2) + "/2"),
                "p(1,1," + (jobs - 2) + ")",
                reference.probability(List.of(1, 1, jobs - 2)::equals));
        Agreement.assertEncloses(Agreement.with(model, settings), values);
        Agreement.assertFormulas(model, settings, values);
    }

    /** The loads are up to 5/8. */
    @Property(seed = "2", tries = 15, shrinking = ShrinkingMode.OFF)
    void anOpenNetworkHasTheLawOfItsWholeChain(@ForAll("rates") List<Integer> d) {
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> Collections.min(s) >= 0 && s.get(0) + s.get(1) <= 75,
                s -> List.of(
                        new StateSpace.Jump((5 - d.get(2)) + "/8", s.get(0) + 1, s.get(1)),
                        new StateSpace.Jump("" + d.get(0), s.get(0) - 1, s.get(1) + 1),
                        new StateSpace.Jump(
                                d.get(1) * d.get(2) * Math.min(s.get(1), 3) + "/5", s.get(0) + 1, s.get(1) - 1),
                        new StateSpace.Jump(
                                d.get(1) * (5 - d.get(2)) * Math.min(s.get(1), 3) + "/5", s.get(0), s.get(1) - 1)));
        Qderive model = Qderive.parse("""
            kind: network
            nodes: [{service: a, arrival: %d/8}, {service: b, servers: 3}]
            routing: [[0, 1], [%d/5, 0]]
            """.formatted(5 - d.get(2), d.get(2)));
        List<String> settings = List.of("a=" + d.get(0), "b=" + d.get(1));
        Map<String, Double> values = Map.of(
                "L",
                reference.roughMean(s -> s.get(0) + s.get(1)),
                "L(2)",
                reference.roughMean(s -> s.get(1)),
                "p(1,2)",
                reference.roughMean(s -> s.equals(List.of(1, 2)) ? 1 : 0));

        Agreement.assertRoughly(Agreement.numbers(Agreement.with(model, settings), values.keySet()), values);
        Agreement.assertRoughly(Agreement.formulas(model, settings, values.keySet()), values);
    }

    /** With exponential holding times, and the next state drawn on entry, the process is a chain on the transitions. */
    @Property(seed = "3", tries = 15, shrinking = ShrinkingMode.OFF)
    void aSemiMarkovProcessSharesItsTimeAsAChainOnItsTransitionsDoes(@ForAll("rates") List<Integer> d)
            throws IOException {
        int[][] fifths = {{0, d.get(0), 5 - d.get(0)}, {d.get(1), 0, 5 - d.get(1)}, {5, 0, 0}};
        int[][] holding = {{0, d.get(2), d.get(3)}, {d.get(4), 0, d.get(5)}, {7, 0, 0}};
        StateSpace reference = new StateSpace(
                List.of(2, 0),
                s -> true,
                s -> Vectors.of(
                        3,
                        next -> new StateSpace.Jump(
                                fifths[s.get(1)][next] + "/" + 5 * holding[s.get(0)][s.get(1)], s.get(1), next)));
        Qderive model = Qderive.parse("{kind: semi-markov, jumps: %s, holding: %s}"
                .formatted(Arrays.deepToString(fifths).replaceAll("\\d", "$0/5"), Arrays.deepToString(holding)));
        Agreement.assertCertifies(model, "p(2)", "transition_rate", "return_time(3)");
        Agreement.assertEncloses(
                model,
                Map.of(
                        "p(2)", reference.probability(s -> s.get(0) == 1),
                        "fraction(1,3)", reference.probability(List.of(0, 2)::equals),
                        "transition_rate", reference.mean(s -> "1/" + holding[s.get(0)][s.get(1)]),
                        "1/return_time(3)", reference.mean(s -> s.get(0) == 2 ? "1/7" : "0")));
    }
}
