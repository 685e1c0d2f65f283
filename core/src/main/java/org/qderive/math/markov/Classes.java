package org.qderive.math.markov;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/** The communicating classes of a directed graph, by Kosaraju's algorithm. */
public final class Classes {
    private final List<List<Integer>> successors;
    private final List<List<Integer>> all = new ArrayList<>();
    private final List<List<Integer>> closed = new ArrayList<>();

    /** @param successors for each state, the states that it can jump to */
    public Classes(List<List<Integer>> successors) {
        this.successors = successors;
        int size = successors.size();
        List<List<Integer>> predecessors = Vectors.of(size, i -> new ArrayList<>());
        for (int from = 0; from < size; from++) {
            for (int to : successors.get(from)) {
                predecessors.get(to).add(from);
            }
        }
        List<Integer> finished = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int state = 0; state < size; state++) {
            finished.addAll(explore(successors, state, seen));
        }
        seen.clear();
        for (int k = size - 1; k >= 0; k--) {
            SortedSet<Integer> members = new TreeSet<>(explore(predecessors, finished.get(k), seen));
            if (!members.isEmpty()) {
                all.add(List.copyOf(members));
                if (members.stream().allMatch(state -> members.containsAll(successors.get(state)))) {
                    closed.add(List.copyOf(members));
                }
            }
        }
        all.sort(Comparator.comparing(members -> members.get(0)));
        closed.sort(Comparator.comparing(members -> members.get(0)));
    }

    /** The classes of the graph that has an edge wherever the matrix is not zero. */
    public static <T> Classes of(Matrix<T> rates) {
        return new Classes(Vectors.map(
                rates.rows(),
                row -> IntStream.range(0, row.size())
                        .filter(j -> !rates.field().isZero(row.get(j)))
                        .boxed()
                        .toList()));
    }

    /** The unseen states that can be reached from one, each listed after all that its search found. */
    private static List<Integer> explore(List<List<Integer>> edges, int start, BitSet seen) {
        record Visit(int state, Iterator<Integer> next) {}
        List<Integer> finished = new ArrayList<>();
        Deque<Visit> path = new ArrayDeque<>();
        if (!seen.get(start)) {
            seen.set(start);
            path.push(new Visit(start, edges.get(start).iterator()));
        }
        while (!path.isEmpty()) {
            Iterator<Integer> next = path.getFirst().next;
            if (!next.hasNext()) {
                finished.add(path.pop().state);
                continue;
            }
            int state = next.next();
            if (!seen.get(state)) {
                seen.set(state);
                path.push(new Visit(state, edges.get(state).iterator()));
            }
        }
        return finished;
    }

    /** These states, and all that they lead to. */
    public BitSet reachableFrom(List<Integer> starts) {
        BitSet seen = new BitSet();
        starts.forEach(start -> explore(successors, start, seen));
        return seen;
    }

    public List<List<Integer>> all() {
        return Collections.unmodifiableList(all);
    }

    /** The classes that cannot be left. */
    public List<List<Integer>> closed() {
        return Collections.unmodifiableList(closed);
    }

    /** Classes as a message shows them: "{1, 2} and {3}". */
    public static String describe(List<List<Integer>> classes, IntFunction<String> name) {
        return abridged(classes, " and ", members -> "{" + abridged(members, ", ", name::apply) + "}");
    }

    private static <T> String abridged(List<T> items, String separator, Function<T, String> show) {
        int shown = 8;
        return items.stream().limit(shown).map(show).collect(Collectors.joining(separator))
                + (items.size() > shown ? separator + "…" : "");
    }
}
