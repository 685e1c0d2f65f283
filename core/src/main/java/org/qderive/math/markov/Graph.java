package org.qderive.math.markov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Lazy;

/** A directed graph in compressed rows. The edges are numbered, those out of each state in a run. */
final class Graph {
    private final int[] first;
    private final int[] targets;
    private final Lazy<Classes> classes = new Lazy<>(() -> new Classes(this));

    /** @param first the first edge of each state, and then the number of edges */
    Graph(int[] first, int[] targets) {
        this.first = first;
        this.targets = targets;
    }

    static Graph of(List<List<Integer>> successors) {
        int[] first = new int[successors.size() + 1];
        for (int state = 0; state < successors.size(); state++) {
            first[state + 1] = first[state] + successors.get(state).size();
        }
        return new Graph(
                first,
                successors.stream()
                        .flatMap(List::stream)
                        .mapToInt(state -> state)
                        .toArray());
    }

    int size() {
        return first.length - 1;
    }

    /** The edges of a state run from its first up to that of the next state. */
    int first(int state) {
        return first[state];
    }

    int target(int edge) {
        return targets[edge];
    }

    /** The edge between two states, or a negative number. The targets of each state must be in order. */
    int edge(int from, int to) {
        return Arrays.binarySearch(targets, first[from], first[from + 1], to);
    }

    Classes classes() {
        return classes.get();
    }

    /**
     * About the operations that removing the states in their order takes: at each, the square of the number of later states that the
     * earlier ones touch.
     */
    double fill() {
        int[] earliest = IntStream.range(0, size()).toArray();
        for (int from = 0; from < size(); from++) {
            for (int edge = first[from]; edge < first[from + 1]; edge++) {
                int later = Math.max(from, targets[edge]);
                earliest[later] = Math.min(earliest[later], Math.min(from, targets[edge]));
            }
        }
        int[] joining = new int[size()];
        Arrays.stream(earliest).forEach(state -> joining[state]++);
        double work = 0;
        long front = 0;
        for (int joined : joining) {
            front += joined - 1;
            work += (double) front * front;
        }
        return work;
    }
}
