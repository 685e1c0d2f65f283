package org.qderive.family.rules;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.qderive.failure.TooLargeException;
import org.qderive.family.queue.Generator;

/** The states that can be reached from the initial one without passing a ceiling, and their moves. */
final class Search<T> {
    private final Function<Point, List<Move<T>>> movesFrom;
    private final Map<Point, List<Move<T>>> explored = new LinkedHashMap<>();
    private final Set<Point> waiting = new LinkedHashSet<>();

    Search(Point initial, Function<Point, List<Move<T>>> movesFrom) {
        this.movesFrom = movesFrom;
        waiting.add(initial);
    }

    Map<Point, List<Move<T>>> explored() {
        return Collections.unmodifiableMap(explored);
    }

    /** The states that are known to be reachable, but are not explored. */
    Set<Point> waiting() {
        return Collections.unmodifiableSet(waiting);
    }

    /** Takes a state as reachable, and tells whether that is news. */
    boolean add(Point state) {
        return !explored.containsKey(state) && waiting.add(state);
    }

    /** Explores every state whose level is below the ceiling. */
    void exploreBelow(long ceiling) {
        Deque<Point> open = waiting.stream()
                .filter(state -> state.level() < ceiling)
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            if (explored.size() >= Generator.STATE_LIMIT) {
                throw tooMany();
            }
            Point state = open.removeFirst();
            List<Move<T>> moves = movesFrom.apply(state);
            waiting.remove(state);
            explored.put(state, moves);
            moves.stream()
                    .map(state::after)
                    .filter(this::add)
                    .filter(next -> next.level() < ceiling)
                    .forEach(open::addLast);
        }
    }

    /** Explores below the ceiling, and tells whether the states end there. */
    boolean endsBelow(long ceiling) {
        try {
            exploreBelow(ceiling);
        } catch (TooLargeException endless) {
            return false;
        }
        return waiting.isEmpty();
    }

    static TooLargeException tooMany() {
        return new TooLargeException("the rules reach more than the limit of " + Generator.STATE_LIMIT
                + " states, not counting levels that repeat. Narrow the ranges of the variables");
    }
}
