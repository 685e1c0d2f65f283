package org.qderive.model.times;

import java.util.function.Function;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The least time at which a function that never rises is zero or less. Secants guess it, and only proved signs narrow its bounds. */
final class Crossing {
    private static final int DOUBLINGS = 200;

    private final NumericDomain domain;
    private final Function<Rational, Numeric> function;
    private Rational low = Rational.ZERO;
    private Rational high = Rational.ONE;
    private Numeric atLow;
    private Numeric atHigh;

    Crossing(NumericDomain domain, Function<Rational, Numeric> function) {
        this.domain = domain;
        this.function = function;
        atLow = function.apply(low);
        atHigh = atLow;
    }

    /** Whether the sign at a time between the bounds is proved, and so has moved one of them. */
    private boolean probe(Rational time) {
        if (time.compareTo(low) <= 0 || time.compareTo(high) >= 0) {
            return false;
        }
        Numeric value = function.apply(time);
        if (domain.sign(value) == Sign.POSITIVE) {
            low = time;
            atLow = value;
        } else if (domain.sign(value).implies(Sign.NON_POSITIVE)) {
            high = time;
            atHigh = value;
        }
        return domain.sign(value) != Sign.UNKNOWN;
    }

    private Rational between(Numeric share) {
        return domain.real(domain.add(low, domain.multiply(share, high.subtract(low))))
                .midpoint()
                .lower();
    }

    Numeric find() {
        if (domain.isZero(domain.select(atLow, Sign.POSITIVE, domain::one, domain::zero))) {
            return domain.zero();
        }
        // The first time to try is a short one, since a long one may cost many steps.
        Rational time = Rational.of(1, 1L << 20);
        high = Rational.of(2).pow(DOUBLINGS);
        for (; domain.sign(atHigh) == Sign.POSITIVE; time = time.add(time)) {
            if (time.compareTo(high) >= 0) {
                throw new UndecidedException("the time does not reach this probability, as far as it was followed");
            }
            probe(time);
        }
        for (int gain = 2; !domain.isNegligible(high.subtract(low), high); ) {
            Rational width = high.subtract(low);
            Numeric fall = domain.subtract(atLow, atHigh);
            Rational guess = between(domain.isNonZero(fall) ? domain.divide(atLow, fall) : Rational.HALF);
            Rational margin = width.multiply(Rational.of(2).pow(-gain));
            boolean movedBelow = probe(guess.subtract(margin));
            boolean moved = probe(guess.add(margin)) || movedBelow;
            boolean caught = high.subtract(low).compareTo(margin.add(margin)) <= 0;
            if (!caught && !(probe(between(Rational.of(31, 64))) || moved)) {
                break;
            }
            gain = caught ? Math.min(2 * gain, domain.precision() / 4) : Math.max(2, gain / 2);
        }
        return domain.hull(low, high);
    }
}
