package org.qderive.math.algebra;

import java.util.Optional;

/** A field that has algorithms of its own for whole matrices. */
public interface MatrixField<T> extends Field<T> {
    /** The product, unless taking it entry by entry would be as good. */
    Optional<Matrix<T>> product(Matrix<T> a, Matrix<T> b);

    Inverse<T> invert(Matrix<T> matrix);
}
