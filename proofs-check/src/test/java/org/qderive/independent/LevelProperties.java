package org.qderive.independent;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.math.algebra.Vectors;

/** Queues whose rates depend on the level, or that are given by blocks or by rules. */
class LevelProperties {
    /** At these loads the levels above this one do not show in 40 digits. */
    private static final int HIGH = 170;

    private static final Qderive WORKING_VACATIONS = Qderive.parse("""
            kind: rules
            variables: {n: 0..inf, away: 0..1}
            initial: {away: 1}
            transitions:
              - {rate: lambda, set: {n: n + 1}}
              - {rate: theta, when: n > 0, set: {away: 0}}
              - {rate: "if(away == 1, nu, mu)", set: {n: n - 1, away: "if(n == 1, 1, away)"}}
            """);

    /** By the sizes of the batches that come and that go. */
    private static final Map<List<Integer>, Qderive> BATCHES = new HashMap<>();

    private static List<List<String>> block(Random random, int height, int width, int largest, int sparsity) {
        return Vectors.of(
                height,
                i -> Vectors.of(
                        width,
                        j -> random.nextInt(sparsity) == 0 ? Integer.toString(1 + random.nextInt(largest)) : "0"));
    }

    /** Adds to one entry of each row. */
    private static List<List<String>> plus(List<List<String>> block, IntUnaryOperator column, int rate) {
        return Vectors.of(
                block.size(),
                i -> Vectors.of(
                        block.get(i).size(),
                        j -> j == column.applyAsInt(i)
                                ? Integer.toString(Integer.parseInt(block.get(i).get(j)) + rate)
                                : block.get(i).get(j)));
    }

    private static List<List<String>> cycle(Random random, int size) {
        List<List<String>> rates = plus(block(random, size, size, 5, 3), i -> (i + 1) % size, 1);
        return Vectors.of(
                size, i -> Vectors.of(size, j -> i == j ? "0" : rates.get(i).get(j)));
    }

    private static Floats floats(List<List<String>> block) {
        return Floats.of(
                block.size(),
                block.get(0).size(),
                (i, j) -> Floats.number(block.get(i).get(j)));
    }

    /** Blocks with zero rows and columns, under a boundary whose levels have other sizes. */
    @Property(seed = "1", tries = 50, shrinking = ShrinkingMode.OFF)
    void blocksTakeTheValuesOfLogarithmicReduction(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int n = 1 + random.nextInt(4);
        List<Integer> sizes = List.of(1 + random.nextInt(5), 1 + random.nextInt(3), n, n, n);
        List<List<List<String>>> ups =
                Vectors.of(4, m -> plus(block(random, sizes.get(m), sizes.get(m + 1), 2, 3), i -> i == 0 ? 0 : -1, 1));
        List<List<List<String>>> locals = Vectors.of(4, m -> cycle(random, sizes.get(m)));
        List<List<List<String>>> downs =
                Vectors.of(4, m -> plus(block(random, sizes.get(m), sizes.get(Math.max(0, m - 1)), 4, 3), i -> 0, 10));
        IntFunction<LogarithmicReduction.Level> level = m -> new LogarithmicReduction.Level(
                floats(ups.get(m == 2 ? 3 : m)), floats(locals.get(m)), floats(downs.get(m)));
        LogarithmicReduction reference = new LogarithmicReduction(Vectors.of(3, level), level.apply(3));
        Qderive model = Qderive.parse(
                "{kind: qbd, up: %s, local: %s, down: %s, boundary: [{up: %s, local: %s}, {up: %s, local: %s, down: %s}, {local: %s, down: %s}]}"
                        .formatted(
                                ups.get(3),
                                locals.get(3),
                                downs.get(3),
                                ups.get(0),
                                locals.get(0),
                                ups.get(1),
                                locals.get(1),
                                downs.get(1),
                                locals.get(2),
                                downs.get(2)));
        Map<String, Apfloat> values = Map.of(
                "L",
                reference.mean(),
                "p(1,0)",
                reference.level(0).get(0, 0),
                "p(" + n + ",7)",
                reference.level(7).get(0, n - 1),
                "tail(3)",
                reference.series(3, Apfloat.ONE).total(),
                "R(" + n + ",1)",
                reference.rate.get(n - 1, 0));
        Agreement.assertEncloses(model, values);
        Agreement.assertCertifies(model, "L", "p(1,0)", "tail(3)");
    }

    enum Service {
        SETTLING,
        FINITE_ROOM,
        GROWING,
        GROWING_WITH_BREAKDOWNS,
        DISCOURAGED
    }

    @Property(seed = "2", tries = 15, shrinking = ShrinkingMode.OFF)
    void levelDependentRatesTakeTheValuesOfTheWholeChain(@ForAll Service kind, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(2);
        List<List<String>> switching = cycle(random, n);
        List<Integer> arrival = Vectors.of(n, i -> 1 + random.nextInt(kind == Service.FINITE_ROOM ? 20 : 2));
        List<Integer> service =
                Vectors.of(n, i -> kind == Service.GROWING_WITH_BREAKDOWNS && i == 0 ? 0 : 5 + random.nextInt(4));
        List<Integer> servers = Vectors.of(
                n,
                i -> kind == Service.GROWING || kind == Service.GROWING_WITH_BREAKDOWNS
                        ? Integer.MAX_VALUE
                        : 1 + random.nextInt(4));
        int room = kind == Service.FINITE_ROOM ? 1 + random.nextInt(40) : 2 * HIGH;
        boolean thinning = kind == Service.DISCOURAGED;
        Function<List<Integer>, String> births = s -> arrival.get(s.get(1)) + "/" + (thinning ? s.get(0) + 1 : 1);
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) <= room,
                s -> Vectors.concat(
                        Vectors.of(
                                n,
                                j -> new StateSpace.Jump(switching.get(s.get(1)).get(j), s.get(0), j)),
                        List.of(
                                new StateSpace.Jump(births.apply(s), s.get(0) + 1, s.get(1)),
                                new StateSpace.Jump(
                                        Integer.toString(
                                                service.get(s.get(1)) * Math.min(s.get(0), servers.get(s.get(1)))),
                                        s.get(0) - 1,
                                        s.get(1)))));
        Qderive model = Qderive.parse("kind: modulated\nswitching: %s\narrival: %s\nservice: %s\n%s"
                .formatted(
                        switching,
                        Vectors.map(arrival, rate -> rate + (thinning ? "/(m + 1)" : "")),
                        Vectors.of(
                                n,
                                i -> service.get(i)
                                        + (servers.get(i) > HIGH ? "*m" : "*min(m, " + servers.get(i) + ")")),
                        kind == Service.FINITE_ROOM ? "capacity: " + room : ""));
        Apfloat refused = kind == Service.FINITE_ROOM
                ? reference.mean(s -> s.get(0) == room ? births.apply(s) : 0)
                : Apfloat.ZERO;
        Agreement.assertEncloses(
                model,
                Map.of(
                        "L",
                        reference.mean(s -> s.get(0)),
                        "moment(3)",
                        reference.mean(s -> s.get(0) * s.get(0) * s.get(0)),
                        "p(2,1)",
                        reference.probability(List.of(1, 1)::equals),
                        "tail(6)",
                        reference.probability(s -> s.get(0) >= 6),
                        "throughput",
                        reference.mean(s -> s.get(0) < room ? births.apply(s) : 0),
                        "blocking",
                        Floats.MATH.divide(refused, reference.mean(births::apply)),
                        "G(-1)",
                        reference.mean(s -> 1 - s.get(0) % 2 * 2)));
        Agreement.assertCertifies(model, "L", "W", "p(2,1)");
    }

    /** Random guards, batches in both directions, and changes of phase that go with them. Many states are out of reach. */
    @Property(seed = "3", tries = 24, shrinking = ShrinkingMode.OFF)
    void rulesTakeTheValuesOfTheWholeChain(@ForAll long seed, @ForAll boolean finite) throws IOException {
        Random random = new Random(seed);
        int phases = 1 + random.nextInt(3);
        int unit = 1 + random.nextInt(2);
        int batch = unit * (1 + random.nextInt(2));
        int turn = random.nextInt(phases);
        int threshold = random.nextInt(6);
        int highest = finite ? 5 + random.nextInt(9) : 2 * HIGH;
        StateSpace reference = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) >= 0 && s.get(0) <= highest && s.get(1) >= 0 && s.get(1) < phases,
                s -> List.of(
                        new StateSpace.Jump("1/4", s.get(0) + batch, s.get(1)),
                        new StateSpace.Jump(s.get(0) >= threshold ? "1/2" : "0", s.get(0) + unit, s.get(1) + turn),
                        new StateSpace.Jump(
                                Integer.toString(9 + Math.min(s.get(0), 3) * s.get(1)), s.get(0) - unit, s.get(1)),
                        new StateSpace.Jump("3", s.get(0), s.get(1) - 1),
                        new StateSpace.Jump("2", Math.max(s.get(0) - 2 * unit, 0), 0)));
        String text = """
            kind: rules
            variables: {n: 0..%s, s: 0..%d}
            transitions:
              - {rate: x/4, set: {n: n + %d}}
              - {rate: 1/2, when: n >= %d, set: {n: n + %d, s: s + %d}}
              - {rate: 9 + min(n, 3)*s, set: {n: n - %5$d}}
              - {rate: 3, set: {s: s - 1}}
              - {rate: 2, set: {n: max(n - 2*%5$d, 0), s: 0}}
            """;
        Function<Object, Qderive> upTo =
                bound -> Qderive.parse(text.formatted(bound, phases - 1, batch, threshold, unit, turn)
                                + (finite && bound.equals("inf") ? "capacity: " + highest : ""))
                        .set("x=1");
        Map<String, Apfloat> values = Map.of(
                "mean(n)",
                reference.mean(s -> s.get(0)),
                "mean(n^2 s + max(n - 3, 0))",
                reference.mean(s -> s.get(0) * s.get(0) * s.get(1) + Math.max(s.get(0) - 3, 0)),
                "prob(n == 1 or s == 2)",
                reference.probability(s -> s.get(0) == 1 || s.get(1) == 2),
                "mean(1/(n + 1))",
                reference.mean(s -> "1/" + (s.get(0) + 1)));
        Agreement.assertEncloses(upTo.apply("inf"), values);
        Agreement.assertEncloses(
                upTo.apply("inf"),
                Map.of(
                        "tail(3)",
                        reference.probability(s -> s.get(0) >= 3),
                        "level(4)",
                        reference.probability(s -> s.get(0) == 4)));
        Agreement.assertCertifies(upTo.apply("inf"), "mean(n)", "prob(n < 3)");
        if (finite) {
            Agreement.assertEncloses(upTo.apply(highest), values);
            Agreement.assertCertifies(upTo.apply(highest), "mean(n)");
        }
    }

    /** Customers come and go in batches, and the formulas in their number are held against the chain at some number. */
    @Property(seed = "5", tries = 16, shrinking = ShrinkingMode.OFF)
    void formulasForBatchesTakeTheValuesOfTheWholeChain(
            @ForAll @IntRange(min = 1, max = 3) int coming,
            @ForAll @IntRange(min = 1, max = 2) int going,
            @ForAll @IntRange(min = 0, max = 9) int level) {
        StateSpace reference = new StateSpace(
                List.of(0),
                s -> s.get(0) <= 2 * HIGH,
                s -> List.of(
                        new StateSpace.Jump("1", s.get(0) + 1),
                        new StateSpace.Jump("1/2", s.get(0) + coming),
                        new StateSpace.Jump("20", Math.max(s.get(0) - going, 0))));
        Qderive model = BATCHES.computeIfAbsent(
                List.of(coming, going),
                any -> Qderive.parse("""
                kind: rules
                variables: {n: 0..inf}
                transitions:
                  - {rate: 1, set: {n: n + 1}}
                  - {rate: 1/2, set: {n: n + %d}}
                  - {rate: %s, set: {n: max(n - %d, 0)}}
                """.formatted(coming, coming + going > 3 ? "20" : "mu", going)));

        Agreement.assertFormulas(
                model,
                coming + going > 3 ? List.of("m=" + level) : List.of("mu=20", "m=" + level),
                Map.of(
                        "level(m)",
                        reference.probability(s -> s.get(0) == level),
                        "tail(m)",
                        reference.probability(s -> s.get(0) >= level)));
    }

    /** Solves the working vacations with every rate a symbol, and evaluates the formulas. */
    @Property(seed = "4", tries = 20, shrinking = ShrinkingMode.OFF)
    void closedFormsTakeTheValuesOfTheWholeChain(
            @ForAll @IntRange(min = 5, max = 9) int fast, @ForAll @IntRange(min = 1, max = 4) int slow) {
        StateSpace reference = new StateSpace(
                List.of(0, 1),
                s -> s.get(0) >= 0 && s.get(0) <= HIGH,
                s -> List.of(
                        new StateSpace.Jump("1", s.get(0) + 1, s.get(1)),
                        new StateSpace.Jump(s.get(0) > 0 ? "3" : "0", s.get(0), 0),
                        new StateSpace.Jump(
                                Integer.toString(s.get(1) == 1 ? slow : fast),
                                s.get(0) - 1,
                                s.get(0) == 1 ? 1 : s.get(1))));

        Agreement.assertFormulas(
                WORKING_VACATIONS,
                List.of("lambda=1", "theta=3", "mu=" + fast, "nu=" + slow, "m=4"),
                Map.of(
                        "L",
                        reference.mean(s -> s.get(0)),
                        "p(0,m)",
                        reference.probability(List.of(4, 0)::equals),
                        "prob(away == 1)",
                        reference.mean(s -> s.get(1))));
    }
}
