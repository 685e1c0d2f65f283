package org.qderive.family.mg1;

import java.util.List;
import java.util.function.UnaryOperator;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Work;

/**
 * The wait for a uniform service. Its distribution has the transform (1 − ρ)/(s − λ + λB), which is a geometric series in B. Each power
 * of B is a sum of delays over a power of s, and so each term is a sum of Kummer's functions.
 */
record UniformService<T>(Domain<T> domain, T rate, T low, T high, T idle) {
    private static final int TERM_LIMIT = 600;

    UnaryOperator<T> tail(boolean served) {
        if (!(domain instanceof Enclosing<T> balls)) {
            throw new UndecidedException(
                    "the tail for a uniform service has no closed form. Give the symbols and the time values, to get proved digits");
        }
        return t -> {
            T arrivals = domain.multiply(rate, t);
            // No term exceeds this bound, which halves from one to the next once k is past 2λt.
            T bound = domain.function(Operator.EXP, List.of(arrivals));
            T sum = domain.zero();
            for (int k = 0; k < TERM_LIMIT; k++) {
                if (balls.isNegligible(bound, domain.one())
                        && domain.sign(domain.subtract(domain.of(k), domain.add(arrivals, arrivals)))
                                == Sign.POSITIVE) {
                    return domain.subtract(
                            domain.one(), domain.multiply(idle, balls.widen(sum, domain.add(bound, bound))));
                }
                sum = domain.add(
                        sum, domain.multiply(domain.pow(domain.negate(rate), k), term(k, served ? k + 1 : k, t)));
                bound = domain.divide(domain.multiply(bound, arrivals), domain.of(k + 1L));
            }
            throw new TooLargeException("the tail at so long a time needs more than the limit of " + TERM_LIMIT
                    + " terms. Ask for a shorter one, or fewer digits");
        };
    }

    /** The function whose transform is B^power/(s − λ)^(k + 1). */
    private T term(int k, int power, T t) {
        T width = domain.subtract(high, low);
        T sum = domain.zero();
        T left = domain.subtract(t, domain.multiply(domain.of(power), low));
        for (int j = 0; j <= power && domain.sign(left) != Sign.NEGATIVE; j++, left = domain.subtract(left, width)) {
            Work.checkpoint();
            T span = domain.max(left, domain.zero());
            T kummer = domain.function(
                    Operator.HYP1F1,
                    List.of(domain.of(k + 1L), domain.of(power + k + 1L), domain.multiply(rate, span)));
            sum = domain.add(
                    sum,
                    domain.multiply(
                            domain.multiply(
                                    domain.of(j % 2 == 0 ? 1 : -1),
                                    NumericDomain.binomial(domain, domain.of(power), j)),
                            domain.multiply(domain.pow(span, power + k), kummer)));
        }
        return domain.divide(
                sum,
                domain.multiply(
                        domain.pow(width, power), domain.of(Rational.of(Integers.product(1, (long) power + k)))));
    }
}
