package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;

/** An immutable polynomial with integer coefficients, listed from the constant term upwards. */
public record IntegerPolynomial(List<BigInteger> coefficients) {
    public static final IntegerPolynomial ONE = of(1);

    public IntegerPolynomial {
        int length = coefficients.size();
        while (length > 0 && coefficients.get(length - 1).signum() == 0) {
            length--;
        }
        coefficients = List.copyOf(coefficients.subList(0, length));
    }

    public static IntegerPolynomial of(long... coefficients) {
        return new IntegerPolynomial(Vectors.of(coefficients.length, k -> BigInteger.valueOf(coefficients[k])));
    }

    /** The positive multiple of a rational polynomial whose coefficients are coprime integers. */
    public static IntegerPolynomial primitive(Polynomial<Rational> polynomial) {
        Rational scale = Rational.of(
                polynomial.coefficients().stream().map(Rational::denominator).reduce(BigInteger.ONE, Integers::lcm));
        return new IntegerPolynomial(Vectors.map(
                        polynomial.coefficients(), c -> c.multiply(scale).numerator()))
                .primitive();
    }

    /** This polynomial divided by the positive gcd of its coefficients. */
    public IntegerPolynomial primitive() {
        BigInteger content = BigInteger.ZERO;
        for (int k = 0; k <= degree() && !content.equals(BigInteger.ONE); k++) {
            content = Integers.gcd(content, coefficient(k));
        }
        return dividedBy(content);
    }

    IntegerPolynomial dividedBy(BigInteger divisor) {
        return new IntegerPolynomial(Vectors.map(coefficients, c -> c.divide(divisor)));
    }

    public <T> Polynomial<T> over(Field<T> field) {
        return Polynomial.of(field, Vectors.map(coefficients, c -> field.of(Rational.of(c))));
    }

    /** The degree, which is −1 for zero. */
    public int degree() {
        return coefficients.size() - 1;
    }

    public boolean isZero() {
        return coefficients.isEmpty();
    }

    public BigInteger coefficient(int power) {
        return power >= 0 && power <= degree() ? coefficients.get(power) : BigInteger.ZERO;
    }

    public BigInteger leading() {
        return coefficient(degree());
    }

    /** The length in bits of the largest coefficient. */
    public int height() {
        return coefficients.stream().mapToInt(c -> c.abs().bitLength()).max().orElse(0);
    }

    /** A precision at which every question of isolation has long been settled: far past Mahler's separation bound. */
    int precisionLimit() {
        return (int) Math.min(1 << 24, 4096 + 16L * degree() * (height() + degree()));
    }

    public IntegerPolynomial negate() {
        return new IntegerPolynomial(Vectors.map(coefficients, BigInteger::negate));
    }

    public IntegerPolynomial derivative() {
        return new IntegerPolynomial(
                Vectors.of(Math.max(0, degree()), k -> coefficient(k + 1).multiply(BigInteger.valueOf(k + 1L))));
    }

    /** z^degree · p(1/z), whose roots are the reciprocals of the roots that are not zero. */
    public IntegerPolynomial reversed() {
        return new IntegerPolynomial(Vectors.of(degree() + 1, k -> coefficient(degree() - k)));
    }

    public int signAt(Rational point) {
        BigInteger value = BigInteger.ZERO;
        BigInteger scale = BigInteger.ONE;
        for (int k = degree(); k >= 0; k--) {
            value = value.multiply(point.numerator()).add(coefficient(k).multiply(scale));
            scale = scale.multiply(point.denominator());
        }
        return value.signum();
    }

    public ComplexBall at(ComplexBall point, int precision) {
        ComplexBall value = ComplexBall.ZERO;
        for (int k = degree(); k >= 0; k--) {
            value = value.multiply(point, precision);
            value = new ComplexBall(value.re().add(Ball.of(coefficient(k)), precision), value.im());
        }
        return value;
    }

    public Ball at(Ball point, int precision) {
        return at(ComplexBall.of(point), precision).re();
    }

    /** The quotient, if the division leaves no remainder in integers. */
    public Optional<IntegerPolynomial> divideExactly(IntegerPolynomial divisor) {
        int order = divisor.degree();
        BigInteger[] rest = coefficients.toArray(BigInteger[]::new);
        BigInteger[] quotient = new BigInteger[Math.max(0, degree() - order + 1)];
        for (int k = quotient.length - 1; k >= 0; k--) {
            quotient[k] = rest[k + order].divide(divisor.leading());
            for (int j = 0; j <= order; j++) {
                rest[k + j] = rest[k + j].subtract(quotient[k].multiply(divisor.coefficient(j)));
            }
            if (rest[k + order].signum() != 0) {
                return Optional.empty();
            }
        }
        return Arrays.stream(rest).allMatch(c -> c.signum() == 0)
                ? Optional.of(new IntegerPolynomial(List.of(quotient)))
                : Optional.empty();
    }

    /** This polynomial, which is not zero, with a rational root divided out as often as it goes. */
    public IntegerPolynomial withoutRoot(Rational root) {
        return divideExactly(new IntegerPolynomial(List.of(root.numerator().negate(), root.denominator())))
                .map(quotient -> quotient.withoutRoot(root))
                .orElse(this);
    }

    /** The remainder of |c|^(d+1) times this polynomial, where c leads the divisor and d is the gap in degree. */
    IntegerPolynomial pseudoRemainder(IntegerPolynomial divisor) {
        IntegerPolynomial positive = divisor.leading().signum() < 0 ? divisor.negate() : divisor;
        int order = divisor.degree();
        BigInteger[] rest = coefficients.toArray(BigInteger[]::new);
        for (int k = degree(); k >= order; k--) {
            BigInteger factor = rest[k];
            for (int j = 0; j <= k; j++) {
                rest[j] = rest[j].multiply(positive.leading())
                        .subtract(factor.multiply(positive.coefficient(j - k + order)));
            }
        }
        return new IntegerPolynomial(List.of(rest));
    }

    /**
     * This polynomial, one of no higher degree, and their negated remainders in turn, each scaled by a positive number
     * that keeps the coefficients as short as subresultants (Collins 1967, Brown and Traub 1971).
     */
    List<IntegerPolynomial> remainderSequence(IntegerPolynomial second) {
        List<IntegerPolynomial> sequence = new ArrayList<>(List.of(this));
        BigInteger g = BigInteger.ONE;
        BigInteger h = BigInteger.ONE;
        for (IntegerPolynomial next = second; !next.isZero(); ) {
            IntegerPolynomial previous = sequence.get(sequence.size() - 1);
            sequence.add(next);
            int gap = previous.degree() - next.degree();
            IntegerPolynomial remainder = previous.pseudoRemainder(next)
                    .dividedBy(g.multiply(h.pow(gap)).negate());
            g = next.leading().abs();
            h = g.pow(gap).multiply(h).divide(h.pow(gap));
            next = remainder;
        }
        return sequence;
    }

    /** The primitive greatest common divisor, with a positive leading coefficient. */
    public IntegerPolynomial gcd(IntegerPolynomial other) {
        if (degree() < other.degree()) {
            return other.gcd(this);
        }
        if (PrimeField.LARGEST.showsCoprime(this, other)) {
            return ONE;
        }
        IntegerPolynomial gcd = Optional.of(other)
                .filter(second -> !second.isZero())
                .flatMap(second -> HeuristicGcd.of(primitive(), second.primitive()))
                .orElseGet(() -> {
                    List<IntegerPolynomial> sequence = remainderSequence(other);
                    return sequence.get(sequence.size() - 1).primitive();
                });
        return gcd.leading().signum() < 0 ? gcd.negate() : gcd;
    }
}
