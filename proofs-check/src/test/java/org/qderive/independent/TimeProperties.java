package org.qderive.independent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apfloat;
import org.junit.jupiter.api.Test;
import org.qderive.Qderive;
import org.qderive.failure.NoResultException;
import org.qderive.independent.StateSpace.Jump;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Discipline;

/** Random times and the transient distribution, against chains that are written out: the queue's, and that of one customer in it. */
class TimeProperties {
    /** At these loads the levels above this one do not show in 40 digits. */
    private static final int HIGH = 60;

    private static final List<Integer> DONE = List.of(-1);

    /** The tail at 1/2, the second moment and the transform at 2 of the time until a chain is done. */
    private static Map<String, Apfloat> distributionOf(
            String time, List<Jump> start, Function<List<Integer>, List<Jump>> jumps) {
        Absorption chain = new Absorption(start, jumps, DONE);
        return Map.of(
                "prob(" + time + " > 1/2)",
                chain.tail("1/2"),
                "mean(" + time + "^2)",
                chain.moment(2),
                "mean(exp(-2*" + time + "))",
                chain.transform("2"));
    }

    private static Jump weighted(Apfloat weight, List<Integer> state) {
        return new Jump(weight.toString(true), state);
    }

    private static List<Jump> arrivals(StateSpace queue, Function<List<Integer>, List<Jump>> starts) {
        return queue.states.stream()
                .flatMap(state -> starts.apply(state).stream()
                        .map(first -> weighted(
                                Floats.MATH.multiply(queue.probability(state::equals), Floats.number(first.rate())),
                                first.target())))
                .toList();
    }

    /** A state is the level and the phase; a customer's, the rank and the phase. */
    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void aCustomerOfAModulatedQueue(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int servers, @ForAll boolean finite) {
        Random random = new Random(seed);
        List<Integer> arrival = Vectors.of(2, i -> 1 + random.nextInt(2));
        List<Integer> service = Vectors.of(2, i -> 12 + random.nextInt(5));
        int room = finite ? 5 : HIGH;
        StateSpace queue = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) <= room,
                s -> List.of(
                        new Jump("" + arrival.get(s.get(1)), s.get(0) + 1, s.get(1)),
                        new Jump("" + service.get(s.get(1)) * Math.min(s.get(0), servers), s.get(0) - 1, s.get(1)),
                        new Jump("" + (3 + s.get(1)), s.get(0), 1 - s.get(1))));
        Qderive model =
                Qderive.parse("kind: modulated\narrival: %s\nservice: %s\nswitching: [[0, 3], [4, 0]]\nservers: %d\n%s"
                        .formatted(
                                arrival,
                                Vectors.map(service, rate -> rate + "*min(m, " + servers + ")"),
                                servers,
                                finite ? "capacity: 5" : ""));

        for (boolean served : List.of(false, true)) {
            BiFunction<Integer, Integer, List<Integer>> state =
                    (rank, phase) -> rank > servers ? List.of(rank, phase) : served ? List.of(servers, phase) : DONE;
            Agreement.assertEncloses(
                    model,
                    distributionOf(
                            served ? "sojourn" : "wait",
                            arrivals(
                                    queue,
                                    s -> s.get(0) < room
                                            ? List.of(new Jump(
                                                    "" + arrival.get(s.get(1)), state.apply(s.get(0) + 1, s.get(1))))
                                            : List.of()),
                            s -> List.of(
                                    new Jump("" + (3 + s.get(1)), s.get(0), 1 - s.get(1)),
                                    s.get(0) > servers
                                            ? new Jump(
                                                    "" + servers * service.get(s.get(1)),
                                                    state.apply(s.get(0) - 1, s.get(1)))
                                            : new Jump("" + service.get(s.get(1)), DONE))));
        }
    }

    /** Batches, and a server who starts only at a threshold, so that later arrivals matter. A customer's state is the rank, those behind, and the server. */
    @Property(seed = "2", tries = 6, shrinking = ShrinkingMode.OFF)
    void aCustomerWhoIsHelpedByLaterOnes(
            @ForAll @IntRange(min = 1, max = 2) int batch, @ForAll @IntRange(min = 2, max = 4) int threshold) {
        Function<List<Integer>, List<Jump>> moves = s -> List.of(
                new Jump("1", s.get(0) + batch, s.get(0) + batch >= threshold ? 1 : s.get(1)),
                new Jump("" + 60 * s.get(1), s.get(0) - 1, s.get(0) > 1 ? 1 : 0));
        StateSpace queue = new StateSpace(List.of(0, 0), s -> s.get(0) <= HIGH, moves);
        Qderive model = Qderive.parse("""
            kind: rules
            variables: {n: 0..inf, on: 0..1}
            transitions:
              - {rate: 1, set: {n: n + %d, on: 'if(n + %1$d >= %d, 1, on)'}}
              - {rate: 60*on, set: {n: n - 1, on: 'min(n - 1, 1)'}}
            """.formatted(batch, threshold));

        Agreement.assertEncloses(
                model,
                distributionOf(
                        "sojourn",
                        arrivals(
                                queue,
                                s -> Vectors.of(
                                        batch,
                                        k -> new Jump(
                                                "1",
                                                s.get(0) + k + 1,
                                                batch - k - 1,
                                                moves.apply(s).get(0).target().get(1)))),
                        s -> List.of(
                                s.get(2) == 1
                                        ? new Jump("60", s.get(0) == 1 ? DONE : List.of(s.get(0) - 1, 0, 1))
                                        : new Jump(
                                                "1",
                                                s.get(0),
                                                s.get(1) + batch,
                                                s.get(0) + s.get(1) + batch >= threshold ? 1 : 0))));
        Absorption busy = new Absorption(
                List.of(new Jump("1", moves.apply(List.of(0, 0)).get(0).target())),
                s -> moves.apply(s).stream()
                        .filter(jump -> jump.target().get(0) <= HIGH)
                        .map(jump -> jump.target().get(0) == 0 ? new Jump(jump.rate(), DONE) : jump)
                        .toList(),
                DONE);
        Agreement.assertEncloses(model, Map.of("mean(busy^2)", busy.moment(2), "prob(busy > 1/2)", busy.tail("1/2")));
    }

    /** A customer's state is the level, and the level that was found. */
    @Property(seed = "3", tries = 8, shrinking = ShrinkingMode.OFF)
    void theDisciplinesOfOneServer(@ForAll Discipline discipline, @ForAll boolean finite) {
        int room = finite ? 4 : 40;
        StateSpace queue = new StateSpace(
                List.of(0),
                s -> s.get(0) >= 0 && s.get(0) <= room,
                s -> List.of(new Jump("1", s.get(0) + 1), new Jump("16", s.get(0) - 1)));
        Function<List<Integer>, List<Jump>> jumps = s -> {
            int n = s.get(0);
            Jump later = new Jump(n < room ? "1" : "0", n + 1, s.get(1));
            return n == 0
                    ? List.of(new Jump("16", DONE))
                    : switch (discipline) {
                        case FCFS -> List.of(new Jump("16", n - 1, 0));
                        case PS ->
                            List.of(later, new Jump("16/" + n, DONE), new Jump(16 * (n - 1) + "/" + n, n - 1, 0));
                        case LCFS ->
                            List.of(
                                    later,
                                    new Jump("16", n - 1 == s.get(1) ? List.of(0, 0) : List.of(n - 1, s.get(1))));
                        case LCFS_PREEMPTIVE ->
                            List.of(later, new Jump("16", n - 1 == s.get(1) ? DONE : List.of(n - 1, s.get(1))));
                    };
        };
        IntFunction<List<Integer>> first =
                n -> discipline == Discipline.FCFS || (discipline == Discipline.LCFS && n == 0)
                        ? List.of(n, 0)
                        : List.of(
                                n + 1,
                                discipline == Discipline.PS || !finite
                                        ? Math.min(n, discipline == Discipline.LCFS ? 1 : 0)
                                        : n);
        IntFunction<List<Integer>> start =
                n -> discipline == Discipline.PS || discipline == Discipline.FCFS || finite || n == 0
                        ? first.apply(n)
                        : first.apply(discipline == Discipline.LCFS ? 1 : 0);
        Map<String, Apfloat> values = new HashMap<>(distributionOf(
                "sojourn",
                arrivals(queue, s -> s.get(0) < room ? List.of(new Jump("1", start.apply(s.get(0)))) : List.of()),
                jumps));
        values.keySet().removeIf(asked -> discipline == Discipline.PS && !finite && asked.contains("exp"));

        Agreement.assertEncloses(
                Qderive.parse("kind: birth-death\nbirth: 1\ndeath: 16\ndiscipline: " + discipline
                        + (finite ? "\ncapacity: 4" : "")),
                values);
    }

    @Property(seed = "4", tries = 8, shrinking = ShrinkingMode.OFF)
    void theCourseOfTwoQueuesInARow(@ForAll @IntRange(min = 1, max = 4) int second, @ForAll boolean pooled) {
        StateSpace chain = new StateSpace(
                List.of(0, 0),
                s -> s.get(0) >= 0 && s.get(1) >= 0 && s.get(0) + s.get(1) <= 22,
                s -> List.of(
                        new Jump("1/2", s.get(0) + 1, s.get(1)),
                        new Jump("" + (pooled ? s.get(0) : 2), s.get(0) - 1, s.get(1) + 1),
                        new Jump("" + second, s.get(0), s.get(1) - 1)));
        List<Apfloat> distribution = chain.lawAt("1/4");

        Agreement.assertEncloses(
                Qderive.parse(
                        "{kind: rules, variables: {a: 0..inf, b: 0..inf}, transitions: [{rate: 1/2, set: {a: a + 1}}, {rate: %s, set: {a: a - 1, b: b + 1}}, {rate: %d, set: {b: b - 1}}]}"
                                .formatted(pooled ? "a" : "2", second)),
                Map.of(
                        "mean(a*b + a, 1/4)",
                        chain.mean(distribution, s -> s.get(0) * s.get(1) + s.get(0)),
                        "prob(b > 0, 1/4)",
                        chain.mean(distribution, s -> Math.min(s.get(1), 1))));
    }

    @Property(seed = "5", tries = 15, shrinking = ShrinkingMode.OFF)
    void passagesBetweenSymbolicLevels(
            @ForAll @IntRange(min = 3, max = 7) int size, @ForAll @IntRange(min = 2, max = 4) int fitness) {
        Function<List<Integer>, List<Jump>> jumps = s -> List.of(
                new Jump("" + fitness * s.get(0), s.get(0) == size - 1 ? DONE : List.of(s.get(0) + 1)),
                new Jump("" + s.get(0), s.get(0) == 1 ? DONE : List.of(s.get(0) - 1)));
        Absorption chain = new Absorption(List.of(new Jump("1", 1)), jumps, DONE);

        Agreement.assertFormulas(
                Qderive.parse(
                        "{kind: rules, variables: {i: 0..N}, initial: {i: 1}, transitions: [{rate: r*i, set: {i: i + 1}}, {rate: i, when: i < N, set: {i: i - 1}}]}"),
                List.of("N=" + size, "r=" + fitness),
                Map.of(
                        "reach(i == N)",
                        chain.reward(s -> s.get(0) == size - 1 ? fitness * s.get(0) : 0),
                        "reward(i, i == 0 or i == N)",
                        chain.reward(s -> s.get(0))));
    }

    @Property(seed = "6", tries = 20, shrinking = ShrinkingMode.OFF)
    void stepsArePowersOfTheMatrix(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 3) int size,
            @ForAll @IntRange(min = 0, max = 7) int steps) {
        Random random = new Random(seed);
        List<List<String>> rows = Vectors.of(size, i -> {
            List<Integer> weights = Vectors.of(size, j -> random.nextInt(3) + (j == (i + 1) % size ? 1 : 0));
            return Vectors.map(
                    weights,
                    weight -> weight + "/"
                            + weights.stream().mapToInt(each -> each).sum());
        });
        Floats matrix =
                Floats.of(size, size, (i, j) -> Floats.number(rows.get(i).get(j)));
        Floats power = Collections.nCopies(steps, matrix).stream().reduce(Floats.identity(size), Floats::times);
        Floats avoiding = Collections.nCopies(steps, Floats.of(size - 1, size - 1, matrix::get)).stream()
                .reduce(Floats.identity(size - 1), Floats::times);
        Floats distribution = Floats.identity(size)
                .minus(matrix)
                .plus(Floats.of(size, size, (i, j) -> Apfloat.ONE))
                .inverse();
        Floats limit = Floats.of(size, size, (i, j) -> Apfloat.ONE).times(distribution);
        Qderive model = Qderive.parse("kind: dtmc\nmatrix: " + rows);

        Agreement.assertFormulas(
                model,
                List.of("n=" + steps),
                Map.of(
                        "P(1,2,n)",
                        power.get(0, 1),
                        "prob(hit(state == " + size + ") > n)",
                        new Floats(avoiding.rows().subList(0, 1)).total()));
        Agreement.assertEncloses(
                model,
                Map.of(
                        "P(2,1," + steps + ")",
                        power.get(1, 0),
                        "fundamental(1,2)",
                        Floats.identity(size)
                                .minus(matrix)
                                .plus(limit)
                                .inverse()
                                .get(0, 1)));
    }

    @Test
    void aQuantileIsWhereTheTailHasItsValue() {
        Qderive queue = Qderive.kendall("M/E2/1").set("lambda=1").set("mu=2");

        Agreement.assertEncloses(queue, Map.of("prob(wait > quantile(wait, 9/10))", Floats.number("1/10")));
        assertThat(queue.solve("quantile(wait, 1/4)").results().get(0).exact()).contains("0");
    }

    @Test
    void aQueueWithImpatienceDoesNotFixWhoLeaves() {
        Qderive queue = Qderive.parse("{kind: birth-death, birth: 1, death: 1 + n}");

        assertThatThrownBy(() -> queue.solve("prob(wait > 1)"))
                .isInstanceOf(NoResultException.class)
                .hasMessageContaining("who leaves");
    }
}
