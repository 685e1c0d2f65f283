package org.qderive.language.evaluation;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Elementary;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The whole expression language on {@link Numbers}. */
public final class NumericDomain extends Numbers implements Enclosing<Numeric> {

    private static final int FACTORIAL_LIMIT = 100_000;

    public NumericDomain(int precision) {
        super(precision);
    }

    @Override
    public Numeric symbol(String name) {
        throw new BadInputException(Text.quote(name) + " has no value. Give it one with --set " + name + "=VALUE");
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
    public Numeric function(Operator function, List<Numeric> arguments) {
        Numeric x = arguments.get(0);
        return switch (function) {
            case SQRT -> sqrt(x);
            case EXP -> exp(x);
            case LOG -> log(x, "log needs a positive argument");
            case SIN -> isZero(x) ? zero() : ComplexBall.of(Elementary.sin(real(x), precision()));
            case COS -> isZero(x) ? one() : ComplexBall.of(Elementary.cos(real(x), precision()));
            case FACTORIAL ->
                isWhole(x)
                        ? of(Rational.of(Integers.product(1, count(x, "factorial"))))
                        : new SpecialFunctions(this).factorial(x);
            case CALL -> x;
            case FLOOR -> Rational.of(floor(x));
            case HYP1F1 -> new SpecialFunctions(this).kummer(x, arguments.get(1), arguments.get(2));
            case HYP2F1 -> new SpecialFunctions(this).gauss(x, arguments.get(1), arguments.get(2), arguments.get(3));
            case BESSELI -> new SpecialFunctions(this).bessel(x, arguments.get(1));
            case LAMBERTW -> new SpecialFunctions(this).lambert(x);
            case BINOMIAL -> binomial(this, x, count(arguments.get(1), "the second argument of binomial"));
            default -> throw new IllegalArgumentException(function + " is no function");
        };
    }

    private BigInteger floor(Numeric x) {
        return rational(x).map(Rational::floor).orElseGet(() -> {
            if (real(x).magnitude() > precision()
                    || !real(x).lower().floor().equals(real(x).upper().floor())) {
                throw new ImpreciseException("tell a number from the nearest whole one");
            }
            return real(x).lower().floor();
        });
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
    public boolean canBeRate(Numeric value) {
        return !isComplex(value);
    }

    @Override
    public Numeric abs(Numeric value) {
        return isComplex(value)
                ? ComplexBall.of(ball(value).normSquared(precision()).sqrt(precision()))
                : Enclosing.super.abs(value);
    }

    /** The principal square root. */
    private Numeric sqrt(Numeric x) {
        Optional<Rational> exact = rational(x).flatMap(value -> value.root(2));
        if (exact.isPresent()) {
            return exact.get();
        }
        Ball radicand = real(x);
        Ball root = radicand.abs().sqrt(precision());
        return radicand.sign() == Sign.NEGATIVE ? new ComplexBall(Ball.ZERO, root) : ComplexBall.of(root);
    }

    private Numeric log(Numeric x, String requirement) {
        if (real(x).sign().implies(Sign.NON_POSITIVE)) {
            throw new PoleException(requirement + ", not " + describe(x));
        }
        return x.equals(Rational.ONE) ? zero() : ComplexBall.of(Elementary.log(real(x), precision()));
    }

    @Override
    public Numeric max(Numeric a, Numeric b) {
        if (sign(subtract(a, b)) != Sign.UNKNOWN) {
            return Enclosing.super.max(a, b);
        }
        return hull(a, b);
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
                        : ComplexBall.of(ball(value).normSquared(precision())));
    }
}
