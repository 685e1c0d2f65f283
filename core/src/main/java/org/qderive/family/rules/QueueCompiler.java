package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.QueueModel;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.TransitionSystem;

/**
 * Compiles rules with an unbounded variable to a level-and-phase generator. Consecutive values of that variable are
 * grouped into one level wherever a move would otherwise skip a level.
 */
public final class QueueCompiler<T> {
    private final Rules<T> rules;
    private final Optional<Integer> capacity;
    private final Reachable<T> reachable;
    private final List<Long> cuts = new ArrayList<>();
    private final List<List<Long>> phases;
    private final Map<List<Long>, Integer> positions = new HashMap<>();

    public QueueCompiler(Rules<T> rules, Optional<Integer> capacity) {
        this.rules = rules;
        this.capacity = capacity;
        reachable = new Reachable<>(rules, capacity);
        cut();
        phases = IntStream.range(0, cuts.size() - 1)
                .mapToObj(this::states)
                .flatMap(List::stream)
                .map(Point::phase)
                .distinct()
                .sorted(TransitionSystem.ORDER)
                .toList();
        phases.forEach(phase -> positions.put(phase, positions.size()));
    }

    static void requireNarrow(long states) {
        if (states > Generator.PHASE_LIMIT) {
            throw new TooLargeException(
                    "a level has more than the limit of " + Generator.PHASE_LIMIT
                            + " states, counting each phase once for each customer of the longest jump. Narrow the ranges of the variables, or the jumps");
        }
    }

    private boolean admits(Point state) {
        return capacity.map(most -> state.level() <= most).orElse(true);
    }

    /** Ends each level as early as the moves that cross its beginning allow. The last one lies among the regular levels. */
    private void cut() {
        NavigableMap<Long, Long> spans = new TreeMap<>();
        reachable
                .explored()
                .forEach((state, moves) -> moves.stream()
                        .map(state::after)
                        .filter(this::admits)
                        .forEach(next -> spans.merge(
                                Math.min(state.level(), next.level()),
                                Math.max(state.level(), next.level()),
                                Math::max)));
        boolean endless = reachable.endless().isPresent();
        long start = reachable.lowest();
        cuts.add(start);
        long crossed = start;
        do {
            start = cuts.get(cuts.size() - 1);
            while (!spans.isEmpty() && spans.firstKey() < start) {
                crossed = Math.max(crossed, spans.pollFirstEntry().getValue());
            }
            cuts.add(Math.max(start + reachable.stride(), crossed + 1));
            if (cuts.size() > Generator.STATE_LIMIT) {
                throw Search.tooMany();
            }
        } while (endless ? start < reachable.regularFrom() : cuts.get(cuts.size() - 1) < reachable.regularFrom());
    }

    private long start(int level) {
        int listed = Math.min(level, cuts.size() - 1);
        return cuts.get(listed) + (level - listed) * reachable.stride();
    }

    private List<Point> states(int level) {
        List<Point> states = new ArrayList<>();
        if (level >= 0) {
            for (long count = reachable.occupiedFrom(start(level));
                    count
                            < Math.min(
                                    start(level + 1),
                                    reachable.endless().isPresent() ? Long.MAX_VALUE : reachable.regularFrom());
                    count = reachable.occupiedFrom(count + 1)) {
                for (List<Long> phase : reachable.phasesAt(count)) {
                    states.add(new Point(count, phase));
                }
                requireNarrow(states.size());
            }
        }
        return states;
    }

    public QueueModel<T> model(Optional<Integer> servers) {
        List<Level<T>> levels = Vectors.of(cuts.size() - 1, this::level);
        Generator<T> generator = reachable
                .endless()
                .map(high -> Generator.infinite(
                        levels, this::level, level(levels.size(), high.germs(), state -> high.from(state.phase()))))
                .orElseGet(() -> Generator.finite(levels));
        TransitionSystem system = rules.finish(phases);
        return new QueueModel<>(system.labels("phase"), servers, generator, new QueueModel.ByRules(system));
    }

    private Level<T> level(int level) {
        return level(
                level,
                rules.domain(),
                state -> Objects.requireNonNullElseGet(reachable.explored().get(state), () -> rules.from(state)));
    }

    private <S> Level<S> level(int level, Field<S> field, Function<Point, List<Move<S>>> moves) {
        List<Point> states = states(level);
        List<Map<Point, S>> rows = new ArrayList<>();
        List<S> admitted = new ArrayList<>();
        List<S> refused = new ArrayList<>();
        for (Point state : states) {
            Map<Point, S> row = new HashMap<>();
            Map<Boolean, S> arrivals = new HashMap<>(Map.of(true, field.zero(), false, field.zero()));
            for (Move<S> move : moves.apply(state)) {
                row.merge(state.after(move), move.rate(), field::add);
                if (move.jump() > 0) {
                    arrivals.merge(
                            admits(state.after(move)), field.multiply(move.rate(), field.of(move.jump())), field::add);
                }
            }
            row.remove(state);
            rows.add(row);
            admitted.add(requireNonNull(arrivals.get(true)));
            refused.add(requireNonNull(arrivals.get(false)));
        }
        S zero = field.zero();
        Function<List<Point>, Matrix<S>> block = targets -> Matrix.of(
                field, states.size(), targets.size(), (i, j) -> rows.get(i).getOrDefault(targets.get(j), zero));
        return new Level<>(
                start(level),
                Vectors.map(
                        states,
                        state -> new Level.State(
                                (int) (state.level() - start(level)), requireNonNull(positions.get(state.phase())))),
                new Blocks<>(block.apply(states(level + 1)), block.apply(states), block.apply(states(level - 1))),
                List.copyOf(admitted),
                List.copyOf(refused));
    }
}
