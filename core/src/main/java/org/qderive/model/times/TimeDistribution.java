package org.qderive.model.times;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;

/**
 * The distribution of a random time. In discrete time it is a number of steps, and {@link #weighted} is that of the same chain with
 * an exponential time of mean 1 for each step.
 */
public interface TimeDistribution<T> {
    /** The mean of T^order·e^(−s·T), for an s that is not negative. */
    T weighted(int order, T s);

    /** P(T &gt; t), for a t that is not negative. */
    T tail(T t);

    /** P(T = t), for a positive t in continuous time. */
    default Optional<T> atom(T t) {
        return Optional.empty();
    }

    /** A distribution whose tail is prepared when it is first needed. */
    static <T> TimeDistribution<T> of(BiFunction<Integer, T, T> weighted, Supplier<UnaryOperator<T>> tail) {
        Lazy<UnaryOperator<T>> prepared = new Lazy<>(tail);
        return new TimeDistribution<>() {
            @Override
            public T weighted(int order, T s) {
                return weighted.apply(order, s);
            }

            @Override
            public T tail(T t) {
                return prepared.get().apply(t);
            }
        };
    }

    /** This distribution, with the probability of each single time. */
    default TimeDistribution<T> withAtoms(UnaryOperator<T> atoms) {
        TimeDistribution<T> distribution = this;
        return new TimeDistribution<>() {
            @Override
            public T weighted(int order, T s) {
                return distribution.weighted(order, s);
            }

            @Override
            public T tail(T t) {
                return distribution.tail(t);
            }

            @Override
            public Optional<T> atom(T t) {
                return Optional.of(atoms.apply(t));
            }
        };
    }

    static <T> TimeDistribution<T> zero(Field<T> field) {
        return of((order, s) -> field.of(order == 0 ? 1 : 0), () -> t -> field.zero());
    }

    /** {@link #weighted}, from the Taylor series of the Laplace transform. */
    static <T> BiFunction<Integer, T, T> byTransform(Domain<T> domain, BiFunction<Jets<T>, Jet<T>, Jet<T>> transform) {
        return (order, s) -> domain.multiply(
                Jets.coefficients(domain, order + 1, jets -> transform.apply(jets, jets.line(s, domain.of(-1))))
                        .get(order),
                domain.of(Rational.of(Integers.product(1, order))));
    }

    /** For a distribution whose tail is out of reach. */
    static <T> Supplier<UnaryOperator<T>> noTail(String reason) {
        return () -> {
            throw new UndecidedException("no tail was found, since " + reason
                    + ". Moments and the transform, as in mean(exp(-s*wait)), need none");
        };
    }
}
