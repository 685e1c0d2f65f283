package org.qderive.family.population;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;

/**
 * A count whose rates do not depend on it. Each transition happens a Poisson number of times.
 *
 * @param means for each size of jump, the mean number of such jumps
 */
public record Walk<T>(Domain<T> domain, T start, Map<T, T> means) implements Census.Distribution<T> {
    private T exp(T exponent) {
        return domain.function(Operator.EXP, List.of(exponent));
    }

    @Override
    public T generating(T z) {
        return domain.multiply(
                domain.power(z, start),
                exp(domain.sum(means.entrySet().stream()
                        .map(jump -> domain.multiply(
                                jump.getValue(), domain.subtract(domain.power(z, jump.getKey()), domain.one())))
                        .toList())));
    }

    @Override
    public T probability(T count) {
        if (!Set.of(domain.one(), domain.of(-1)).containsAll(means.keySet())) {
            throw new UndecidedException(
                    "the probabilities of a walk are derived only for steps of 1 and -1. Ask for G(z,t)");
        }
        T up = means.getOrDefault(domain.one(), domain.zero());
        T down = means.getOrDefault(domain.of(-1), domain.zero());
        T gain = domain.subtract(count, start);
        return domain.select(
                gain, Sign.NON_NEGATIVE, () -> ofExcess(gain, up, down), () -> ofExcess(domain.negate(gain), down, up));
    }

    /** The probability that one Poisson number exceeds another by so much. */
    private T ofExcess(T excess, T larger, T smaller) {
        BinaryOperator<T> poisson = (mean, k) -> domain.divide(
                domain.multiply(exp(domain.negate(mean)), domain.power(mean, k)),
                domain.function(Operator.FACTORIAL, List.of(k)));
        UnaryOperator<T> term =
                k -> domain.multiply(poisson.apply(larger, domain.add(k, excess)), poisson.apply(smaller, k));
        return domain.isZero(larger) || domain.isZero(smaller)
                ? term.apply(domain.zero())
                : domain.sumWhereConvergent(term, domain.zero());
    }
}
