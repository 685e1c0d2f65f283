package org.qderive.math.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.UndecidedException;
import org.qderive.work.Work;

/** A fraction in lowest terms, with a positive denominator. */
public final class Rational implements Numeric, Comparable<Rational> {
    public static final Rational ZERO = of(0);
    public static final Rational ONE = of(1);
    public static final Rational HALF = of(1, 2);

    private final BigInteger numerator;
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        Work.checkpoint();
        this.numerator = numerator;
        this.denominator = denominator;
    }

    public static Rational of(long value) {
        return of(BigInteger.valueOf(value));
    }

    public static Rational of(BigInteger value) {
        return new Rational(value, BigInteger.ONE);
    }

    public static Rational of(long numerator, long denominator) {
        return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigInteger numerator, BigInteger denominator) {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger common = Integers.gcd(numerator, denominator);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    public static Rational of(BigDecimal value) {
        return value.scale() <= 0
                ? of(value.toBigIntegerExact())
                : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
    }

    /** The number mantissa × 2^exponent. */
    public static Rational dyadic(BigInteger mantissa, int exponent) {
        if (exponent >= 0 || mantissa.signum() == 0) {
            return of(mantissa.shiftLeft(exponent));
        }
        int cancelled = Math.min(mantissa.getLowestSetBit(), -exponent);
        return new Rational(mantissa.shiftRight(cancelled), BigInteger.ONE.shiftLeft(-exponent - cancelled));
    }

    /**
     * A number that some exact method needs as a fraction.
     *
     * @param what that which needs it, as in "the roots"
     */
    public static Rational required(Numeric value, String what) {
        if (value instanceof Rational exact) {
            return exact;
        }
        throw new UndecidedException(
                what
                        + " can be found only for rates that are fractions. Write a symbol or a decimal in place of each irrational one");
    }

    public BigInteger numerator() {
        return numerator;
    }

    public BigInteger denominator() {
        return denominator;
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean isInteger() {
        return denominator.equals(BigInteger.ONE);
    }

    /** The length of numerator and denominator together. */
    public int bitLength() {
        return numerator.bitLength() + denominator.bitLength();
    }

    public Rational add(Rational other) {
        if (isInteger() && other.isInteger()) {
            return of(numerator.add(other.numerator));
        }
        BigInteger common = Integers.gcd(denominator, other.denominator);
        BigInteger cofactor = denominator.divide(common);
        BigInteger sum = numerator.multiply(other.denominator.divide(common)).add(other.numerator.multiply(cofactor));
        BigInteger cancelled = Integers.gcd(sum, common);
        return new Rational(sum.divide(cancelled), cofactor.multiply(other.denominator.divide(cancelled)));
    }

    public Rational subtract(Rational other) {
        return add(other.negate());
    }

    public Rational multiply(Rational other) {
        if (isInteger() && other.isInteger()) {
            return of(numerator.multiply(other.numerator));
        }
        BigInteger left = Integers.gcd(numerator, other.denominator);
        BigInteger right = Integers.gcd(other.numerator, denominator);
        return new Rational(
                numerator.divide(left).multiply(other.numerator.divide(right)),
                denominator.divide(right).multiply(other.denominator.divide(left)));
    }

    public Rational divide(Rational other) {
        return multiply(other.reciprocal());
    }

    public Rational reciprocal() {
        if (signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        return new Rational(signum() < 0 ? denominator.negate() : denominator, numerator.abs());
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational abs() {
        return signum() < 0 ? negate() : this;
    }

    public Rational pow(int exponent) {
        return exponent < 0
                ? reciprocal().pow(-exponent)
                : new Rational(numerator.pow(exponent), denominator.pow(exponent));
    }

    /** The non-negative k-th root, if there is a rational one. */
    public Optional<Rational> root(int k) {
        return signum() < 0
                ? Optional.empty()
                : Integers.exactRoot(numerator, k)
                        .flatMap(top -> Integers.exactRoot(denominator, k).map(bottom -> new Rational(top, bottom)));
    }

    public BigInteger floor() {
        return numerator.subtract(numerator.mod(denominator)).divide(denominator);
    }

    public BigInteger ceiling() {
        return negate().floor().negate();
    }

    public Rational min(Rational other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public Rational max(Rational other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public BigDecimal round(MathContext context) {
        BigDecimal above = new BigDecimal(numerator);
        BigDecimal below = new BigDecimal(denominator);
        // Asked for far more digits than a quotient has, BigDecimal takes off the zeros one by one.
        boolean endsEarly = bitLength() < context.getPrecision() / 4
                && BigInteger.TEN
                                .modPow(BigInteger.valueOf(bitLength()), denominator)
                                .signum()
                        == 0;
        return endsEarly ? above.divide(below) : above.divide(below, context);
    }

    /** For messages: the fraction if it is short, and beside it a few decimals, with "…" where they are cut off. */
    public String describe() {
        boolean brief = bitLength() <= 160;
        if (brief && isInteger()) {
            return toString();
        }
        BigDecimal figure = round(new MathContext(12, RoundingMode.DOWN));
        String[] parts = figure.toString().split("E\\+?", -1);
        String decimals = parts[0] + (of(figure).equals(this) ? "" : "…") + (parts.length > 1 ? "e" + parts[1] : "");
        return brief ? this + " = " + decimals : decimals;
    }

    @Override
    public ComplexBall enclose(int precision) {
        return ComplexBall.of(Ball.of(this, precision));
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
}
