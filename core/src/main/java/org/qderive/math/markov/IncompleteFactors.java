package org.qderive.math.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.qderive.work.Work;

/** An LU factorisation of an M-matrix that drops the small entries which it would fill in (Saad 1994). */
final class IncompleteFactors {
    private static final double LEAST_PIVOT = 1e-13;

    private final SparseMatrix lower;
    private final SparseMatrix upper;
    private final double[] inversePivots;

    /** For the product (D + lower)·D⁻¹·(D + upper), where D holds the pivots. */
    private IncompleteFactors(SparseMatrix matrix) {
        lower = new SparseMatrix(matrix.size(), matrix.count() / 2);
        upper = new SparseMatrix(matrix.size(), matrix.count() / 2);
        inversePivots = new double[matrix.size()];
    }

    /**
     * The factors, unless they are on the way to have more than so many entries.
     *
     * @param dropped the share of the diagonal below which a new entry is dropped
     */
    static Optional<IncompleteFactors> of(SparseMatrix matrix, double dropped, double entries) {
        IncompleteFactors factors = new IncompleteFactors(matrix);
        Row row = new Row(matrix.size());
        for (int i = 0; i < matrix.size(); i++) {
            Work.checkpoint();
            if (factors.count() > entries * Math.min(1, (i + 0.1 * matrix.size()) / matrix.size())) {
                return Optional.empty();
            }
            row.begin(i);
            for (int entry = matrix.first(i); entry < matrix.first(i + 1); entry++) {
                row.add(matrix.column(entry), matrix.value(entry));
                row.original[matrix.column(entry)] = i + 1;
            }
            factors.eliminate(i, row, dropped);
        }
        return Optional.of(factors);
    }

    int count() {
        return lower.count() + upper.count();
    }

    /** The row that is being eliminated. A column is marked by the number of the row plus 1. */
    private static final class Row {
        final double[] values;
        final int[] present;
        final int[] original;
        final PriorityQueue<Integer> before = new PriorityQueue<>();
        final List<Integer> after = new ArrayList<>();
        int number;

        Row(int size) {
            values = new double[size];
            present = new int[size];
            original = new int[size];
        }

        void begin(int i) {
            number = i;
            values[i] = 0;
            present[i] = i + 1;
            after.clear();
        }

        void add(int column, double value) {
            if (present[column] != number + 1) {
                present[column] = number + 1;
                values[column] = 0;
                (column < number ? before : after).add(column);
            }
            values[column] += value;
        }

        boolean keeps(int column, double least) {
            return original[column] == number + 1 || Math.abs(values[column]) >= least;
        }
    }

    private void eliminate(int i, Row row, double dropped) {
        double diagonal = Math.max(row.values[i], Double.MIN_NORMAL);

        while (!row.before.isEmpty()) {
            int k = row.before.remove();
            if (row.keeps(k, dropped * diagonal)) {
                double factor = row.values[k] * inversePivots[k];
                lower.add(k, row.values[k]);
                for (int entry = upper.first(k); entry < upper.first(k + 1); entry++) {
                    row.add(upper.column(entry), -factor * upper.value(entry));
                }
            }
        }
        for (int k : row.after) {
            if (row.keeps(k, dropped * diagonal)) {
                upper.add(k, row.values[k]);
            }
        }
        inversePivots[i] = 1 / Math.max(row.values[i], LEAST_PIVOT * diagonal);
        lower.next();
        upper.next();
    }

    /** Solves the system of the factors. */
    void solve(double[] b, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = (b[i] - lower.times(i, x)) * inversePivots[i];
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] -= upper.times(i, x) * inversePivots[i];
        }
    }
}
