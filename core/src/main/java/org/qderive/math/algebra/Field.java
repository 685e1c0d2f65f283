package org.qderive.math.algebra;

import org.qderive.math.number.Rational;

/** A field that contains the rationals. */
public interface Field<T> extends Ring<T> {
    T of(Rational value);

    T divide(T a, T b);

    /** Yes only when {@code a} is certainly not zero. A no proves nothing. */
    boolean isNonZero(T a);

    /** How good a pivot {@code a} would be, if it is not zero: the higher the better. */
    long pivotWeight(T a);

    default T of(long value) {
        return of(Rational.of(value));
    }

    @Override
    default T zero() {
        return of(Rational.ZERO);
    }

    @Override
    default T one() {
        return of(Rational.ONE);
    }
}
