package org.qderive.family.chain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;

/**
 * Kolmogorov's criterion for an irreducible chain: it is reversible exactly when the product of the rates around every
 * cycle is the same in both directions. The cycles that close a spanning tree are enough.
 */
public final class Kolmogorov<T> {
    /** States in order, of which the last leads back to the first, and the product of the rates each way round. */
    public record Cycle<T>(List<Integer> states, T forward, T backward) {}

    private final Rates<T> rates;
    private final Field<T> field;
    private final Lazy<Map<Integer, Integer>> spanning = new Lazy<>(() -> tree(0, -1));

    public Kolmogorov(Rates<T> rates) {
        this.rates = rates;
        field = rates.field();
    }

    /** For each state, the one before it on a shortest path from the root, in the order in which they are found, up to a goal. */
    private Map<Integer, Integer> tree(int root, int goal) {
        Map<Integer, Integer> found = new LinkedHashMap<>(Map.of(root, root));
        for (Deque<Integer> open = new ArrayDeque<>(List.of(root)); !open.isEmpty() && !found.containsKey(goal); ) {
            int state = open.removeFirst();
            rates.from(state).keySet().stream()
                    .filter(next -> found.putIfAbsent(next, state) == null)
                    .forEach(open::addLast);
        }
        return found;
    }

    private static List<Integer> path(Map<Integer, Integer> tree, int state) {
        Deque<Integer> path = new ArrayDeque<>(List.of(state));
        while (!path.getFirst().equals(tree.get(path.getFirst()))) {
            path.addFirst(requireNonNull(tree.get(path.getFirst())));
        }
        return List.copyOf(path);
    }

    private Stream<List<Integer>> edges() {
        return IntStream.range(0, rates.size())
                .boxed()
                .flatMap(from -> rates.from(from).keySet().stream().map(to -> List.of(from, to)));
    }

    /** The cycles on which the two products are not plainly equal. If a move has no way back, one cycle through it. */
    public Stream<Cycle<T>> doubtful() {
        Optional<List<Integer>> oneWay = edges().filter(
                        edge -> !rates.from(edge.get(1)).containsKey(edge.get(0)))
                .findFirst();
        if (oneWay.isPresent()) {
            List<Integer> back = path(
                    tree(oneWay.get().get(1), oneWay.get().get(0)), oneWay.get().get(0));
            return Stream.of(cycle(Vectors.concat(oneWay.get().subList(0, 1), back.subList(0, back.size() - 1))));
        }
        Map<Integer, Integer> parents = spanning.get();
        return edges().filter(edge -> edge.get(0) < edge.get(1)
                        && !edge.get(0).equals(parents.get(edge.get(1)))
                        && !edge.get(1).equals(parents.get(edge.get(0))))
                .map(edge -> closing(path(parents, edge.get(0)), path(parents, edge.get(1))))
                .filter(cycle -> !field.isZero(field.subtract(cycle.forward, cycle.backward)));
    }

    private Cycle<T> closing(List<Integer> out, List<Integer> back) {
        int shared = (int) IntStream.range(0, Math.min(out.size(), back.size()))
                .takeWhile(k -> out.get(k).equals(back.get(k)))
                .count();
        return cycle(Vectors.concat(
                out.subList(shared - 1, out.size()),
                Vectors.of(back.size() - shared, k -> back.get(back.size() - 1 - k))));
    }

    private Cycle<T> cycle(List<Integer> states) {
        T forward = field.one();
        T backward = field.one();
        for (int k = 0; k < states.size(); k++) {
            int next = states.get((k + 1) % states.size());
            forward = field.multiply(forward, rates.get(states.get(k), next));
            backward = field.multiply(backward, rates.get(next, states.get(k)));
        }
        return new Cycle<>(states, forward, backward);
    }

    /** A multiple of the stationary distribution from detailed balance along the tree, if the chain is plainly reversible. */
    public Optional<List<T>> weights() {
        if (doubtful().iterator().hasNext()) {
            return Optional.empty();
        }
        List<T> weights = new ArrayList<>(Vectors.ones(field, rates.size()));
        spanning.get()
                .forEach((state, parent) -> weights.set(
                        state,
                        state == 0
                                ? field.one()
                                : field.multiply(
                                        weights.get(parent),
                                        field.divide(rates.get(parent, state), rates.get(state, parent)))));
        return Optional.of(List.copyOf(weights));
    }
}
