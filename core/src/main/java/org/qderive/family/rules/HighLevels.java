package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Reach;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;

/**
 * The phases that can occur above a ceiling, and their moves there. The levels from the ceiling on are taken in bands as
 * high as the longest jump, so that no move skips a band.
 */
final class HighLevels<T> {
    private final Germs<T> germs;
    private final Map<List<Long>, List<Move<Germ<T>>>> moves = new LinkedHashMap<>();
    private final List<List<Long>> phases;
    private final Map<List<Long>, Integer> positions = new HashMap<>();
    private final int band;
    private final Lazy<Reach> reach = new Lazy<>(() -> new Reach(pattern(1), pattern(0), pattern(-1)));

    /** @param entered the states in which the ceiling can be passed */
    HighLevels(Rules<T> rules, Set<Point> entered) {
        germs = new Germs<>(rules.domain());
        Deque<List<Long>> open = entered.stream().map(Point::phase).collect(Collectors.toCollection(ArrayDeque::new));
        long longest = 1;
        while (!open.isEmpty()) {
            List<Long> phase = open.removeFirst();
            if (!moves.containsKey(phase)) {
                moves.put(phase, rules.eventually(phase, germs));
                for (Move<Germ<T>> move : from(phase)) {
                    open.addLast(move.phase());
                    longest = Math.max(longest, Math.abs(move.jump()));
                }
                QueueCompiler.requireNarrow(moves.size() * longest);
            }
        }
        phases = List.copyOf(moves.keySet());
        phases.forEach(phase -> positions.put(phase, positions.size()));
        band = (int) longest;
    }

    Germs<T> germs() {
        return germs;
    }

    int band() {
        return band;
    }

    List<Move<Germ<T>>> from(List<Long> phase) {
        return requireNonNull(moves.get(phase));
    }

    /** The least ceiling above which the moves are the eventual ones, and whose first band holds these states. */
    long leastCeiling(Set<Point> entered) {
        BigInteger settled = germs.from()
                .orElseThrow(
                        () -> new UndecidedException(
                                "the level from which the rules keep one form depends on a symbol. Give it a value with --set NAME=VALUE"));
        return Math.max(
                settled.longValueExact(),
                entered.stream().mapToLong(Point::level).max().orElseThrow() - band + 1);
    }

    private int index(long offset, List<Long> phase) {
        return (int) offset * phases.size() + requireNonNull(positions.get(phase));
    }

    private Point point(long start, int index) {
        return new Point(start + index / phases.size(), phases.get(index % phases.size()));
    }

    private List<BitSet> pattern(int step) {
        return Vectors.of(band * phases.size(), index -> {
            Point state = point(0, index);
            return bits(
                    from(state.phase()).stream()
                            .map(state::after)
                            .filter(next -> Math.floorDiv(next.level(), band) == step),
                    (long) step * band);
        });
    }

    private BitSet bits(Stream<Point> states, long start) {
        return states.mapToInt(state -> index(state.level() - start, state.phase()))
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** The states below the ceiling in which excursions from these states above it can end. */
    List<Point> landings(Set<Point> entered, long ceiling) {
        return reach.get().landings(bits(entered.stream(), ceiling)).stream()
                .mapToObj(index -> point(ceiling - band, index))
                .toList();
    }

    /** The reachable states of each band, given all the states in which the ceiling can be passed. */
    Reach.Orbit bands(Set<Point> entered, long ceiling) {
        return reach.get().orbit(reach.get().closure(bits(entered.stream(), ceiling)));
    }

    /** The reachable phases so many levels above the ceiling. */
    Stream<List<Long>> phasesAt(Reach.Orbit bands, long height) {
        int start = (int) (height % band) * phases.size();
        return bands.at(BigInteger.valueOf(height / band)).get(start, start + phases.size()).stream()
                .mapToObj(phases::get);
    }
}
