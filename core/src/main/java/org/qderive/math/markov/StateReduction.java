package org.qderive.math.markov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.MatrixField;
import org.qderive.math.algebra.Vectors;

/**
 * Gaussian elimination for Markov chains, after Grassmann, Taksar and Heyman (1985). Each pivot is taken as the sum of
 * the rates that leave a state, so nothing is ever subtracted: balls stay narrow however stiff the rates are, and a
 * zero stays exactly zero. The diagonal of the given rates is ignored.
 */
public final class StateReduction<T> {
    private final Field<T> field;
    private final List<List<T>> rates = new ArrayList<>();
    private final List<T> leaving;
    private final int size;

    /** Removes the states from the last down to {@code kept}, sending the rates into each on to where it leads. */
    private StateReduction(Matrix<T> matrix, List<T> exitRates, int kept) {
        field = matrix.field();
        size = matrix.height();
        matrix.rows().forEach(row -> rates.add(new ArrayList<>(row)));
        leaving = new ArrayList<>(exitRates);
        for (int k = size - 1; k >= kept; k--) {
            List<T> removed = rates.get(k).subList(0, k);
            T exit = leaving.get(k);
            leaving.set(k, field.add(exit, field.sum(removed)));
            for (int i = 0; i < k; i++) {
                List<T> row = rates.get(i);
                if (!field.isZero(row.get(k))) {
                    T share = field.divide(row.get(k), leaving.get(k));
                    row.set(k, share);
                    leaving.set(i, field.add(leaving.get(i), field.multiply(share, exit)));
                    for (int j = 0; j < k; j++) {
                        if (j != i && !field.isZero(removed.get(j))) {
                            row.set(j, field.add(row.get(j), field.multiply(share, removed.get(j))));
                        }
                    }
                }
            }
        }
    }

    /** The stationary distribution of an irreducible chain; over a {@link MatrixField}, of any chain with one closed class. */
    public static <T> List<T> stationary(Matrix<T> rates) {
        Field<T> field = rates.field();
        int n = rates.height();
        if (field instanceof MatrixField) {
            Matrix<T> balance = outflow(rates, Collections.nCopies(n, field.zero()));
            return Matrix.of(field, n, n, (i, j) -> i == 0 ? field.one() : balance.get(j, i))
                    .solve(Vectors.unit(field, n, 0));
        }
        StateReduction<T> reduction = new StateReduction<>(rates, Collections.nCopies(rates.height(), field.zero()), 1);
        List<T> weights = new ArrayList<>(List.of(field.one()));
        reduction.extend(weights, Collections.nCopies(rates.height(), field.zero()));
        T total = field.sum(weights);
        return Vectors.map(weights, weight -> field.divide(weight, total));
    }

    /** Minus the generator of a chain with exits. */
    private static <T> Matrix<T> outflow(Matrix<T> rates, List<T> exitRates) {
        Field<T> field = rates.field();
        List<T> leaving = Vectors.add(field, rates.withoutDiagonal().rowSums(), exitRates);
        return Matrix.of(
                field,
                rates.height(),
                rates.height(),
                (i, j) -> i == j ? leaving.get(i) : field.negate(rates.get(i, j)));
    }

    /** {@link #occupation(List)} for each row of the starts, in the way that suits the field. */
    public static <T> Matrix<T> occupation(Matrix<T> rates, List<T> exitRates, Matrix<T> starts) {
        if (rates.field() instanceof MatrixField<T> own && rates.height() > 0) {
            return own.invert(outflow(rates, exitRates)).timesOnLeft().apply(starts);
        }
        return withExits(rates, exitRates).occupation(starts);
    }

    /** A chain that leaves its states for good at these further rates, and surely does so in the end. */
    public static <T> StateReduction<T> withExits(Matrix<T> rates, List<T> exitRates) {
        return new StateReduction<>(rates, exitRates, 0);
    }

    /** The mean time spent in each state before the exit, given the weights of the starts: start × (−generator)⁻¹. */
    public List<T> occupation(List<T> start) {
        List<T> direct = new ArrayList<>(start);
        for (int k = size - 1; k >= 0; k--) {
            if (!field.isZero(direct.get(k))) {
                direct.set(k, field.divide(direct.get(k), leaving.get(k)));
                for (int j = 0; j < k; j++) {
                    direct.set(
                            j,
                            field.add(
                                    direct.get(j),
                                    field.multiply(direct.get(k), rates.get(k).get(j))));
                }
            }
        }
        List<T> times = new ArrayList<>();
        extend(times, direct);
        return Collections.unmodifiableList(times);
    }

    /** {@link #occupation(List)} for each row. */
    public Matrix<T> occupation(Matrix<T> starts) {
        List<List<T>> rows = Vectors.map(starts.rows(), this::occupation);
        return Matrix.of(field, starts.height(), size, (i, j) -> rows.get(i).get(j));
    }

    /** Puts the removed states back one by one, each with the time that the earlier ones send to it. */
    private void extend(List<T> times, List<T> direct) {
        for (int k = times.size(); k < size; k++) {
            int column = k;
            times.add(field.add(
                    direct.get(k),
                    field.dot(times, Vectors.of(k, i -> rates.get(i).get(column)))));
        }
    }
}
