package org.qderive.independent;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apfloat.Apfloat;
import org.qderive.independent.StateSpace.Jump;

/** The time until a chain, written out state by state, comes to its end. Its systems are solved by Gauss–Seidel sweeps, in floating point. */
final class Absorption {
    private final Map<List<Integer>, Apfloat> start = new HashMap<>();
    private final Map<List<Integer>, Map<List<Integer>, Apfloat>> rates = new LinkedHashMap<>();
    private final List<Integer> end;

    /** @param first weights, which need not sum to 1 */
    Absorption(List<Jump> first, Function<List<Integer>, List<Jump>> jumps, List<Integer> end) {
        this.end = end;
        Apfloat total = first.stream().map(jump -> Floats.number(jump.rate())).reduce(Apfloat.ZERO, Floats.MATH::add);
        first.forEach(jump ->
                start.merge(jump.target(), Floats.MATH.divide(Floats.number(jump.rate()), total), Floats.MATH::add));
        for (Deque<List<Integer>> open = new ArrayDeque<>(start.keySet()); !open.isEmpty(); ) {
            List<Integer> state = open.removeFirst();
            if (!state.equals(end) && !rates.containsKey(state)) {
                Map<List<Integer>, Apfloat> row = new HashMap<>();
                jumps.apply(state).stream()
                        .filter(jump -> Floats.number(jump.rate()).signum() > 0)
                        .forEach(jump -> row.merge(jump.target(), Floats.number(jump.rate()), Floats.MATH::add));
                rates.put(state, row);
                open.addAll(row.keySet());
            }
        }
    }

    private static Apfloat sum(Map<List<Integer>, Apfloat> weights, Function<List<Integer>, Apfloat> value) {
        return weights.entrySet().stream()
                .map(entry -> Floats.MATH.multiply(entry.getValue(), value.apply(entry.getKey())))
                .reduce(Apfloat.ZERO, Floats.MATH::add);
    }

    /** The f with (s − Q)·f = gain, which has a given value at the end. */
    private Function<List<Integer>, Apfloat> solve(Function<List<Integer>, Apfloat> gain, Apfloat s, Apfloat last) {
        Map<List<Integer>, Apfloat> values = new HashMap<>(Map.of(end, last));
        Function<List<Integer>, Apfloat> value = state -> values.getOrDefault(state, Apfloat.ZERO);
        List<List<Integer>> order = rates.keySet().stream()
                .sorted(Comparator.comparing(state -> state.get(0)))
                .toList();
        for (boolean changing = true; changing; ) {
            changing = false;
            for (List<Integer> state : order) {
                Apfloat next = Floats.MATH.divide(
                        Floats.MATH.add(gain.apply(state), sum(rates.get(state), value)),
                        Floats.MATH.add(s, sum(rates.get(state), any -> Apfloat.ONE)));
                changing |= Floats.MATH.subtract(next, value.apply(state)).scale() > -48;
                values.put(state, next);
            }
        }
        return value;
    }

    Apfloat moment(int order) {
        Function<List<Integer>, Apfloat> moment = state -> Apfloat.ONE;
        for (int k = 1; k <= order; k++) {
            Apfloat factor = Floats.number("" + k);
            moment = solve(moment.andThen(lower -> Floats.MATH.multiply(lower, factor)), Apfloat.ZERO, Apfloat.ZERO);
        }
        return sum(start, moment);
    }

    Apfloat reward(Function<List<Integer>, Object> rate) {
        return sum(start, solve(state -> Floats.number(rate.apply(state).toString()), Apfloat.ZERO, Apfloat.ZERO));
    }

    Apfloat transform(String s) {
        return sum(start, solve(state -> Apfloat.ZERO, Floats.number(s), Apfloat.ONE));
    }

    /** By the Taylor series of the backward equations. */
    Apfloat tail(String time) {
        Map<List<Integer>, Apfloat> term =
                rates.keySet().stream().collect(Collectors.toMap(state -> state, state -> Apfloat.ONE));
        Apfloat tail = Apfloat.ZERO;
        for (int k = 1; term.values().stream().anyMatch(entry -> entry.scale() > -48); k++) {
            Map<List<Integer>, Apfloat> last = term;
            Function<List<Integer>, Apfloat> value = state -> last.getOrDefault(state, Apfloat.ZERO);
            Apfloat step = Floats.MATH.divide(Floats.number(time), Floats.number("" + k));
            tail = Floats.MATH.add(tail, sum(start, value));
            term = rates.keySet().stream()
                    .collect(Collectors.toMap(
                            state -> state,
                            state -> Floats.MATH.multiply(
                                    step,
                                    sum(
                                            rates.get(state),
                                            next -> Floats.MATH.subtract(value.apply(next), value.apply(state))))));
        }
        return tail;
    }
}
