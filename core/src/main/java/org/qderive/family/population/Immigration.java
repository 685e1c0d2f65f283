package org.qderive.family.population;

import java.util.List;
import java.util.Map;
import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.math.number.Sign;

/** The founders' lines together with those of immigrants, which are independent of them. */
public record Immigration<T>(Lineages<T> founders, Census.Distribution<T> immigrants)
        implements Census.Distribution<T> {
    /**
     * The immigrants and their offspring, where they come at k times the rate at which one individual splits. Their distribution is
     * negative binomial, with the ratio η of a founder's line.
     */
    public record Breeding<T>(Lineages<T> line, T multiple) implements Census.Distribution<T> {
        /** The generating function for k = 1, where single is 1 − η. */
        public static final Template GEOMETRIC = Template.of("single/(1 - eta * z)");

        @Override
        public T generating(T z) {
            Domain<T> domain = line.domain();
            Occupancy.requireConvergence(domain, z, line::eta);
            return domain.power(
                    GEOMETRIC.in(domain, Map.of("single", line.single(), "eta", line.eta(), "z", z)), multiple);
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
