package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.Solution;
import org.qderive.check.Report;
import org.qderive.check.Verdict;
import org.qderive.independent.Chains;
import org.qderive.math.algebra.Vectors;

/** The engine's answers obey the theorems that bind them to each other. */
class TheoremProperties {
    @Property(seed = "4", tries = 12, shrinking = ShrinkingMode.OFF)
    void chapmanAndKolmogorovsEquationIsProved(@ForAll long seed) {
        assertThat(Report.check(
                                Chains.of(Chains.rates(new Random(seed), 3, false)),
                                "P(1,2,s + t) = sum(P(1,k,s) P(k,2,t), k, 1, 3)")
                        .verdicts()
                        .get(0))
                .isInstanceOf(Verdict.Proved.class);
    }

    @Property(seed = "5", tries = 25, shrinking = ShrinkingMode.OFF)
    void reversingTwiceChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int n) {
        UnaryOperator<List<List<String>>> reversed = rates -> Vectors.of(
                n,
                i -> Vectors.map(
                        Chains.of(rates)
                                .solve(Vectors.of(n, j -> i == j ? "0" : "reversed(" + (i + 1) + "," + (j + 1) + ")")
                                        .toArray(String[]::new))
                                .results(),
                        result -> result.exact().orElseThrow()));
        List<List<String>> rates = Vectors.map(
                Chains.rates(new Random(seed), n, false), row -> Vectors.map(row, rate -> rate.replace("/2", "")));
        assertThat(reversed.apply(reversed.apply(rates))).isEqualTo(rates);
        assertThat(Chains.of(rates).solve("reversible").results().get(0).exact())
                .contains(Boolean.toString(reversed.apply(rates).equals(rates)));
    }

    /** Two queues that never meet: the distribution of the pair, on too many states for balls, is the product of their own. */
    @Property(seed = "21", tries = 6, shrinking = ShrinkingMode.OFF)
    void transitionsOfALargeChainAreThoseOfItsParts(@ForAll long seed) {
        Random random = new Random(seed);
        String moves = "{rate: " + random.nextInt(1, 5) + ", set: {x: x + 1}}, {rate: 3, set: {x: x - 1}}";
        Qderive one = Qderive.parse("{kind: rules, variables: {x: 0..399}, transitions: [" + moves + "]}");
        Qderive pair = Qderive.parse("{kind: rules, variables: {x: 0..399, y: 0..399}, transitions: [" + moves + ", "
                + moves.replace('x', 'y') + "]}");
        int to = random.nextInt(25);

        assertThat(pair.solve("P(\"1,2\", \"0," + to + "\", 3/2)")
                        .results()
                        .get(0)
                        .decimal())
                .isPresent()
                .isEqualTo(one.solve("P(1, 0, 3/2)*P(2, " + to + ", 3/2)")
                        .results()
                        .get(0)
                        .decimal());
    }

    /** Each customer in service is served at the rate μ, so the busy servers carry the throughput. */
    @Property(seed = "3", tries = 12, shrinking = ShrinkingMode.OFF)
    void littlesLawHoldsForTheServers(
            @ForAll @IntRange(min = 1, max = 6) int servers, @ForAll @IntRange(max = 5) int places) {
        assertThat(Report.check(
                                Qderive.kendall("M/M/" + servers + "/" + (servers + places)),
                                "W - Wq = 1/mu",
                                "L - Lq = lambda (1 - blocking)/mu")
                        .verdicts())
                .allMatch(Verdict.Proved.class::isInstance);
    }

    /** The classical sum for M/D/1 at the load 1/2, whose terms cancel to a part in 10^200. */
    @Test
    void aDeepProbabilityOfMD1IsThatOfTheAlternatingSum() {
        String sum =
                "sum((-1)^(200 - k) exp(k/2) ((k/2)^(200 - k)/(200 - k)! + (k/2)^(199 - k)/(199 - k)!), k, 1, 199)";
        Solution solution =
                Qderive.kendall("M/D/1").set("lambda=1").set("mu=2").solve("p(200)", "(exp(100) + " + sum + ")/2");
        assertThat(solution.results().get(0).decimal())
                .isEqualTo(solution.results().get(1).decimal());
    }

    /** The tail of a time integrates to its mean, here by the trapezoidal rule. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "service: 'uniform(0, 1)'",
                "service: 'uniform(1/4, 1)'",
                "service: deterministic(1/2)",
                "service: deterministic(1), servers: 2",
                "service: 'erlang(2, 8)', discipline: lcfs"
            })
    void aTailIntegratesToTheMean(String service) {
        Qderive queue =
                Qderive.parse("{kind: mg1, arrival: 1/4, " + service + "}").digits(5);
        List<Result> results = queue.solve("(sum(prob(wait > k/8), k, 0, 20) - prob(wait > 0)/2)/8", "Wq")
                .results();

        assertThat(Double.parseDouble(results.get(0).decimal().orElseThrow())
                        / Double.parseDouble(results.get(1).decimal().orElseThrow()))
                .isBetween(0.98, 1.03);
    }
}
