package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;

/** The order of the methods, their reasons, and results beside failures. */
class PlannerTest {
    private static final Qderive SHORTEST_QUEUE = Qderive.parse("""
            kind: rules
            variables: {a: 0..inf, b: 0..inf}
            transitions:
              - {rate: lambda, when: a <= b, set: {a: a + 1}}
              - {rate: lambda, when: a > b, set: {b: b + 1}}
              - {rate: mu, set: {a: a - 1}}
              - {rate: mu, set: {b: b - 1}}
            """);

    private static Qderive queue(String rules) {
        return Qderive.parse("{kind: rules, variables: {n: 0..inf}, transitions: [%s]}".formatted(rules));
    }

    @Test
    void oneFailureLeavesTheOtherResults() {
        Solution solution = SHORTEST_QUEUE.solveEach("L", "throughput", "Lx");

        assertThat(solution.results()).map(Result::toString).containsExactly("throughput = lambda");
        assertThat(solution.failures().get("L")).isInstanceOf(UndecidedException.class);
        assertThat(solution.failures().get("Lx")).isInstanceOf(BadInputException.class);
        assertThat(solution.render(Format.JSON)).contains("\"bad-input\"", "\"failures\"", "\"results\"");
    }

    void aFailureLeavesNoConditionOnTheOthers() {
        Solution solution = Qderive.kendall("M/M/1").solveEach("stability", "mean(sqrt(wait))");

        assertThat(solution.failures()).containsOnlyKeys("mean(sqrt(wait))");
        assertThat(solution.conditions()).isEmpty();
    }

    @Test
    void stabilityIsNotAskedUnderWhatAnotherResultAssumes() {
        assertThat(Qderive.kendall("M/M/1")
                        .solve("passage(3,1)", "stability")
                        .results()
                        .get(1)
                        .exact())
                .contains("lambda < mu");
    }

    @Test
    void theLevelsDoNotGiveTheDecayOfCustomersThatAreCountedOtherwise() {
        Qderive pairs = Qderive.parse("{kind: rules, variables: {n: 0..inf}, customers: 2*n,"
                + " transitions: [{rate: 1, set: {n: n + 1}}, {rate: 4, set: {n: n - 1}}]}");

        assertThatThrownBy(() -> pairs.solve("decay")).hasMessageContaining("the customers are not the level");
    }

    /** Each view of a model with many variables must be refused at once. */
    @Test
    void aChainOfManyVariablesIsNotSearchedForOtherStructures() {
        List<String> names = Vectors.of(12, k -> "x" + k);
        String total = String.join(" + ", names);
        Qderive ring = Qderive.parse("{kind: rules, variables: {%s}, initial: {x0: 1}, transitions: %s}"
                .formatted(
                        names.stream().map(name -> name + ": 0..4").collect(Collectors.joining(", ")),
                        Vectors.of(
                                12,
                                k -> "{rate: x%d, when: %s < 9, set: {x%d: x%d - 1, x%d: x%d + 1}}"
                                        .formatted(k, total, k, k, (k + 1) % 12, (k + 1) % 12))));

        assertThat(ring.explain("variance(x0, 0)").render(Format.TEXT))
                .contains("= 0", "a guard or a range stops a rule");
    }

    @Test
    void solveStillFailsAsAWhole() {
        assertThatThrownBy(() -> SHORTEST_QUEUE.solve("throughput", "L")).isInstanceOf(UndecidedException.class);
        assertThatThrownBy(() ->
                        Qderive.kendall("M/M/1").set("lambda=2").set("mu=1").solveEach("L", "W"))
                .isInstanceOf(NoResultException.class);
    }

    @Test
    void aRefusalNamesWhatWasAskedAndTheMethodsThatTried() {
        assertThatThrownBy(() -> SHORTEST_QUEUE.solve("L"))
                .hasMessageContainingAll("a formula for L", "By drift identities:", "By generating functions:", "--set")
                .hasMessageNotContaining("network");
    }

    @Test
    void anExplanationHasEachMethodUpToTheOneThatAnswers() {
        assertThat(SHORTEST_QUEUE.explain("throughput").render(Format.TEXT))
                .containsSubsequence(
                        "does not apply: the cuts of a birth–death process (the state is more than one number)",
                        "answers: its definition",
                        "fails: substituting geometric terms",
                        "answers: drift identities")
                .doesNotContain("generating functions");
    }

    @Test
    void aParameterMayBeCalledLikeTheLevel() {
        Qderive model = Qderive.parse(
                "{kind: rules, variables: {x: 0..inf}, transitions: [{rate: n/(x + 1), set: {x: x + 1}}, {rate: 2, set: {x: x - 1}}]}");

        assertThat(Models.exact(model, "mean(x)")).isEqualTo("n/2");
    }

    @Test
    void aFurtherQuantityTakesNoNameFromAQuestionOrAModel() {
        Qderive walk = queue("{rate: 1, set: {n: n + 1}}, {rate: 2, set: {n: n - 1}}");
        Qderive network = Qderive.parse("{kind: network, nodes: [{name: tail, service: 2, arrival: 1}]}");

        assertThat(Models.exact(walk, "P*L")).isEqualTo("P");
        assertThat(Models.exact(walk.set("stability=3"), "stability*L")).isEqualTo("3");
        assertThat(Models.exact(network, "L(tail) + mean(tail^2) + prob(n1 > 0)"))
                .isEqualTo("9/2");
    }

    /** The value is that of the chain cut off far out. */
    @Test
    void aRateMayFallGeometricallyBesideAReset() {
        Qderive model = queue("{rate: 1/2^n, set: {n: n + 1}}, {rate: 2, set: {n: n - 1}}, {rate: 1/10, set: {n: 0}}");

        assertThat(model.digits(15).solve("L").results().get(0).decimal()).contains("0.461096548940367");
    }

    @Test
    void aStartAboveAGapHasItsOwnSteadyState() {
        Qderive model = Qderive.parse("{kind: rules, variables: {n: 0..inf}, initial: {n: 5}, transitions:"
                + " [{rate: a/(n + 1), when: n != 1, set: {n: n + 1}}, {rate: 1, when: n != 4, set: {n: n - 1}}]}");

        assertThat(Models.exact(model.set("a=1"), "prob(n < 4)")).isEqualTo("0");
    }

    @Test
    void theShortFormNeedsNoConditionThatOnlyRationalisingBrings() {
        Solution solution = Qderive.parse(Qderive.read(Path.of("../examples/working-vacations.yaml"))
                        .text()
                        .replaceAll("parameters.*", ""))
                .solve("L");

        assertThat(solution.render(Format.TEXT))
                .contains("assuming lambda < mu")
                .doesNotContain("!=");
        assertThat(Qderive.read(Path.of("../examples/two-phase-symbolic.yaml"))
                        .solve("L")
                        .conditions())
                .hasSize(1);
    }

    /** The queues are independent and geometric with the ratios a/2 and a/3. */
    @Test
    void aRateThatIsConstantMayBeSpeltWithAMinimum() {
        Qderive tandem = Qderive.parse(
                "{kind: rules, variables: {x: 0..inf, y: 0..inf}, transitions: [{rate: a, set: {x: x + 1}},"
                        + " {rate: '2*min(x, 1)', set: {x: x - 1, y: y + 1}}, {rate: 3, set: {y: y - 1}}]}");

        assertThat(Models.exact(tandem.set("a=1"), Models.exact(tandem, "prob(x > y)")))
                .isEqualTo("2/5");
    }
}
