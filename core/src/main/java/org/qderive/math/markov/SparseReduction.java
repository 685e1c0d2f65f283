package org.qderive.math.markov;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.work.Work;

/** {@link StateReduction} for a sparse chain. It removes states in an {@link EliminationOrder}, and hands over the dense rest. */
public final class SparseReduction<T> {
    /** About a minute of work. */
    public static final long OPERATION_LIMIT = 200_000_000;

    /** Each state takes about a kilobyte. */
    private static final int STATE_LIMIT = 1_000_000;

    /** A removed state: its rate of leaving, its rates at that time, and those into it over its rate of leaving. */
    private record Step<T>(int state, T leaving, Map<Integer, T> rates, Map<Integer, T> shares) {}

    private final Field<T> field;
    private final List<Map<Integer, T>> out;
    private final List<Set<Integer>> in;
    private final List<T> exits;
    private final List<Step<T>> steps = new ArrayList<>();
    private final List<Integer> core;
    private final StateReduction<T> dense;
    private long entries;

    /**
     * Reduces a chain.
     *
     * @throws TooLargeException if that takes more than so many operations
     */
    public SparseReduction(Rates<T> rates, List<T> exitRates, long operations) {
        if (rates.size() > STATE_LIMIT) {
            throw new TooLargeException("this needs the states to be eliminated one by one, and the limit for that is "
                    + STATE_LIMIT + " states. Make the model smaller");
        }
        EliminationOrder order = EliminationOrder.within(rates.graph(), operations)
                .orElseThrow(() -> new TooLargeException("eliminating the " + rates.size()
                        + " states takes more than the limit of " + operations / 1_000_000
                        + " million operations. Make the model smaller"));
        field = rates.field();
        out = Vectors.of(rates.size(), state -> new HashMap<>(rates.from(state)));
        in = Vectors.of(rates.size(), i -> new HashSet<>());
        IntStream.range(0, rates.size())
                .forEach(i -> out.get(i).keySet().forEach(j -> in.get(j).add(i)));
        exits = new ArrayList<>(exitRates);
        for (int state : order.removed()) {
            Work.report("removing states", steps.size(), rates.size());
            remove(state);
        }
        core = order.core();
        entries += (long) core.size() * core.size();
        T zero = field.zero();
        dense = StateReduction.withExits(
                Matrix.of(
                        field,
                        core.size(),
                        core.size(),
                        (i, j) -> out.get(core.get(i)).getOrDefault(core.get(j), zero)),
                Vectors.map(core, exits::get));
    }

    /** The expected occupation times of a stay. */
    public static <T> List<T> solve(Sojourn<T> stay) {
        return new SparseReduction<>(stay.rates(), stay.exits(), OPERATION_LIMIT).occupation(stay.start());
    }

    private void remove(int state) {
        Map<Integer, T> rates = out.get(state);
        T leaving = field.add(exits.get(state), field.sum(List.copyOf(rates.values())));
        Map<Integer, T> shares = new HashMap<>();
        rates.keySet().forEach(target -> in.get(target).remove(state));
        for (int source : in.get(state)) {
            Map<Integer, T> row = out.get(source);
            T share = field.divide(requireNonNull(row.remove(state)), leaving);
            shares.put(source, share);
            exits.set(source, field.add(exits.get(source), field.multiply(share, exits.get(state))));
            rates.forEach((target, rate) -> {
                if (target != source) {
                    row.merge(target, field.multiply(share, rate), field::add);
                    in.get(target).add(source);
                }
            });
        }
        entries += rates.size() + shares.size() + 1;
        steps.add(new Step<>(state, leaving, rates, shares));
    }

    /** The operations that one call of {@link #occupation} takes. */
    long entries() {
        return entries;
    }

    /** The mean time spent in each state before the exit, given the weights of the starts. */
    public List<T> occupation(List<T> start) {
        List<T> times = new ArrayList<>(start);
        for (Step<T> step : steps) {
            if (!field.isZero(times.get(step.state))) {
                T direct = field.divide(times.get(step.state), step.leaving);
                times.set(step.state, direct);
                step.rates.forEach((target, rate) ->
                        times.set(target, field.add(times.get(target), field.multiply(direct, rate))));
            }
        }
        List<T> inCore = dense.occupation(Vectors.map(core, times::get));
        IntStream.range(0, core.size()).forEach(k -> times.set(core.get(k), inCore.get(k)));
        for (int k = steps.size() - 1; k >= 0; k--) {
            int state = steps.get(k).state;
            steps.get(k)
                    .shares
                    .forEach((source, share) ->
                            times.set(state, field.add(times.get(state), field.multiply(times.get(source), share))));
        }
        return Collections.unmodifiableList(times);
    }
}
