package org.qderive.consistency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.independent.Agreement;
import org.qderive.independent.Queues;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/** Holds the method of first passages against the method of roots. */
class MethodProperties {
    private static void assertAgree(Qderive model, String... expressions) {
        // The logarithm keeps a closed form from standing in for either method.
        String[] asked = Stream.of(expressions)
                .map(expression -> "log(2) (" + expression + ")")
                .toArray(String[]::new);
        List<Result> plain =
                model.method("roots").digits(Agreement.DIGITS + 15).solve(asked).results();
        Map<String, Apfloat> values = new HashMap<>();
        plain.forEach(result ->
                values.put(result.quantity(), new Apfloat(result.decimal().orElseThrow())));
        Agreement.assertEncloses(model, values);
    }

    @Property(seed = "1", tries = 10, shrinking = ShrinkingMode.OFF)
    void modulatedQueuesOfEveryShape(
            @ForAll Queues.Shape shape, @ForAll @IntRange(min = 1, max = 12) int phases, @ForAll long seed) {
        Qderive model = Qderive.parse(Queues.of(shape, phases, seed).yaml());
        assertAgree(
                shape == Queues.Shape.NEAR_CRITICAL ? model : model.method("passage"),
                "L",
                "Var",
                "p(1,0)",
                "tail(400)",
                "decay",
                "R(" + phases + ",1)",
                "G(-1/2)");
    }

    /** Full blocks, singular ones among them, under a boundary of up to a dozen levels. */
    @Property(seed = "2", tries = 10, shrinking = ShrinkingMode.OFF)
    void blocksWithABoundary(@ForAll long seed) {
        Random random = new Random(seed);
        int n = random.nextInt(2, 9);
        Function<Matrix.Entries<String>, List<List<String>>> block =
                entries -> Vectors.of(n, i -> Vectors.of(n, j -> entries.at(i, j)));
        String service = "min(m, " + random.nextInt(1, 12) + ") ";
        assertAgree(
                Qderive.parse("{kind: qbd, up: %s, local: %s, down: %s}"
                                .formatted(
                                        block.apply((i, j) -> i == 1 ? "0" : random.nextInt(1, 4) + "/7"),
                                        block.apply((i, j) -> (i + 1) % n == j ? "" + random.nextInt(1, 9) : "0"),
                                        block.apply((i, j) -> j == 0 ? "0" : service + random.nextInt(1, 4))))
                        .method("passage"),
                "L",
                "p(1,0)",
                "p(2,20)",
                "R(1,1)",
                "R(2,1)",
                "decay");
    }

    /** So many servers that even stability is decided in balls. All broken, they have a probability near 10⁻⁷⁰. */
    @Property(seed = "3", tries = 2, shrinking = ShrinkingMode.OFF)
    void rulesWithManyPhases(@ForAll @IntRange(min = 32, max = 35) int servers) {
        assertAgree(Qderive.parse("""
            kind: rules
            variables: {n: 0..inf, up: 0..%d}
            transitions:
              - {rate: 20, set: {n: n + 1}}
              - {rate: up, set: {n: n - 1}}
              - {rate: up/100, set: {up: up - 1}}
              - {rate: %d - up, set: {up: up + 1}}
            """.formatted(servers, servers)).method("passage"), "L", "prob(up == 0)", "decay");
    }

    @Test
    void manyDigitsAgreeToo() {
        Qderive model =
                Qderive.parse(Queues.of(Queues.Shape.DENSE, 10, 1).yaml()).digits(3000);
        assertThat(model.method("passage").solve("L", "decay").render(Format.TEXT))
                .isEqualTo(model.method("roots").solve("L", "decay").render(Format.TEXT));
    }

    @Test
    void whatDoublesCannotStartGoesToTheRootsUnlessThatIsForbidden() {
        Qderive stiff = Qderive.parse(
                Queues.of(Queues.Shape.DENSE, 10, 1).slowed("1e-40").yaml());
        assertAgree(stiff, "L");
        assertThatThrownBy(() -> stiff.method("passage").solve("L"))
                .isInstanceOf(UndecidedException.class)
                .hasMessageContaining("--method roots");
    }

    @ParameterizedTest
    @CsvSource({"2, unstable", "1, exactly critical"})
    void aLargeQueueWithoutASteadyStateSaysWhy(int arrival, String reason) {
        String switching = Vectors.of(40, i -> Vectors.of(40, j -> (i + 1) % 40 == j ? i + 1 : 0))
                .toString();
        assertThatThrownBy(() -> Qderive.parse(
                                "{kind: modulated, arrival: " + arrival + ", service: 1, switching: " + switching + "}")
                        .solve("L"))
                .isInstanceOf(NoResultException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aLargeQueueGetsACertificate() throws IOException {
        Agreement.assertCertifies(
                Qderive.parse(Queues.of(Queues.Shape.DENSE, 14, 1).yaml()), "L", "decay");
    }
}
