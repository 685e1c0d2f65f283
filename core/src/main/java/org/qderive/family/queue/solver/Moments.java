package org.qderive.family.queue.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.family.queue.Blocks;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Inverse;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/**
 * The Taylor coefficients of H(z) at z = 1, which are its binomial moments.
 *
 * <p>M(1) is singular. So for each null vector a, one column of the system H·M = r is replaced by M·a/(z − 1); this is
 * l'Hôpital's rule. The new matrix is regular at 1 when the queue is stable, and the coefficients follow one by one.
 */
final class Moments<T> {
    private final Field<T> field;
    private final Map<Integer, List<T>> nullVectors = new HashMap<>();
    private final Inverse<T> inverse;
    private final Matrix<T> linear;
    private final Matrix<T> quadratic;

    Moments(Blocks<T> repeating, PhaseProcess<T> phases) {
        field = repeating.field();
        List<List<T>> absorption = phases.absorption();
        for (int index = 0; index < absorption.size(); index++) {
            nullVectors.put(phases.closedClasses().get(index).get(0), absorption.get(index));
        }
        Matrix<T> up = repeating.up();
        Matrix<T> slope = repeating.localWithDiagonal().add(up).add(up);
        inverse = Inverse.of(deflate(slope.subtract(up).add(repeating.down()), slope));
        linear = deflate(slope, up);
        quadratic = deflate(up, Matrix.zero(field, up.height(), up.width()));
    }

    /** A Taylor coefficient after the replacement of columns, from that coefficient and the next. */
    private Matrix<T> deflate(Matrix<T> coefficient, Matrix<T> next) {
        return Matrix.of(field, coefficient.height(), coefficient.width(), (i, j) -> {
            List<T> nullVector = nullVectors.get(j);
            return nullVector == null ? coefficient.get(i, j) : field.dot(next.row(i), nullVector);
        });
    }

    /** For each pair of rows r₀ and r₁, the sum of the entries of H(1). */
    List<T> mass(Matrix<T> constant, Matrix<T> slope) {
        Matrix<T> ones = Matrix.of(field, slope.width(), 1, (i, j) -> field.one());
        return deflate(constant.add(slope), slope)
                .times(inverse.times().apply(ones).column(0));
    }

    /** The moments up to an order, for the right side r₀ + z·r₁. */
    List<List<T>> upTo(int order, List<T> constant, List<T> slope) {
        Matrix<T> first = Matrix.ofRows(field, List.of(slope));
        Matrix<T> zero = Matrix.zero(field, 1, slope.size());
        List<Matrix<T>> rightSide =
                List.of(deflate(Matrix.ofRows(field, List.of(constant)).add(first), first), deflate(first, zero));
        List<Matrix<T>> moments = new ArrayList<>();
        for (int k = 0; k <= order; k++) {
            Matrix<T> rest = k < rightSide.size() ? rightSide.get(k) : zero;
            rest = k < 1 ? rest : rest.subtract(moments.get(k - 1).multiply(linear));
            rest = k < 2 ? rest : rest.subtract(moments.get(k - 2).multiply(quadratic));
            moments.add(inverse.timesOnLeft().apply(rest));
        }
        return Vectors.map(moments, moment -> moment.row(0));
    }
}
