package org.qderive.math.markov;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.qderive.work.Work;

/**
 * Approximate solutions of A·x = b in doubles, for a large sparse M-matrix: BiCGSTAB (van der Vorst 1992), with an LU factorisation
 * that drops small entries as its preconditioner (Saad 1994). Nothing is proved of them; the caller takes exact residuals.
 */
public final class SparseSystem {
    private static final double DROPPED = 1e-5;
    private static final double TOLERANCE = 1e-13;
    private static final int ITERATIONS = 400;

    /** The entries of a row that are not zero. A column may occur twice. */
    public static final class Row {
        private final int[] columns;
        private final double[] values;

        public Row(int[] columns, double[] values) {
            this.columns = columns;
            this.values = values;
        }

        public static Row of(Map<Integer, Double> entries) {
            return new Row(
                    entries.keySet().stream().mapToInt(column -> column).toArray(),
                    entries.values().stream().mapToDouble(value -> value).toArray());
        }

        double times(double[] x) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += values[k] * x[columns[k]];
            }
            return sum;
        }
    }

    private final List<Row> rows;
    private final Row[] lower;
    private final Row[] upper;
    private final double[] pivots;

    private final double dropped;

    public SparseSystem(List<Row> rows) {
        this(rows, DROPPED);
    }

    /** A system whose factors drop the entries below some share of the diagonal. */
    SparseSystem(List<Row> rows, double dropped) {
        this.dropped = dropped;
        this.rows = rows;
        lower = new Row[rows.size()];
        upper = new Row[rows.size()];
        pivots = new double[rows.size()];
        double[] work = new double[rows.size()];
        for (int i = 0; i < rows.size(); i++) {
            Work.checkpoint();
            eliminate(i, work);
        }
    }

    private void eliminate(int i, double[] work) {
        BitSet present = new BitSet();
        add(rows.get(i), 1, work, present);
        double diagonal = Math.max(work[i], Double.MIN_NORMAL);
        for (int k = present.nextSetBit(0); k >= 0 && k < i; k = present.nextSetBit(k + 1)) {
            work[k] = Math.abs(work[k]) < dropped * diagonal ? 0 : work[k] / pivots[k];
            if (work[k] != 0) {
                add(upper[k], -work[k], work, present);
            }
        }
        pivots[i] = Math.max(work[i], TOLERANCE * diagonal);
        lower[i] = gather(present.stream().filter(j -> j < i && work[j] != 0), work);
        upper[i] = gather(present.stream().filter(j -> j > i && Math.abs(work[j]) >= dropped * diagonal), work);
        present.stream().forEach(j -> work[j] = 0);
    }

    private static void add(Row row, double factor, double[] work, BitSet present) {
        for (int k = 0; k < row.columns.length; k++) {
            work[row.columns[k]] += factor * row.values[k];
            present.set(row.columns[k]);
        }
    }

    private static Row gather(IntStream columns, double[] work) {
        int[] kept = columns.toArray();
        return new Row(kept, Arrays.stream(kept).mapToDouble(j -> work[j]).toArray());
    }

    private double[] precondition(double[] b) {
        double[] x = b.clone();
        for (int i = 0; i < x.length; i++) {
            x[i] -= lower[i].times(x);
        }
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] = (x[i] - upper[i].times(x)) / pivots[i];
        }
        return x;
    }

    private double[] times(double[] x) {
        return rows.stream().mapToDouble(row -> row.times(x)).toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        Arrays.setAll(sum, i -> a[i] + factor * b[i]);
        return sum;
    }

    /** The last iterate that is finite. */
    public double[] solve(double[] b) {
        double[] x = new double[b.length];
        double[] residual = b;
        double[] direction = b;
        double[] shadow = new SplittableRandom(1).doubles(b.length).toArray();
        double goal = TOLERANCE * TOLERANCE * dot(b, b);
        for (int round = 0; round < ITERATIONS && dot(residual, residual) > goal; round++) {
            Work.checkpoint();
            double agreement = dot(shadow, residual);
            double[] first = precondition(direction);
            double[] image = times(first);
            double alpha = agreement / dot(shadow, image);
            double[] half = plus(residual, -alpha, image);
            double[] second = precondition(half);
            double[] secondImage = times(second);
            double omega = dot(half, half) <= goal ? 0 : dot(secondImage, half) / dot(secondImage, secondImage);
            if (!Double.isFinite(alpha) || !Double.isFinite(omega)) {
                break;
            }
            x = plus(plus(x, alpha, first), omega, second);
            residual = plus(half, -omega, secondImage);
            direction =
                    plus(residual, dot(shadow, residual) / agreement * alpha / omega, plus(direction, -omega, image));
        }
        return x;
    }
}
