package org.qderive.independent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apfloat.Apfloat;
import org.qderive.math.algebra.Vectors;

/** A chain that is written out state by state from Java code, and solved in floating point with no use of its structure. */
final class StateSpace {
    /** A jump and its rate, as a fraction in text. */
    record Jump(String rate, List<Integer> target) {
        Jump(String rate, Integer... target) {
            this(rate, List.of(target));
        }
    }

    final List<List<Integer>> states = new ArrayList<>();
    private final List<Map<Integer, Apfloat>> rates = new ArrayList<>();
    private List<Apfloat> distribution;
    private double[] roughDistribution;

    /** The states that the jumps reach from a start, without those that are not allowed. */
    StateSpace(List<Integer> start, Predicate<List<Integer>> allowed, Function<List<Integer>, List<Jump>> jumps) {
        Map<List<Integer>, Integer> positions = new HashMap<>(Map.of(start, 0));
        states.add(start);
        for (int from = 0; from < states.size(); from++) {
            Map<Integer, Apfloat> row = new HashMap<>();
            for (Jump jump : jumps.apply(states.get(from))) {
                List<Integer> target = jump.target;
                Apfloat rate = Floats.number(jump.rate);
                if (rate.signum() > 0 && allowed.test(target) && !target.equals(states.get(from))) {
                    if (positions.putIfAbsent(target, states.size()) == null) {
                        states.add(target);
                    }
                    row.merge(positions.get(target), rate, Floats.MATH::add);
                }
            }
            rates.add(row);
        }
    }

    /** The stationary distribution by state reduction. The start must be recurrent. */
    private List<Apfloat> distribution() {
        if (distribution == null) {
            List<Map<Integer, Apfloat>> rows =
                    rates.stream().<Map<Integer, Apfloat>>map(HashMap::new).toList();
            for (int k = states.size() - 1; k > 0; k--) {
                int last = k;
                Map<Integer, Apfloat> lower = new HashMap<>(rows.get(k));
                lower.keySet().removeIf(target -> target >= last);
                Apfloat leaving = lower.values().stream().reduce(Apfloat.ZERO, Floats.MATH::add);
                for (Map<Integer, Apfloat> row : rows.subList(0, k)) {
                    Apfloat share = row.computeIfPresent(k, (target, rate) -> Floats.MATH.divide(rate, leaving));
                    if (share != null) {
                        lower.forEach((target, rate) ->
                                row.merge(target, Floats.MATH.multiply(share, rate), Floats.MATH::add));
                    }
                }
            }
            List<Apfloat> weights = new ArrayList<>(List.of(Apfloat.ONE));
            for (int k = 1; k < states.size(); k++) {
                int state = k;
                weights.add(IntStream.range(0, k)
                        .filter(i -> rows.get(i).containsKey(state))
                        .mapToObj(i ->
                                Floats.MATH.multiply(weights.get(i), rows.get(i).get(state)))
                        .reduce(Apfloat.ZERO, Floats.MATH::add));
            }
            Apfloat total = weights.stream().reduce(Apfloat.ZERO, Floats.MATH::add);
            distribution = weights.stream()
                    .map(weight -> Floats.MATH.divide(weight, total))
                    .toList();
        }
        return distribution;
    }

    /** The stationary distribution in double precision, by Gauss–Seidel sweeps. They reach chains with two long sides. */
    private double[] roughDistribution() {
        if (roughDistribution == null) {
            record Inflow(int source, double rate) {}
            List<List<Inflow>> inflows = Vectors.of(states.size(), state -> new ArrayList<>());
            double[] outflow = new double[states.size()];
            IntStream.range(0, states.size())
                    .forEach(source -> rates.get(source).forEach((target, rate) -> {
                        inflows.get(target).add(new Inflow(source, rate.doubleValue()));
                        outflow[source] += rate.doubleValue();
                    }));
            roughDistribution = new double[states.size()];
            roughDistribution[0] = 1;
            for (double change = 1; change > 1e-14; ) {
                change = 0;
                for (int state = 0; state < states.size(); state++) {
                    double inflow = 0;
                    for (Inflow each : inflows.get(state)) {
                        inflow += roughDistribution[each.source] * each.rate;
                    }
                    // A step that falls a little short cannot swing for ever.
                    double step = 0.9 * (inflow / outflow[state] - roughDistribution[state]);
                    roughDistribution[state] += step;
                    change += Math.abs(step);
                }
            }
        }
        return roughDistribution;
    }

    double roughMean(ToDoubleFunction<List<Integer>> function) {
        double[] weights = roughDistribution();
        return IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * function.applyAsDouble(states.get(i)))
                        .sum()
                / Arrays.stream(weights).sum();
    }

    /** The steady-state mean of a function whose values are fractions in text. */
    Apfloat mean(Function<List<Integer>, Object> function) {
        return mean(distribution(), function);
    }

    Apfloat mean(List<Apfloat> weights, Function<List<Integer>, Object> function) {
        return IntStream.range(0, states.size())
                .mapToObj(i -> Floats.MATH.multiply(
                        weights.get(i),
                        Floats.number(function.apply(states.get(i)).toString())))
                .reduce(Apfloat.ZERO, Floats.MATH::add);
    }

    Apfloat probability(Predicate<List<Integer>> event) {
        return IntStream.range(0, states.size())
                .filter(i -> event.test(states.get(i)))
                .mapToObj(distribution()::get)
                .reduce(Apfloat.ZERO, Floats.MATH::add);
    }

    Floats generator() {
        return Floats.of(
                states.size(),
                states.size(),
                (i, j) -> i.equals(j)
                        ? rates.get(i).values().stream()
                                .reduce(Apfloat.ZERO, Floats.MATH::add)
                                .negate()
                        : rates.get(i).getOrDefault(j, Apfloat.ZERO));
    }

    /** The distribution at a time, by the Taylor series of the matrix exponential, whose cancellation the spare digits absorb. */
    List<Apfloat> lawAt(String time) {
        List<Apfloat> term = IntStream.range(0, states.size())
                .mapToObj(i -> i == 0 ? (Apfloat) Apfloat.ONE : Apfloat.ZERO)
                .toList();
        Apfloat[] sum = term.toArray(Apfloat[]::new);
        for (int k = 1; term.stream().anyMatch(entry -> entry.signum() != 0 && entry.scale() > -90); k++) {
            Apfloat step = Floats.MATH.divide(Floats.number(time), Floats.number(Integer.toString(k)));
            Apfloat[] next = Collections.nCopies(states.size(), Apfloat.ZERO).toArray(Apfloat[]::new);
            for (int i = 0; i < states.size(); i++) {
                for (Map.Entry<Integer, Apfloat> jump : rates.get(i).entrySet()) {
                    Apfloat flow = Floats.MATH.multiply(Floats.MATH.multiply(term.get(i), step), jump.getValue());
                    next[jump.getKey()] = Floats.MATH.add(next[jump.getKey()], flow);
                    next[i] = Floats.MATH.subtract(next[i], flow);
                }
            }
            term = List.of(next);
            Arrays.setAll(sum, i -> Floats.MATH.add(sum[i], next[i]));
        }
        return List.of(sum);
    }

    /** The mean time from the start to a set of states, by Gauss–Jordan elimination. */
    Apfloat passage(Predicate<List<Integer>> target) {
        List<Integer> before = IntStream.range(0, states.size())
                .filter(i -> !target.test(states.get(i)))
                .boxed()
                .toList();
        Floats generator = generator();
        return new Floats(Floats.of(before.size(), before.size(), (i, j) -> generator.get(before.get(i), before.get(j)))
                        .inverse()
                        .rows()
                        .subList(0, 1))
                .total()
                .negate();
    }
}
