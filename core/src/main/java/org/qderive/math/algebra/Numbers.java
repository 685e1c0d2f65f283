package org.qderive.math.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Digits;
import org.qderive.math.number.Elementary;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Numbers as a field: fractions for as long as the results are fractions of a reasonable length, and balls from then on. */
public class Numbers implements Field<Numeric> {
    /** The length of the longest fraction that is kept exact, in bits: about 80,000 digits. */
    public static final int EXACT_BITS = 1 << 18;

    private final int precision;

    public Numbers(int precision) {
        this.precision = precision;
    }

    /** The bits of a ball. */
    public final int precision() {
        return precision;
    }

    public static PoleException divisionByZero() {
        return new PoleException("division by zero");
    }

    /** The ball of a number that is known to be real. */
    public Ball real(Numeric value) {
        ComplexBall ball = value.enclose(precision);
        if (!ball.im().containsZero()) {
            throw new BadInputException("a complex number, " + describe(value) + ", stands where only a real one can");
        }
        if (!ball.isReal()) {
            throw new ImpreciseException("show that a number is real");
        }
        return ball.re();
    }

    @Override
    public Numeric of(Rational value) {
        return value.bitLength() > EXACT_BITS ? value.enclose(precision) : value;
    }

    @Override
    public Numeric add(Numeric a, Numeric b) {
        return a instanceof Rational x && b instanceof Rational y ? of(x.add(y)) : ball(a).add(ball(b), precision);
    }

    @Override
    public Numeric negate(Numeric a) {
        return a instanceof Rational x ? x.negate() : ball(a).negate();
    }

    @Override
    public Numeric multiply(Numeric a, Numeric b) {
        return a instanceof Rational x && b instanceof Rational y
                ? of(x.multiply(y))
                : ball(a).multiply(ball(b), precision);
    }

    @Override
    public Numeric divide(Numeric a, Numeric b) {
        if (isZero(b)) {
            throw divisionByZero();
        }
        return a instanceof Rational x && b instanceof Rational y
                ? of(x.divide(y))
                : ball(a).divide(ball(b), precision);
    }

    /** Real balls are summed with one rounding. */
    @Override
    public Numeric dot(List<Numeric> a, List<Numeric> b) {
        List<Ball> left = new ArrayList<>(a.size());
        List<Ball> right = new ArrayList<>(a.size());
        Numeric others = zero();
        for (int i = 0; i < a.size(); i++) {
            Numeric x = a.get(i);
            Numeric y = b.get(i);
            if (isZero(x) || isZero(y)) {
                continue;
            }
            if ((x instanceof Rational && y instanceof Rational) || isComplex(x) || isComplex(y)) {
                others = add(others, multiply(x, y));
            } else {
                left.add(ball(x).re());
                right.add(ball(y).re());
            }
        }
        return left.isEmpty() ? others : add(others, ComplexBall.of(Ball.dot(left, right, precision)));
    }

    protected static boolean isComplex(Numeric value) {
        return value instanceof ComplexBall ball && !ball.isReal();
    }

    protected ComplexBall ball(Numeric value) {
        return value.enclose(precision);
    }

    @Override
    public boolean isZero(Numeric a) {
        return a instanceof Rational x ? x.signum() == 0 : ball(a).isZero();
    }

    @Override
    public boolean isNonZero(Numeric a) {
        return a instanceof Rational x ? x.signum() != 0 : !ball(a).containsZero();
    }

    @Override
    public long pivotWeight(Numeric a) {
        return isNonZero(a) ? ball(a).magnitude() : Long.MIN_VALUE;
    }

    public Sign sign(Numeric value) {
        if (value instanceof Rational exact) {
            return Sign.of(exact.signum());
        }
        return ball(value).isReal() ? ball(value).re().sign() : isNonZero(value) ? Sign.NON_ZERO : Sign.UNKNOWN;
    }

    @Override
    public Numeric pow(Numeric base, BigInteger exponent) {
        if (exponent.bitLength() > 4096) {
            throw new TooLargeException("an exponent is too large: the limit is about 10^1200");
        }
        Numbers finer = new Numbers(precision + exponent.bitLength());
        Numeric result = one();
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = finer.multiply(result, result);
            result = exponent.testBit(bit) ? finer.multiply(result, base) : result;
        }
        return result;
    }

    public Numeric exp(Numeric x) {
        return isZero(x) ? one() : Elementary.exp(ball(x), precision);
    }

    public Numeric hull(Numeric a, Numeric b) {
        return ComplexBall.of(real(a).hull(real(b), precision));
    }

    public Numeric widen(Numeric value, Numeric error) {
        ComplexBall ball = ball(value);
        return new ComplexBall(
                ball.re().widen(real(error), precision),
                ball.isReal() ? Ball.ZERO : ball.im().widen(real(error), precision));
    }

    public boolean isNegligible(Numeric error, Numeric value) {
        return isZero(error)
                || (!isZero(value) && ball(error).magnitude() < ball(value).magnitude() - precision * 7L / 8);
    }

    public String describe(Numeric value) {
        if (value instanceof Rational exact) {
            return exact.describe();
        }
        ComplexBall ball = ball(value);
        return figure(ball.re())
                + (ball.isReal()
                        ? ""
                        : (ball.im().sign() == Sign.NEGATIVE ? " - " : " + ")
                                + figure(ball.im().abs()) + "i");
    }

    private static String figure(Ball value) {
        return "about "
                + (value.containsZero() ? "0" : Digits.of(value.midpoint(), 6).decimal());
    }
}
