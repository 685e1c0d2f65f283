package org.qderive.family.mg1;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.times.Walker;

/** A time as exponential stages. A state ends in the branch that was taken and the number of stages that are left. */
record Staging<T>(Domain<T> domain, List<T> probabilities, long count, List<T> rates) {
    private static List<Long> state(List<Long> prefix, long branch, long left) {
        return Vectors.concat(prefix, List.of(branch, left));
    }

    /** The states in which the time begins, after some other numbers. */
    Map<List<Long>, T> fresh(List<Long> prefix) {
        Map<List<Long>, T> start = new LinkedHashMap<>();
        IntStream.range(0, rates.size())
                .forEach(branch -> start.put(state(prefix, branch, count), probabilities.get(branch)));
        return start;
    }

    /** Those in which it is found at a random moment. */
    Map<List<Long>, T> underWay(List<Long> prefix) {
        List<T> spent = Vectors.of(rates.size(), branch -> domain.divide(probabilities.get(branch), rates.get(branch)));
        T mean = domain.multiply(domain.sum(spent), domain.of(count));
        Map<List<Long>, T> start = new LinkedHashMap<>();
        IntStream.range(0, rates.size())
                .forEach(branch -> LongStream.rangeClosed(1, count)
                        .forEach(left ->
                                start.put(state(prefix, branch, left), domain.divide(spent.get(branch), mean))));
        return start;
    }

    /** @param afterwards the states that the last stage leads to, with their probabilities */
    List<Walker.Move<T>> moves(List<Long> state, Map<List<Long>, T> afterwards) {
        int size = state.size();
        T rate = rates.get(state.get(size - 2).intValue());
        return state.get(size - 1) > 1
                ? List.of(new Walker.Move<>(
                        state(state.subList(0, size - 2), state.get(size - 2), state.get(size - 1) - 1), rate, 0))
                : afterwards.entrySet().stream()
                        .map(next -> new Walker.Move<>(next.getKey(), domain.multiply(rate, next.getValue()), 0))
                        .toList();
    }

    /** One distribution with a probability, and else another. */
    Map<List<Long>, T> either(T chance, Map<List<Long>, T> first, Map<List<Long>, T> second) {
        Map<List<Long>, T> mixed = new LinkedHashMap<>();
        first.forEach((state, own) -> mixed.put(state, domain.multiply(chance, own)));
        second.forEach((state, own) ->
                mixed.merge(state, domain.multiply(domain.subtract(domain.one(), chance), own), domain::add));
        return mixed;
    }
}
