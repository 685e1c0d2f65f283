package org.qderive.math.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable polynomial in one variable over a field. */
public final class Polynomial<T> {
    /** The outcome of a division. */
    public record Division<T>(Polynomial<T> quotient, Polynomial<T> remainder) {}

    private final Field<T> field;
    private final List<T> coefficients;

    private Polynomial(Field<T> field, List<T> coefficients) {
        this.field = field;
        this.coefficients = coefficients;
    }

    /**
     * The polynomial with these coefficients.
     *
     * @param coefficients from the constant term upwards
     */
    public static <T> Polynomial<T> of(Field<T> field, List<T> coefficients) {
        int length = coefficients.size();
        while (length > 0 && field.isZero(coefficients.get(length - 1))) {
            length--;
        }
        return new Polynomial<>(field, List.copyOf(coefficients.subList(0, length)));
    }

    public static <T> Polynomial<T> constant(Field<T> field, T value) {
        return of(field, List.of(value));
    }

    /** z − root. */
    public static <T> Polynomial<T> vanishingAt(Field<T> field, T root) {
        return of(field, List.of(field.negate(root), field.one()));
    }

    /** The polynomials over a field, as a ring. */
    public static <T> Ring<Polynomial<T>> ring(Field<T> field) {
        return new PolynomialRing<>(field);
    }

    public Field<T> field() {
        return field;
    }

    /** The degree, which is −1 for zero. */
    public int degree() {
        return coefficients.size() - 1;
    }

    public boolean isZero() {
        return coefficients.isEmpty();
    }

    public List<T> coefficients() {
        return coefficients;
    }

    public T coefficient(int power) {
        return power >= 0 && power <= degree() ? coefficients.get(power) : field.zero();
    }

    public T leading() {
        return coefficient(degree());
    }

    public <S> Polynomial<S> map(Field<S> target, Function<T, S> function) {
        return of(target, Vectors.map(coefficients, function));
    }

    public T at(T point) {
        T value = field.zero();
        for (int k = degree(); k >= 0; k--) {
            value = field.add(field.multiply(value, point), coefficients.get(k));
        }
        return value;
    }

    public Polynomial<T> add(Polynomial<T> other) {
        int length = Math.max(degree(), other.degree()) + 1;
        return of(field, Vectors.of(length, k -> field.add(coefficient(k), other.coefficient(k))));
    }

    public Polynomial<T> negate() {
        return map(field, field::negate);
    }

    public Polynomial<T> subtract(Polynomial<T> other) {
        return add(other.negate());
    }

    public Polynomial<T> scale(T factor) {
        return of(field, Vectors.scale(field, coefficients, factor));
    }

    public Polynomial<T> monic() {
        return of(
                field,
                Vectors.of(degree() + 1, k -> k == degree() ? field.one() : field.divide(coefficient(k), leading())));
    }

    /** This polynomial times z^power. A negative power drops the terms that would get a negative exponent. */
    public Polynomial<T> shift(int power) {
        return of(field, Vectors.of(Math.max(0, coefficients.size() + power), k -> coefficient(k - power)));
    }

    public Polynomial<T> multiply(Polynomial<T> other) {
        List<T> product =
                new ArrayList<>(Collections.nCopies(coefficients.size() + other.coefficients.size(), field.zero()));
        for (int i = 0; i <= degree(); i++) {
            for (int j = 0; j <= other.degree() && !field.isZero(coefficient(i)); j++) {
                product.set(i + j, field.add(product.get(i + j), field.multiply(coefficient(i), other.coefficient(j))));
            }
        }
        return of(field, product);
    }

    public Polynomial<T> pow(int exponent) {
        return ring(field).pow(this, exponent);
    }

    public Polynomial<T> derivative() {
        return of(field, Vectors.of(Math.max(0, degree()), k -> field.multiply(field.of(k + 1L), coefficient(k + 1))));
    }

    public Division<T> divide(Polynomial<T> divisor) {
        int order = divisor.degree();
        List<T> rest = new ArrayList<>(coefficients);
        for (int k = degree(); k >= order; k--) {
            T factor = field.divide(rest.get(k), divisor.leading());
            rest.set(k, factor);
            for (int j = 0; j < order && !field.isZero(factor); j++) {
                int at = k - order + j;
                rest.set(at, field.subtract(rest.get(at), field.multiply(factor, divisor.coefficient(j))));
            }
        }
        int split = Math.min(order, rest.size());
        return new Division<>(of(field, rest.subList(split, rest.size())), of(field, rest.subList(0, split)));
    }

    public Polynomial<T> quotient(Polynomial<T> divisor) {
        return divide(divisor).quotient;
    }

    public Polynomial<T> remainder(Polynomial<T> divisor) {
        return divide(divisor).remainder;
    }

    /** z^degree times this polynomial at 1/z. */
    public Polynomial<T> reversed() {
        return of(field, Vectors.of(degree() + 1, k -> coefficient(degree() - k)));
    }

    /** The first coefficients of the power series of this polynomial over another, which is not zero at 0. */
    public List<T> seriesOver(Polynomial<T> denominator, int terms) {
        List<T> series = new ArrayList<>();
        for (int k = 0; k < terms; k++) {
            T rest = coefficient(k);
            for (int j = 1; j <= Math.min(k, denominator.degree()); j++) {
                rest = field.subtract(rest, field.multiply(denominator.coefficient(j), series.get(k - j)));
            }
            series.add(field.divide(rest, denominator.coefficient(0)));
        }
        return series;
    }

    /** This polynomial at another. */
    public Polynomial<T> compose(Polynomial<T> inner) {
        Polynomial<T> result = of(field, List.of());
        for (int k = degree(); k >= 0; k--) {
            result = result.multiply(inner).add(constant(field, coefficient(k)));
        }
        return result;
    }

    /** The root of a polynomial that the caller knows to be of degree 1. */
    public T linearRoot() {
        return field.negate(field.divide(coefficient(0), leading()));
    }

    /** The product of the other polynomial's values at the roots of this one. It is zero if the two share a root. */
    public T productAtRoots(Polynomial<T> other) {
        Polynomial<T> rest = other.remainder(this);
        if (rest.degree() <= 0) {
            return field.pow(rest.coefficient(0), degree());
        }
        T swapped = field.multiply(field.pow(rest.leading(), degree()), rest.productAtRoots(monic()));
        return degree() * rest.degree() % 2 == 0 ? swapped : field.negate(swapped);
    }

    /** The inverse modulo another polynomial, by Euclid's algorithm; empty if the two have a common factor. */
    public Optional<Polynomial<T>> inverseModulo(Polynomial<T> modulus) {
        Polynomial<T> previous = modulus;
        Polynomial<T> current = remainder(modulus);
        Polynomial<T> previousCofactor = of(field, List.of());
        Polynomial<T> cofactor = constant(field, field.one());
        while (current.degree() > 0) {
            Division<T> step = previous.divide(current);
            Polynomial<T> nextCofactor = previousCofactor.subtract(step.quotient.multiply(cofactor));
            previous = current;
            current = step.remainder;
            previousCofactor = cofactor;
            cofactor = nextCofactor;
        }
        return current.isZero() ? Optional.empty() : Optional.of(cofactor.quotient(current));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polynomial<?> that && coefficients.equals(that.coefficients);
    }

    @Override
    public int hashCode() {
        return coefficients.hashCode();
    }

    @Override
    public String toString() {
        return coefficients.toString();
    }
}
