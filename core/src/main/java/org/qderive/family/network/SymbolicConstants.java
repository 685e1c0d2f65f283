package org.qderive.family.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;

/** The constants for a population that is a symbol: each convolution is a sum for the domain to close. */
record SymbolicConstants<T>(Domain<T> domain, int nodes, Constants.Steps<T> steps) implements Constants<T> {
    @Override
    public T weight(int node, T jobs) {
        return domain.series(Operator.PRODUCT, k -> steps.at(node, k), domain.one(), Optional.of(jobs));
    }

    @Override
    public T total(T jobs) {
        return without(nodes, jobs);
    }

    @Override
    public T without(int node, T jobs) {
        return of(
                IntStream.range(0, nodes).filter(other -> other != node).boxed().toList(), jobs);
    }

    private T of(List<Integer> among, T jobs) {
        if (among.size() <= 1) {
            return among.isEmpty()
                    ? domain.select(jobs, Sign.ZERO, domain::one, domain::zero)
                    : weight(among.get(0), jobs);
        }
        return domain.series(
                Operator.SUM,
                k -> domain.multiply(
                        weight(among.get(0), domain.subtract(jobs, k)), of(among.subList(1, among.size()), k)),
                domain.zero(),
                Optional.of(jobs));
    }
}
