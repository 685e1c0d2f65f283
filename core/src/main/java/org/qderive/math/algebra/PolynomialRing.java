package org.qderive.math.algebra;

import java.util.List;

record PolynomialRing<T>(Field<T> field) implements Ring<Polynomial<T>> {
    @Override
    public Polynomial<T> zero() {
        return Polynomial.of(field, List.of());
    }

    @Override
    public Polynomial<T> one() {
        return Polynomial.constant(field, field.one());
    }

    @Override
    public Polynomial<T> add(Polynomial<T> a, Polynomial<T> b) {
        return a.add(b);
    }

    @Override
    public Polynomial<T> negate(Polynomial<T> a) {
        return a.negate();
    }

    @Override
    public Polynomial<T> multiply(Polynomial<T> a, Polynomial<T> b) {
        return a.multiply(b);
    }

    @Override
    public boolean isZero(Polynomial<T> a) {
        return a.isZero();
    }
}
