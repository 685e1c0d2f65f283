package org.qderive.math.algebra;

import java.util.function.UnaryOperator;

/**
 * The inverse of a matrix A, by what it does. Its entries may never be worked out.
 *
 * @param times takes B to A⁻¹·B
 * @param timesOnLeft takes B to B·A⁻¹
 */
public record Inverse<T>(UnaryOperator<Matrix<T>> times, UnaryOperator<Matrix<T>> timesOnLeft) {
    public static <T> Inverse<T> of(Matrix<T> matrix) {
        if (matrix.field() instanceof MatrixField<T> field) {
            return field.invert(matrix);
        }
        Matrix<T> inverse = matrix.inverse();
        return new Inverse<>(inverse::multiply, left -> left.multiply(inverse));
    }
}
