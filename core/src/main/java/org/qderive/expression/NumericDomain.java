package org.qderive.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.algebra.Field;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Ball;
import org.qderive.number.ComplexBall;
import org.qderive.number.Digits;
import org.qderive.number.Elementary;
import org.qderive.number.ImpreciseException;
import org.qderive.number.Integers;
import org.qderive.number.Numeric;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/** Numbers: fractions for as long as the results are fractions of a reasonable length, and balls from then on. */
public record NumericDomain(int precision) implements Enclosing<Numeric> {
    /** The length of the longest fraction that is kept exact, in bits: about 80,000 digits. */
    public static final int EXACT_BITS = 1 << 18;

    private static final int FACTORIAL_LIMIT = 100_000;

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

    private static boolean isComplex(Numeric value) {
        return value instanceof ComplexBall ball && !ball.isReal();
    }

    private ComplexBall ball(Numeric value) {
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

    @Override
    public Numeric symbol(String name) {
        throw new BadInputException(Text.quote(name) + " has no value. Give it one with --set " + name + "=VALUE");
    }

    @Override
    public Sign sign(Numeric value) {
        if (value instanceof Rational exact) {
            return Sign.of(exact.signum());
        }
        return ball(value).isReal() ? ball(value).re().sign() : isNonZero(value) ? Sign.NON_ZERO : Sign.UNKNOWN;
    }

    @Override
    public Optional<Rational> rational(Numeric value) {
        return value instanceof Rational exact
                ? Optional.of(exact)
                : Optional.of(Rational.ZERO).filter(zero -> isZero(value));
    }

    @Override
    public Numeric power(Numeric base, Numeric exponent) {
        if (isZero(base) && !isZero(exponent)) {
            return select(exponent, Sign.POSITIVE, this::zero, () -> divide(one(), base));
        }
        Rational power = rational(exponent).orElse(null);
        if (power != null && power.isInteger()) {
            return power.signum() < 0
                    ? divide(one(), pow(base, power.numerator().negate()))
                    : pow(base, power.numerator());
        }
        if (power != null && power.denominator().equals(BigInteger.TWO)) {
            return power(sqrt(base), Rational.of(power.numerator()));
        }
        if (power != null
                && base instanceof Rational exact
                && power.denominator().bitLength() < Integer.SIZE) {
            Optional<Rational> root = exact.root(power.denominator().intValue());
            if (root.isPresent()) {
                return power(root.get(), Rational.of(power.numerator()));
            }
        }
        return exp(multiply(exponent, log(base, "a power with an exponent that is not whole needs a positive base")));
    }

    @Override
    public Numeric pow(Numeric base, BigInteger exponent) {
        if (exponent.bitLength() > 4096) {
            throw new TooLargeException("an exponent is too large: the limit is about 10^1200");
        }
        NumericDomain finer = new NumericDomain(precision + exponent.bitLength());
        Numeric result = one();
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result = finer.multiply(result, result);
            result = exponent.testBit(bit) ? finer.multiply(result, base) : result;
        }
        return result;
    }

    @Override
    public Numeric function(Operator function, List<Numeric> arguments) {
        Numeric x = arguments.get(0);
        return switch (function) {
            case SQRT -> sqrt(x);
            case EXP -> exp(x);
            case LOG -> log(x, "log needs a positive argument");
            case SIN -> isZero(x) ? zero() : ComplexBall.of(Elementary.sin(real(x), precision));
            case COS -> isZero(x) ? one() : ComplexBall.of(Elementary.cos(real(x), precision));
            case FACTORIAL -> of(Rational.of(Integers.product(1, count(x, "factorial"))));
            case BINOMIAL -> binomial(this, x, count(arguments.get(1), "the second argument of binomial"));
            default -> throw new IllegalArgumentException(function + " is no function");
        };
    }

    /** x (x − 1) … (x − k + 1) / k!, in any field. */
    public static <T> T binomial(Field<T> field, T x, int k) {
        T result = field.one();
        for (int j = 0; j < k; j++) {
            result = field.divide(field.multiply(result, field.subtract(x, field.of(j))), field.of(j + 1L));
        }
        return result;
    }

    /** A whole number that is small enough to count up to. */
    public int count(Numeric value, String role) {
        Rational count = rational(value)
                .filter(exact -> exact.isInteger() && exact.signum() >= 0)
                .orElseThrow(() -> new PoleException(role + " needs a whole number from 0 up, not " + describe(value)));
        if (count.compareTo(Rational.of(FACTORIAL_LIMIT)) > 0) {
            throw new TooLargeException(role + " is too large: the limit is " + FACTORIAL_LIMIT);
        }
        return count.numerator().intValue();
    }

    @Override
    public Numeric abs(Numeric value) {
        return isComplex(value)
                ? ComplexBall.of(ball(value).normSquared(precision).sqrt(precision))
                : Enclosing.super.abs(value);
    }

    /** The principal square root. */
    private Numeric sqrt(Numeric x) {
        Optional<Rational> exact = rational(x).flatMap(value -> value.root(2));
        if (exact.isPresent()) {
            return exact.get();
        }
        Ball radicand = real(x);
        Ball root = radicand.abs().sqrt(precision);
        return radicand.sign() == Sign.NEGATIVE ? new ComplexBall(Ball.ZERO, root) : ComplexBall.of(root);
    }

    private Numeric exp(Numeric x) {
        return isZero(x) ? one() : Elementary.exp(ball(x), precision);
    }

    private Numeric log(Numeric x, String requirement) {
        if (real(x).sign().implies(Sign.NON_POSITIVE)) {
            throw new PoleException(requirement + ", not " + describe(x));
        }
        return x.equals(Rational.ONE) ? zero() : ComplexBall.of(Elementary.log(real(x), precision));
    }

    @Override
    public Numeric max(Numeric a, Numeric b) {
        if (sign(subtract(a, b)) != Sign.UNKNOWN) {
            return Enclosing.super.max(a, b);
        }
        return hull(a, b);
    }

    @Override
    public Numeric hull(Numeric a, Numeric b) {
        return ComplexBall.of(real(a).hull(real(b), precision));
    }

    @Override
    public Numeric widen(Numeric value, Numeric error) {
        ComplexBall ball = ball(value);
        return new ComplexBall(
                ball.re().widen(real(error), precision),
                ball.isReal() ? Ball.ZERO : ball.im().widen(real(error), precision));
    }

    @Override
    public boolean isNegligible(Numeric error, Numeric value) {
        return isZero(error)
                || (!isZero(value) && ball(error).magnitude() < ball(value).magnitude() - precision * 7L / 8);
    }

    @Override
    public Numeric undecided(Numeric value, Sign wanted, Supplier<Numeric> yes, Supplier<Numeric> no) {
        throw new ImpreciseException("tell the sign of " + describe(ComplexBall.of(real(value))));
    }

    @Override
    public Numeric series(Operator operator, UnaryOperator<Numeric> term, Numeric from, Optional<Numeric> to) {
        throw new UndecidedException("no closed form was found for a " + operator.spelling()
                + " whose bounds are not both whole numbers, so it has no proved value");
    }

    @Override
    public Optional<Numeric> squaredModulus(Numeric value) {
        return Optional.of(
                value instanceof Rational
                        ? multiply(value, value)
                        : ComplexBall.of(ball(value).normSquared(precision)));
    }

    @Override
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
