package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Digits;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Interval arithmetic. Each end is computed exactly and then rounded outwards, so a result holds every true value. */
final class Intervals implements Enclosing<Interval> {
    private final MathContext down;
    private final MathContext up;

    Intervals(int digits) {
        down = new MathContext(digits, RoundingMode.FLOOR);
        up = new MathContext(digits, RoundingMode.CEILING);
    }

    @Override
    public Interval of(Rational value) {
        return value.isInteger()
                ? Interval.at(new BigDecimal(value.numerator()))
                : new Interval(value.round(down), value.round(up));
    }

    /** A number of the model, which the reader has checked to be real. */
    Interval rate(Numeric number) {
        Ball ball = number.enclose(64).re();
        return number instanceof Rational exact ? of(exact) : hull(of(ball.lower()), of(ball.upper()));
    }

    @Override
    public Interval hull(Interval a, Interval b) {
        return new Interval(a.low().min(b.low()), a.high().max(b.high()));
    }

    @Override
    public Interval widen(Interval value, Interval error) {
        return add(value, hull(error, negate(error)));
    }

    @Override
    public boolean isNegligible(Interval error, Interval value) {
        return hull(error, negate(error)).high().compareTo(value.high().subtract(value.low(), up)) <= 0;
    }

    @Override
    public Interval add(Interval a, Interval b) {
        return isZero(a)
                ? b
                : isZero(b)
                        ? a
                        : new Interval(a.low().add(b.low(), down), a.high().add(b.high(), up));
    }

    @Override
    public Interval negate(Interval a) {
        return new Interval(a.high().negate(), a.low().negate());
    }

    @Override
    public Interval multiply(Interval a, Interval b) {
        if (a.low().signum() >= 0 && b.low().signum() >= 0) {
            return new Interval(a.low().multiply(b.low(), down), a.high().multiply(b.high(), up));
        }
        List<BigDecimal> corners = List.of(
                a.low().multiply(b.low()),
                a.low().multiply(b.high()),
                a.high().multiply(b.low()),
                a.high().multiply(b.high()));
        return new Interval(
                Collections.min(corners).round(down), Collections.max(corners).round(up));
    }

    @Override
    public Interval divide(Interval a, Interval b) {
        if (!isNonZero(b)) {
            throw new ImpreciseException("tell a divisor from zero");
        }
        if (b.low().signum() < 0) {
            return divide(negate(a), negate(b));
        }
        return new Interval(
                a.low().divide(a.low().signum() < 0 ? b.low() : b.high(), down),
                a.high().divide(a.high().signum() < 0 ? b.high() : b.low(), up));
    }

    @Override
    public Interval power(Interval base, Interval exponent) {
        Rational whole = rational(exponent)
                .filter(Rational::isInteger)
                .orElseThrow(() -> unsupported("a power that is not whole"));
        Interval power = pow(base, whole.numerator().abs());
        return whole.signum() < 0 ? divide(one(), power) : power;
    }

    @Override
    public Interval function(Operator function, List<Interval> arguments) {
        Interval x = arguments.get(0);
        if (function != Operator.SQRT || x.low().signum() < 0) {
            throw unsupported(function.spelling());
        }
        Interval root = new Interval(x.low().sqrt(down), x.high().sqrt(up));
        Rejection.unless(
                root.low().pow(2).compareTo(x.low()) <= 0 && root.high().pow(2).compareTo(x.high()) >= 0,
                "a square root is wrong");
        return root;
    }

    @Override
    public Sign sign(Interval value) {
        return value.sign();
    }

    @Override
    public boolean isZero(Interval a) {
        return a.low().signum() == 0 && a.high().signum() == 0;
    }

    @Override
    public boolean isNonZero(Interval a) {
        return a.low().signum() > 0 || a.high().signum() < 0;
    }

    @Override
    public long pivotWeight(Interval a) {
        return 0;
    }

    @Override
    public Optional<Rational> rational(Interval value) {
        return Optional.of(value.low())
                .filter(low -> low.compareTo(value.high()) == 0 && Math.abs((long) low.scale()) <= down.getPrecision())
                .map(Rational::of);
    }

    @Override
    public Optional<Interval> squaredModulus(Interval value) {
        return Optional.of(multiply(value, value));
    }

    @Override
    public Interval undecided(Interval value, Sign wanted, Supplier<Interval> yes, Supplier<Interval> no) {
        throw new ImpreciseException("decide a comparison");
    }

    @Override
    public Interval symbol(String name) {
        throw unsupported("the symbol " + name);
    }

    @Override
    public Interval series(Operator operator, UnaryOperator<Interval> term, Interval from, Optional<Interval> to) {
        throw unsupported("an infinite " + operator.spelling());
    }

    @Override
    public String describe(Interval value) {
        return Digits.format(value.low().round(MathContext.DECIMAL32));
    }

    static Rejection unsupported(String what) {
        return new Rejection("certificates do not cover " + what);
    }
}
