package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.qderive.Qderive;

/** The condition for a steady state, in symbols and in numbers, against the one that the literature has for each model. */
class StabilityProperties {
    /** Rules in x, y and j, with the rates a, b and c, and a margin that is positive just where they are stable. */
    @SuppressWarnings("ImmutableEnumChecker") // neither a model nor its margin changes
    private enum Model {
        RETRIALS(
                "x: 0..inf, j: 0..1",
                "{rate: a, when: j == 0, set: {j: 1}}, {rate: a, when: j == 1, set: {x: x + 1}},"
                        + " {rate: x*c, when: j == 0, set: {x: x - 1, j: 1}}, {rate: b, when: j == 1, set: {j: 0}}",
                r -> r[1] - r[0]),
        PRIORITY(
                "x: 0..inf, y: 0..inf",
                "{rate: a, set: {x: x + 1}}, {rate: 1, set: {y: y + 1}}, {rate: b, set: {x: x - 1}}, {rate: c, when: x == 0, set: {y: y - 1}}",
                r -> r[1] * r[2] - r[0] * r[2] - r[1]),
        TANDEM(
                "x: 0..inf, y: 0..inf",
                "{rate: a, set: {x: x + 1}}, {rate: b, set: {x: x - 1, y: y + 1}}, {rate: c, set: {y: y - 1}}",
                r -> Math.min(r[1], r[2]) - r[0]),
        DELAY_THEN_QUEUE(
                "x: 0..inf, y: 0..inf",
                "{rate: a, set: {x: x + 1}}, {rate: x*c, set: {x: x - 1, y: y + 1}}, {rate: b, set: {y: y - 1}}",
                r -> r[1] - r[0]),
        GEOMETRIC_BATCHES(
                "x: 0..inf",
                "{for: k in 1..inf, rate: a/2^k, set: {x: x + k}}, {rate: b + c, set: {x: x - 1}}",
                r -> r[1] + r[2] - 2 * r[0]),
        BREAKDOWNS(
                "x: 0..inf, j: 0..1",
                "{rate: a, set: {x: x + 1}}, {rate: j*b, set: {x: x - 1}}, {rate: c, set: {j: j + 1}}, {rate: 1, set: {j: j - 1}}",
                r -> r[1] * r[2] - r[0] * (r[2] + 1)),
        DISASTERS_WHILE_UP(
                "x: 0..inf, j: 0..1",
                "{rate: a, set: {x: x + 1}}, {rate: b, when: j == 1, set: {x: 0, j: 0}}, {rate: c, set: {j: j + 1}}",
                r -> 1),
        NEVER_SERVED(
                "x: 0..inf, y: 0..inf",
                "{rate: a, set: {x: x + 1}}, {rate: b, set: {y: y + 1}}, {rate: c, set: {y: 0}}",
                r -> -1);

        final Qderive model;
        final ToLongFunction<long[]> margin;

        Model(String variables, String rules, ToLongFunction<long[]> margin) {
            model = Qderive.parse("{kind: rules, variables: {%s}, transitions: [%s]}".formatted(variables, rules));
            this.margin = margin;
        }
    }

    private static final Map<Model, String> CONDITIONS = new EnumMap<>(Model.class);

    private static String truth(Qderive model, String condition) {
        return model.solve(condition).results().get(0).exact().orElseThrow();
    }

    /** The rates are small whole numbers, so that many models are exactly critical. */
    @Property(seed = "1", tries = 120, shrinking = ShrinkingMode.OFF)
    void theConditionHoldsJustWhereTheModelIsStable(@ForAll Model model, @ForAll long seed) {
        long[] rates = new Random(seed).longs(3, 1, 5).toArray();
        List<String> settings = List.of("a=" + rates[0], "b=" + rates[1], "c=" + rates[2]);
        String stable = String.valueOf(model.margin.applyAsLong(rates) > 0);
        String condition = CONDITIONS.computeIfAbsent(model, own -> truth(own.model, "stability"));
        Qderive numbers = Agreement.with(model.model, settings);

        assertThat(truth(numbers, condition))
                .as("%s: %s at %s", model, condition, settings)
                .isEqualTo(stable);
        assertThat(truth(numbers, "stability")).as("%s at %s", model, settings).isEqualTo(stable);
    }

    @Example
    void aLinearLyapunovFunctionProvesTheMomentsFinite() {
        assertThat(Model.RETRIALS.model.solve("mean(x^2)").conditions()).containsExactly("a < b");
        assertThat(Model.DISASTERS_WHILE_UP.model.solve("mean(x)").conditions()).isEmpty();
    }

    /** A linear birth rate outruns resets in the higher moments, which the mean drift does not show. */
    @Example
    void aResetDoesNotProveTheMomentsOfAGrowingPopulationFinite() {
        Qderive model = Qderive.parse(
                "{kind: rules, variables: {x: 0..inf}, transitions: [{rate: 1 + x*a, set: {x: x + 1}}, {rate: c, set: {x: 0}}]}");

        assertThat(model.solve("mean(x)").conditions())
                .contains("a < c")
                .anyMatch(condition -> condition.endsWith("< inf"));
    }
}
