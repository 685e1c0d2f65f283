package org.qderive.family.mg1;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.times.TimeDistribution;

/**
 * The distributions of the times where every service takes the same.
 *
 * @param steady knows the probabilities of the numbers of customers
 */
public record FixedService<T>(Evaluator<T> steady, T rate, T time, int servers) {
    private Domain<T> domain() {
        return steady.domain();
    }

    /** The number of whole services in a time. */
    private int services(T t) {
        return Departures.limited(
                domain().rational(domain().function(Operator.FLOOR, List.of(domain().divide(t, time))))
                        .orElseThrow(
                                () -> new UndecidedException(
                                        "the tail has another formula for each number of services that fit in the time. Give the time and the service values")));
    }

    /**
     * With k − 1 whole services in t, a customer waits no longer than t if fewer than k·c were waiting a time k·D − t before, or came
     * since (Franx 2001).
     */
    private T tail(T t) {
        Domain<T> domain = domain();
        int periods = services(t) + 1;
        int room = Departures.limited(Rational.of((long) periods * servers));
        T mean = domain.multiply(rate, domain.subtract(domain.multiply(domain.of(periods), time), t));
        IntFunction<T> atMost =
                level -> domain.subtract(domain.one(), steady.value(Expr.quantity("tail", Expr.of(level + 1L))));
        T sum = domain.zero();
        T chance = domain.function(Operator.EXP, List.of(domain.negate(mean)));
        for (int since = 0; since < room; since++) {
            sum = domain.add(sum, domain.multiply(chance, atMost.apply(room - since - 1 + servers)));
            chance = domain.divide(domain.multiply(chance, mean), domain.of(since + 1L));
        }
        return domain.subtract(domain.one(), sum);
    }

    /** A customer's wait, or that and the service. */
    public TimeDistribution<T> distribution(BiFunction<Integer, T, T> weighted, boolean served) {
        Domain<T> domain = domain();
        Supplier<T> delayed = () -> steady.value(Expr.quantity("tail", Expr.of(servers)));
        UnaryOperator<T> waits = t -> domain.isZero(t) ? delayed.get() : tail(t);
        return !served
                ? TimeDistribution.of(weighted, () -> waits)
                : TimeDistribution.of(
                                weighted,
                                () -> t -> domain.select(
                                        domain.subtract(t, time),
                                        Sign.NON_NEGATIVE,
                                        () -> waits.apply(domain.subtract(t, time)),
                                        domain::one))
                        .withAtoms(t -> domain.select(
                                domain.subtract(t, time),
                                Sign.ZERO,
                                () -> domain.subtract(domain.one(), delayed.get()),
                                domain::zero));
    }

    /** A busy period of one server has n services with the probability e^(−nρ)·(nρ)^(n − 1)/n! (Borel 1942). */
    private T borel(int count) {
        Domain<T> domain = domain();
        T mean = domain.multiply(domain.of(count), domain.multiply(rate, time));
        return domain.divide(
                domain.multiply(
                        domain.function(Operator.EXP, List.of(domain.negate(mean))), domain.pow(mean, count - 1)),
                domain.of(Rational.of(Integers.product(1, count))));
    }

    TimeDistribution<T> busy(BiFunction<Integer, T, T> weighted) {
        Domain<T> domain = domain();
        return TimeDistribution.of(
                        weighted,
                        () -> t ->
                                domain.subtract(domain.one(), domain.sum(Vectors.of(services(t), k -> borel(k + 1)))))
                .withAtoms(t -> domain.select(
                        domain.subtract(t, domain.multiply(time, domain.of(services(t)))),
                        Sign.ZERO,
                        () -> borel(services(t)),
                        domain::zero));
    }
}
