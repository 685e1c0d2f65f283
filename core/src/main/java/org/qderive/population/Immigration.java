package org.qderive.population;

import java.util.List;
import org.qderive.expression.Domain;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Operator;
import org.qderive.number.Sign;
import org.qderive.queue.Occupancy;

/** The founders' lines together with those of immigrants, which are independent of them. */
public record Immigration<T>(Lineages<T> founders, Census.Law<T> immigrants) implements Census.Law<T> {
    /**
     * The immigrants and their offspring, where they come at k times the rate at which one individual splits. Their law is
     * negative binomial, with the ratio η of a founder's line.
     */
    public record Breeding<T>(Lineages<T> line, T multiple) implements Census.Law<T> {
        @Override
        public T generating(T z) {
            Domain<T> domain = line.domain();
            Occupancy.requireConvergence(domain, z, line::eta);
            return domain.power(
                    domain.divide(line.single(), domain.subtract(domain.one(), domain.multiply(line.eta(), z))),
                    multiple);
        }

        @Override
        public T probability(T count) {
            Domain<T> domain = line.domain();
            T ways = domain.function(
                    Operator.BINOMIAL, List.of(domain.subtract(domain.add(multiple, count), domain.one()), count));
            return domain.multiply(
                    ways, domain.multiply(domain.power(line.single(), multiple), domain.power(line.eta(), count)));
        }
    }

    @Override
    public T generating(T z) {
        return founders.domain().multiply(founders.generating(z), immigrants.generating(z));
    }

    @Override
    public T probability(T count) {
        Domain<T> domain = founders.domain();
        return domain.select(
                count,
                Sign.NON_NEGATIVE,
                () -> domain.isZero(founders.founders())
                        ? immigrants.probability(count)
                        : Evaluator.sum(
                                domain,
                                own -> domain.multiply(
                                        founders.probability(own), immigrants.probability(domain.subtract(count, own))),
                                domain.zero(),
                                count),
                domain::zero);
    }
}
