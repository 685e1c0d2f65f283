package org.qderive.family.rules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.family.queue.Reach;
import org.qderive.model.system.TransitionSystem;

/** The states that a model with an unbounded variable can reach, which may be infinitely many. */
final class Reachable<T> {
    /** How far the search goes, in the hope of an end, when the rules cannot be followed to high levels. */
    private static final int HOPEFUL_LEVELS = 10_000;

    private final Search<T> search;
    private final NavigableMap<Long, List<List<Long>>> low = new TreeMap<>();
    private final Optional<HighLevels<T>> high;
    private final Optional<Reach.Orbit> bands;
    private long ceiling;

    Reachable(Rules<T> rules, Optional<Integer> capacity) {
        search = new Search<>(rules.initial(), rules::from);
        ceiling = capacity.map(Long::valueOf).orElse(rules.initial().level()) + 1;
        if (rules.initial().level() >= ceiling) {
            throw new BadInputException("the initial state has more customers than the capacity, " + (ceiling - 1)
                    + ". Change 'initial' or 'capacity'");
        }
        search.exploreBelow(ceiling);
        high = capacity.isPresent() ? Optional.empty() : climb(rules);
        bands = high.map(levels -> levels.bands(search.waiting(), ceiling));
        search.explored()
                .keySet()
                .forEach(state -> low.computeIfAbsent(state.level(), level -> new ArrayList<>())
                        .add(state.phase()));
    }

    /** Raises the ceiling until the rules keep one form above it, and follows every excursion above it back down. */
    private Optional<HighLevels<T>> climb(Rules<T> rules) {
        for (; !search.waiting().isEmpty(); search.exploreBelow(ceiling)) {
            HighLevels<T> levels;
            long least;
            try {
                levels = new HighLevels<>(rules, search.waiting());
                least = levels.leastCeiling(search.waiting());
            } catch (QderiveException unruly) {
                return requireEnd(rules, unruly);
            }
            if (least > ceiling) {
                ceiling = least;
            } else if (levels.landings(search.waiting(), ceiling).stream()
                    .filter(search::add)
                    .toList()
                    .isEmpty()) {
                return Optional.of(levels);
            }
        }
        return Optional.empty();
    }

    /** A family of rules may grow with the level, so a few of its moves are tried first: if they climb on, the model does. */
    private Optional<HighLevels<T>> requireEnd(Rules<T> rules, QderiveException otherwise) {
        ceiling += HOPEFUL_LEVELS;
        if (!new Search<>(rules.initial(), rules.ascents()).endsBelow(ceiling) || !search.endsBelow(ceiling)) {
            throw otherwise;
        }
        return Optional.empty();
    }

    /** The moves of the states that have been looked at one by one. No other state has a jump longer than the stride. */
    Map<Point, List<Move<T>>> explored() {
        return search.explored();
    }

    /** The high levels, if the states never end. */
    Optional<HighLevels<T>> endless() {
        return high.filter(levels ->
                !bands.orElseThrow().from(BigInteger.valueOf(Long.MAX_VALUE)).isEmpty());
    }

    long lowest() {
        return low.firstKey();
    }

    /** A level from which the reachable phases repeat, or from which there are none. */
    long regularFrom() {
        return high.map(levels -> ceiling + (bands.orElseThrow().cycle() + 1L) * levels.band())
                .orElse(low.lastKey() + 1);
    }

    /** A number of levels after which the phases repeat, and that no jump from a high level exceeds. */
    long stride() {
        return high.map(levels -> (long) levels.band() * bands.orElseThrow().period())
                .orElse(1L);
    }

    List<List<Long>> phasesAt(long level) {
        Stream<List<Long>> phases = level < ceiling || high.isEmpty()
                ? low.getOrDefault(level, List.of()).stream()
                : high.get().phasesAt(bands.orElseThrow(), level - ceiling);
        return phases.sorted(TransitionSystem.ORDER).toList();
    }

    /** The least level from one on that has a state, or else {@link #regularFrom}. It skips long gaps at once. */
    long occupiedFrom(long level) {
        return level >= ceiling
                ? level
                : Objects.requireNonNullElse(low.ceilingKey(level), high.isPresent() ? ceiling : regularFrom());
    }
}
