package org.qderive.family.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;

/**
 * The constants by convolution (Buzen 1973), for a population that is a number. Nothing is subtracted, so equal demands
 * and many servers are no special cases. From where its weights are geometric, a node costs one operation a job.
 */
final class Convolution<T> implements Constants<T> {
    /** A node's weights, each of which after {@code settled} is the one before times the ratio. */
    private record Factor<T>(List<T> weights, int settled, T ratio) {}

    private final Domain<T> domain;
    private final int population;
    private final List<Supplier<Factor<T>>> factors;

    /** For a range of nodes, the constants of all the nodes outside it. */
    private final Map<List<Integer>, List<T>> outside = new HashMap<>();

    Convolution(Domain<T> domain, int nodes, int population, Steps<T> steps, UnaryOperator<T> carried) {
        this.domain = domain;
        this.population = population;
        factors = Vectors.of(
                nodes,
                node -> new Lazy<>(() -> {
                    List<T> ratios = Vectors.of(population, k -> steps.at(node, domain.of(k + 1L)));
                    int settled = population - 1;
                    while (settled > 0 && ratios.get(settled - 1).equals(ratios.get(population - 1))) {
                        settled--;
                    }
                    List<T> weights = new ArrayList<>(List.of(carried.apply(domain.one())));
                    ratios.forEach(ratio -> weights.add(domain.multiply(weights.get(weights.size() - 1), ratio)));
                    return new Factor<>(weights, settled, carried.apply(ratios.get(population - 1)));
                }));
    }

    private List<T> convolve(List<T> constants, Factor<T> factor) {
        List<T> backwards = Vectors.of(population + 1, k -> constants.get(population - k));
        List<T> result = new ArrayList<>();
        T geometric = domain.zero();
        for (int jobs = 0; jobs <= population; jobs++) {
            int early = Math.min(jobs + 1, factor.settled);
            if (jobs >= factor.settled) {
                geometric = domain.add(
                        domain.multiply(geometric, factor.ratio),
                        domain.multiply(factor.weights.get(factor.settled), constants.get(jobs - factor.settled)));
            }
            result.add(domain.add(
                    geometric,
                    domain.dot(
                            factor.weights.subList(0, early),
                            backwards.subList(population - jobs, population - jobs + early))));
        }
        return result;
    }

    private List<T> with(List<T> constants, IntStream nodes) {
        List<T> result = constants;
        for (int node : nodes.toArray()) {
            result = convolve(result, factors.get(node).get());
        }
        return result;
    }

    /** Halving the range again and again shares the work between the nodes. */
    private List<T> allBut(int node) {
        List<T> constants =
                outside.computeIfAbsent(List.of(0, factors.size()), all -> Vectors.unit(domain, population + 1, 0));
        for (int low = 0, high = factors.size(); high - low > 1; ) {
            int middle = (low + high) / 2;
            IntStream others = node < middle ? IntStream.range(middle, high) : IntStream.range(low, middle);
            low = node < middle ? low : middle;
            high = node < middle ? middle : high;
            List<T> before = constants;
            constants = outside.computeIfAbsent(List.of(low, high), range -> with(before, others));
        }
        return constants;
    }

    private int number(T jobs) {
        return domain.rational(jobs)
                .orElseThrow(() -> new UndecidedException(
                        "with a population that is a number, the jobs at a node must be a number too"))
                .numerator()
                .intValueExact();
    }

    @Override
    public T weight(int node, T jobs) {
        return factors.get(node).get().weights.get(number(jobs));
    }

    @Override
    public T total(T jobs) {
        int count = number(jobs);
        List<T> others = allBut(0);
        return domain.dot(
                factors.get(0).get().weights.subList(0, count + 1), Vectors.of(count + 1, k -> others.get(count - k)));
    }

    @Override
    public T without(int node, T jobs) {
        return allBut(node).get(number(jobs));
    }
}
