package org.qderive.verifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/**
 * Matrices with no positive entry off the diagonal. Such a matrix has a non-negative inverse exactly when elimination
 * without row exchanges meets only positive pivots.
 */
final class MMatrices {
    private MMatrices() {}

    /** The inverse; or nothing, if a pivot is proved not to be positive. */
    static Optional<Matrix<Interval>> tryInverse(Matrix<Interval> matrix) {
        Field<Interval> field = matrix.field();
        int n = matrix.height();
        List<List<Interval>> rows =
                new ArrayList<>(Vectors.of(n, i -> Vectors.concat(matrix.row(i), Vectors.unit(field, n, i))));
        for (int k = 0; k < n; k++) {
            int column = k;
            Interval pivot = rows.get(k).get(k);
            if (pivot.high().signum() <= 0) {
                return Optional.empty();
            }
            List<Interval> scaled = Vectors.map(rows.get(k), entry -> field.divide(entry, pivot));
            rows.replaceAll(row -> field.isZero(row.get(column))
                    ? row
                    : Vectors.add(field, row, Vectors.scale(field, scaled, field.negate(row.get(column)))));
            rows.set(k, scaled);
        }
        return Optional.of(Matrix.of(field, n, n, (i, j) -> rows.get(i).get(n + j)));
    }

    static Matrix<Interval> inverse(Matrix<Interval> matrix) {
        return tryInverse(matrix)
                .orElseThrow(() -> new Rejection("the model has no unique steady state, or a series diverges"));
    }

    /** Minus the generator of a chain with these rates between its states and these out of them. */
    static Matrix<Interval> negatedGenerator(Matrix<Interval> rates, List<Interval> exits) {
        Matrix<Interval> between = rates.withoutDiagonal();
        return Matrix.diagonal(rates.field(), Vectors.add(rates.field(), between.rowSums(), exits))
                .subtract(between);
    }

    /** A multiple of the stationary distribution. Every state is shown to lead to the given one, so there is only one. */
    static List<Interval> stationary(Matrix<Interval> rates, int recurrent) {
        List<Integer> own = List.of(recurrent);
        List<Integer> others = IntStream.range(0, rates.height())
                .filter(state -> state != recurrent)
                .boxed()
                .toList();
        Matrix<Interval> times = inverse(negatedGenerator(
                rates.select(others, others), rates.select(others, own).rowSums()));
        List<Interval> weights =
                new ArrayList<>(times.timesOnLeft(rates.select(own, others).row(0)));
        weights.add(recurrent, rates.field().one());
        return weights;
    }
}
