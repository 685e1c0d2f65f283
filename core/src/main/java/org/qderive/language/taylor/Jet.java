package org.qderive.language.taylor;

import org.qderive.math.algebra.Polynomial;

/** A function near a point: its Taylor polynomial in the distance ε, up to an error of the order ε^order. */
public record Jet<T>(Polynomial<T> terms, int order) {
    public Jet {
        terms = terms.degree() < order
                ? terms
                : Polynomial.of(terms.field(), terms.coefficients().subList(0, order));
    }

    public T coefficient(int power) {
        return terms.coefficient(power);
    }

    /** How often ε divides the polynomial. */
    int valuation() {
        return terms.isZero()
                ? order
                : (int) terms.coefficients().stream()
                        .takeWhile(terms.field()::isZero)
                        .count();
    }

    /** The same, with no more than so many coefficients known. */
    public Jet<T> upTo(int known) {
        return new Jet<>(terms, Math.min(order, known));
    }
}
