package org.qderive.math.markov;

import java.math.BigInteger;
import org.qderive.math.algebra.Field;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Floating-point numbers for state reduction, with a bound on its whole error that is known beforehand.
 *
 * <p>Balls would grow by a factor with every state that is removed, so that the precision would have to grow with the
 * size of the chain. The true error does not. Each step gives the exact reduction of a chain whose rates differ by a few
 * roundings, since nothing is subtracted. By the Markov chain tree theorem, probabilities, reduced rates and mean times
 * are quotients of sums over forests, and a forest has at most one edge out of each state. So changing the rates out of n
 * states by factors within e^±ε changes each result by a factor within e^±2nε, and these exponents add up: with S states
 * and a rounding error u, to less than 2^10·S⁴·u (after O'Cinneide 1993).
 */
public final class Floating implements Field<Ball> {
    /** The bits that one operation may lose, with room to spare: each cuts off less than four units in the last place. */
    private static final int LOSS = 8;

    private final int working;
    private final int precision;
    private final Ball error;

    /** @param precision the bits to which the results for a chain of so many states are to be right */
    public Floating(int precision, long states) {
        this.precision = precision;
        working = precision + guardBits(states);
        error = Ball.ONE.widen(Ball.ONE.timesPowerOfTwo(-precision), precision + 4);
    }

    /** A ball around the true value of a result of state reduction. */
    public Numeric enclose(Ball result) {
        return ComplexBall.of(result.multiply(error, precision));
    }

    private Ball truncated(BigInteger mantissa, long exponent) {
        int excess = Math.max(0, mantissa.bitLength() - working);
        return new Ball(mantissa.shiftRight(excess), BigInteger.ZERO, exponent + excess);
    }

    /** A rate: a fraction, or a ball so narrow that its midpoint is but one more rounding. */
    public Ball rate(Numeric rate) {
        if (rate instanceof Rational exact) {
            return of(exact);
        }
        Ball ball = rate.enclose(working).re();
        if (!ball.isZero() && (ball.sign() != Sign.POSITIVE || ball.accuracy() < working)) {
            throw new ImpreciseException("fix a rate");
        }
        return ball.isZero() ? ball : truncated(ball.mantissa(), ball.exponent());
    }

    @Override
    public Ball of(Rational value) {
        return value.signum() < 0 ? negate(Ball.ONE) : divide(Ball.of(value.numerator()), Ball.of(value.denominator()));
    }

    @Override
    public Ball zero() {
        return Ball.ZERO;
    }

    @Override
    public Ball add(Ball a, Ball b) {
        if (a.isZero() || b.isZero()) {
            return a.isZero() ? b : a;
        }
        long unit =
                Math.max(Math.min(a.exponent(), b.exponent()), Math.max(a.magnitude(), b.magnitude()) - working - 2);
        return truncated(inUnits(a, unit).add(inUnits(b, unit)), unit);
    }

    private static BigInteger inUnits(Ball value, long unit) {
        return value.mantissa().shiftLeft((int) Math.max(-Integer.MAX_VALUE, value.exponent() - unit));
    }

    @Override
    public Ball multiply(Ball a, Ball b) {
        return a.isZero() || b.isZero()
                ? Ball.ZERO
                : truncated(a.mantissa().multiply(b.mantissa()), a.exponent() + b.exponent());
    }

    @Override
    public Ball divide(Ball a, Ball b) {
        int shift = b.mantissa().equals(BigInteger.ONE)
                ? 0
                : Math.max(
                        0, working + 1 + b.mantissa().bitLength() - a.mantissa().bitLength());
        return a.isZero()
                ? Ball.ZERO
                : truncated(a.mantissa().shiftLeft(shift).divide(b.mantissa()), a.exponent() - b.exponent() - shift);
    }

    @Override
    public Ball negate(Ball a) {
        throw new IllegalStateException("the bound on the error holds only if nothing is subtracted");
    }

    @Override
    public boolean isZero(Ball a) {
        return a.isZero();
    }

    @Override
    public boolean isNonZero(Ball a) {
        return !a.isZero();
    }

    @Override
    public long pivotWeight(Ball a) {
        return a.magnitude();
    }

    /** The bits by which the rates must be better than the results. */
    public static int guardBits(long states) {
        return 4 * BigInteger.valueOf(states + 1).bitLength() + 12 + LOSS;
    }
}
