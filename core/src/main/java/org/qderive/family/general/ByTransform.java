package org.qderive.family.general;

import java.util.List;
import java.util.function.BiFunction;
import org.qderive.failure.UndecidedException;
import org.qderive.family.mg1.Departures;
import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.expression.Operator;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.number.Sign;
import org.qderive.model.times.TimeDistribution;

/** The distribution of the number of customers, from its generating function, where Poisson arrivals are all admitted. */
final class ByTransform<T> implements Occupancy<T> {
    private final Domain<T> domain;
    private final T rate;
    private final T load;
    private final BiFunction<Jets<T>, Jet<T>, Jet<T>> function;
    private List<T> first = List.of();

    /** @param load the mean number of busy servers */
    ByTransform(Domain<T> domain, T rate, T load, BiFunction<Jets<T>, Jet<T>, Jet<T>> function) {
        this.domain = domain;
        this.rate = rate;
        this.load = load;
        this.function = function;
    }

    private List<T> below(int level) {
        if (first.size() < level) {
            T one = domain instanceof Enclosing<T> balls ? balls.hull(domain.one(), domain.one()) : domain.one();
            first = Jets.coefficients(
                    domain,
                    Math.max(level, first.size() * 3 / 2),
                    jets -> function.apply(jets, jets.line(domain.zero(), one)));
        }
        return first.subList(0, level);
    }

    private int number(T customers) {
        return Departures.limited(domain.rational(customers)
                .orElseThrow(() -> new UndecidedException(
                        "this queue has no formula in the level. Ask for a level that is a number")));
    }

    @Override
    public T probability(T customers) {
        return below(number(customers) + 1).get(number(customers));
    }

    @Override
    public T tail(T customers) {
        return domain.subtract(domain.one(), domain.sum(below(number(customers))));
    }

    @Override
    public T moment(int order) {
        return TimeDistribution.<T>byTransform(
                        domain, (jets, s) -> function.apply(jets, jets.function(Operator.EXP, List.of(jets.negate(s)))))
                .apply(order, domain.zero());
    }

    @Override
    public T waiting() {
        return domain.subtract(moment(1), load);
    }

    @Override
    public T throughput() {
        return rate;
    }

    @Override
    public T refused() {
        return domain.zero();
    }

    @Override
    public T generating(T z) {
        if (!domain.definedWhere(
                domain.subtract(domain.one(), domain.squaredModulus(z).orElse(z)), Sign.NON_NEGATIVE)) {
            throw new UndecidedException(
                    "the generating function of this queue is known to converge only for |z| <= 1");
        }
        return domain.isZero(domain.subtract(z, domain.one()))
                ? z
                : Jets.coefficients(domain, 1, jets -> function.apply(jets, jets.constant(z)))
                        .get(0);
    }

    @Override
    public T decay() {
        throw new UndecidedException("no method finds the decay rate of this queue");
    }
}
