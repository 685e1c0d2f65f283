package org.qderive.family.queue;

import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.number.Sign;

/** What is known of the number of customers in the steady state. Every queue's quantities follow from it. */
public interface Occupancy<T> {
    /** The probability of so many customers. */
    T probability(T customers);

    /** The probability of so many customers or more. */
    T tail(T customers);

    /** The mean of a power of the number of customers. */
    T moment(int order);

    /** The mean number of customers beyond the servers. */
    T waiting();

    /** The rate at which customers are admitted. */
    T throughput();

    /** The rate at which customers are turned away. */
    T refused();

    /** The mean of z to the power of the number of customers. */
    T generating(T z);

    /** The geometric rate at which the probability of m customers falls. */
    T decay();

    /**
     * Checks that a power series converges.
     *
     * @throws NoResultException unless |z| is at most 1 or less than the reciprocal of the decay rate
     */
    static <T> void requireConvergence(Domain<T> domain, T z, Supplier<T> decay) {
        domain.squaredModulus(z)
                .filter(modulus ->
                        !domain.sign(domain.subtract(modulus, domain.one())).implies(Sign.NON_POSITIVE))
                .ifPresent(modulus -> {
                    T reach = domain.multiply(modulus, domain.pow(decay.get(), 2));
                    if (!domain.definedWhere(domain.subtract(domain.one(), reach), Sign.POSITIVE)) {
                        throw new NoResultException("the generating function's series diverges at z = "
                                + domain.describe(z) + ": it converges only for |z| < 1/decay, which is "
                                + domain.describe(domain.divide(domain.one(), decay.get())));
                    }
                });
    }
}
