package org.qderive.family.queue;

import java.util.List;
import java.util.function.Supplier;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/**
 * The distribution of the high levels as a formula: for each state of the top level K, a sum of modes.
 *
 * @param from the first level at which the formulas hold
 * @param byLevel the modes of p_{K+j}
 * @param byCustomer the modes of the distribution j customers above the first of level K, with each phase under its state of offset
 *     0. They differ from the others only where a level spans several numbers of customers.
 */
public record InLevel<T>(int from, List<Mode<T>> byLevel, Supplier<List<Mode<T>>> byCustomer) {
    /** For each state, a polynomial in j times ratio^j. The ratio is less than 1 in modulus. */
    public record Mode<T>(T ratio, List<Polynomial<T>> weights) {
        /** The term of some states together. */
        public T at(Domain<T> domain, List<T> shares, T steps) {
            return term(domain, weight(domain, shares), steps);
        }

        /** That term and all later ones: t(j)·ratio^j, where t(j) − ratio·t(j + 1) is the weight. */
        T from(Domain<T> domain, List<T> shares, T steps) {
            Polynomial<T> next = Polynomial.vanishingAt(domain, domain.of(-1));
            T scale = domain.divide(domain.one(), domain.subtract(domain.one(), ratio));
            Polynomial<T> sum = Polynomial.of(domain, List.of());
            for (Polynomial<T> rest = weight(domain, shares); !rest.isZero(); ) {
                Polynomial<T> part = rest.scale(scale);
                sum = sum.add(part);
                rest = part.compose(next).subtract(part).scale(ratio);
            }
            return term(domain, sum, steps);
        }

        private Polynomial<T> weight(Field<T> field, List<T> shares) {
            return Polynomial.ring(field).dot(weights, Vectors.map(shares, share -> Polynomial.constant(field, share)));
        }

        private T term(Domain<T> domain, Polynomial<T> weight, T steps) {
            return domain.multiply(weight.at(steps), domain.power(ratio, steps));
        }
    }

    /** The distribution of a queue in which each level is one number of customers. */
    public static <T> InLevel<T> ungrouped(int from, List<Mode<T>> modes) {
        return new InLevel<>(from, modes, () -> modes);
    }
}
