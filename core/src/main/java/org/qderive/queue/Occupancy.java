package org.qderive.queue;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Domain;
import org.qderive.failure.NoResultException;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/** Probabilities and means of the number of customers, from the law of the levels. */
public final class Occupancy<T> {
    private final QueueSolution<T> solution;
    private final QueueModel<T> model;
    private final LevelLaw<T> law;
    private final Domain<T> domain;
    private final int top;

    public Occupancy(QueueSolution<T> solution, Domain<T> domain) {
        this.solution = solution;
        this.domain = domain;
        model = solution.model();
        law = solution.law();
        top = model.generator().top();
    }

    /** The probability of so many customers and one of these phases. */
    public T probability(IntPredicate phases, T customers) {
        return atLevel(
                customers,
                level -> sumOver(phases, law.level(level)),
                (form, level) -> sumOver(phases, form.level().apply(level)));
    }

    /** The probability of so many customers or more. */
    public T tail(T customers) {
        return atLevel(
                customers,
                level -> expectation(level, level, 0, m -> inEveryPhase(domain.one())),
                (form, level) -> domain.sum(form.tail().apply(level)));
    }

    private T atLevel(T level, Function<BigInteger, T> atNumber, BiFunction<LevelLaw.InLevel<T>, T, T> inClosedForm) {
        Optional<Rational> number = domain.rational(level);
        if (number.isPresent()) {
            return atNumber.apply(number.get().numerator());
        }
        LevelLaw.InLevel<T> form = law.closedForm();
        T value = inClosedForm.apply(form, level);
        for (int low = form.from() - 1; low >= 0; low--) {
            T otherwise = value;
            T own = atNumber.apply(BigInteger.valueOf(low));
            if (!domain.isZero(domain.subtract(own, inClosedForm.apply(form, domain.of(low))))) {
                value = domain.select(domain.subtract(level, domain.of(low)), Sign.ZERO, () -> own, () -> otherwise);
            }
        }
        return value;
    }

    /** The mean of a power of the number of customers. */
    public T moment(int order) {
        return expectation(
                BigInteger.ZERO, BigInteger.ZERO, order, m -> inEveryPhase(domain.of(Rational.of(m.pow(order)))));
    }

    /** The mean number of customers beyond the servers. */
    public T waiting() {
        BigInteger servers = BigInteger.valueOf(model.servers());
        return expectation(servers, servers, 1, m -> inEveryPhase(domain.of(Rational.of(m.subtract(servers)))));
    }

    /** The rate at which customers are admitted. */
    public T throughput() {
        return expectation(
                BigInteger.ZERO,
                BigInteger.ZERO,
                0,
                m -> model.generator().level(m.intValueExact()).up().rowSums());
    }

    /** The sum of z^m times the probability of m customers and one of these phases. */
    public T generating(IntPredicate phases, T z) {
        requireConvergence(z);
        T sum = sumOver(phases, law.generating(z));
        for (int level = top - 1; level >= 0; level--) {
            sum = domain.add(domain.multiply(sum, z), sumOver(phases, law.level(BigInteger.valueOf(level))));
        }
        return sum;
    }

    private void requireConvergence(T z) {
        domain.squaredModulus(z)
                .filter(modulus ->
                        !domain.sign(domain.subtract(modulus, domain.one())).implies(Sign.NON_POSITIVE))
                .ifPresent(modulus -> {
                    T reach = domain.multiply(modulus, domain.pow(solution.decay(), 2));
                    if (!domain.definedWhere(domain.subtract(domain.one(), reach), Sign.POSITIVE)) {
                        throw new NoResultException("the generating function's series diverges at z = "
                                + domain.describe(z) + ": it converges only for |z| < 1/decay, which is "
                                + domain.describe(domain.divide(domain.one(), solution.decay())));
                    }
                });
    }

    /**
     * The sum of p_m·weights(m) over the levels m from {@code from} on, where from {@code settled} on every weight is a
     * polynomial in m of at most the given degree. Newton's forward differences write it in binomial moments.
     */
    private T expectation(BigInteger from, BigInteger settled, int degree, Function<BigInteger, List<T>> weights) {
        BigInteger start = from.max(settled).max(BigInteger.valueOf(top));
        T sum = domain.zero();
        for (BigInteger level = from; level.compareTo(start) < 0; level = level.add(BigInteger.ONE)) {
            sum = domain.add(sum, domain.dot(law.level(level), weights.apply(level)));
        }
        List<List<T>> differences = Vectors.of(degree + 1, j -> weights.apply(start.add(BigInteger.valueOf(j))));
        for (List<T> moment : law.binomialMoments(start, degree)) {
            List<List<T>> current = differences;
            sum = domain.add(sum, domain.dot(moment, current.get(0)));
            differences =
                    Vectors.of(current.size() - 1, j -> Vectors.subtract(domain, current.get(j + 1), current.get(j)));
        }
        return sum;
    }

    private List<T> inEveryPhase(T weight) {
        return Collections.nCopies(model.labels().size(), weight);
    }

    private T sumOver(IntPredicate phases, List<T> vector) {
        return domain.sum(IntStream.range(0, vector.size())
                .filter(phases)
                .mapToObj(vector::get)
                .toList());
    }
}
