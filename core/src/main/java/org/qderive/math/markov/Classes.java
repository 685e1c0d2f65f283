package org.qderive.math.markov;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/** The communicating classes of a directed graph, by Tarjan's algorithm (1972). */
public final class Classes {
    private final Graph graph;
    private final List<List<Integer>> all = new ArrayList<>();
    private final List<List<Integer>> closed = new ArrayList<>();

    /** For each state, the position of its class among the closed ones, or −1. */
    private final int[] ending;

    /** @param successors for each state, the states that it can jump to */
    public Classes(List<List<Integer>> successors) {
        this(Graph.of(successors));
    }

    Classes(Graph graph) {
        this.graph = graph;
        int[] roots = roots(graph);
        Map<Integer, List<Integer>> members = new LinkedHashMap<>();
        BitSet open = new BitSet();
        for (int state = 0; state < graph.size(); state++) {
            members.computeIfAbsent(roots[state], root -> new ArrayList<>(1)).add(state);
            for (int edge = graph.first(state); edge < graph.first(state + 1); edge++) {
                if (roots[graph.target(edge)] != roots[state]) {
                    open.set(roots[state]);
                }
            }
        }
        ending = new int[graph.size()];
        members.forEach((root, states) -> {
            all.add(List.copyOf(states));
            states.forEach(state -> ending[state] = open.get(root) ? -1 : closed.size());
            if (!open.get(root)) {
                closed.add(all.get(all.size() - 1));
            }
        });
    }

    /** For each state, the member of its class that a depth-first search meets first. */
    private static int[] roots(Graph graph) {
        int size = graph.size();
        int[] roots = new int[size];
        Arrays.fill(roots, -1);
        // The states that are met and in no class yet, the place of each among them from 1, and the lowest place that
        // it leads to.
        int[] waiting = new int[size];
        int[] place = new int[size];
        int[] lowest = new int[size];
        int[] path = new int[size];
        int[] nextEdge = IntStream.range(0, size).map(graph::first).toArray();
        int waits = 0;
        for (int start = 0; start < size; start++) {
            path[0] = start;
            for (int depth = place[start] == 0 ? 0 : -1; depth >= 0; ) {
                int state = path[depth];
                if (place[state] == 0) {
                    waiting[waits++] = state;
                    place[state] = waits;
                    lowest[state] = waits;
                }
                if (nextEdge[state] == graph.first(state + 1)) {
                    while (lowest[state] == place[state] && waits >= place[state]) {
                        roots[waiting[--waits]] = state;
                    }
                    depth--;
                } else if (place[graph.target(nextEdge[state])] == 0) {
                    path[++depth] = graph.target(nextEdge[state]);
                } else {
                    int target = graph.target(nextEdge[state]++);
                    lowest[state] = roots[target] < 0 ? Math.min(lowest[state], lowest[target]) : lowest[state];
                }
            }
        }
        return roots;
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

    /** These states, and all that they lead to. */
    public BitSet reachableFrom(List<Integer> starts) {
        BitSet seen = new BitSet();
        starts.forEach(seen::set);
        for (Deque<Integer> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            int state = open.pop();
            for (int edge = graph.first(state); edge < graph.first(state + 1); edge++) {
                if (!seen.get(graph.target(edge))) {
                    seen.set(graph.target(edge));
                    open.push(graph.target(edge));
                }
            }
        }
        return seen;
    }

    /** The position of a state's class among the closed ones; −1 if the state is transient. */
    public int closedClassOf(int state) {
        return ending[state];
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
