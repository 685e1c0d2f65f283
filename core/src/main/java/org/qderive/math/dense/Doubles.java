package org.qderive.math.dense;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A matrix of doubles, to guide searches. Only its sums of products are ever trusted, and only on whole numbers. */
public final class Doubles {
    private static final long PARALLEL_WORK = 2_000_000;

    /** How many sums take their multiples of a row while it is in the processor's cache. */
    static final int TILE = 8;

    private final double[][] rows;

    /** An entry by its row and column. */
    public interface Entries {
        double at(int row, int column);
    }

    private Doubles(double[][] rows) {
        this.rows = rows;
    }

    public static Doubles of(int height, int width, Entries entries) {
        double[][] rows = new double[height][width];
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                rows[i][j] = entries.at(i, j);
            }
        }
        return new Doubles(rows);
    }

    public static Doubles identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    public int height() {
        return rows.length;
    }

    public int width() {
        return rows[0].length;
    }

    public double get(int row, int column) {
        return rows[row][column];
    }

    /** The largest sum of the absolute values in a row. It is not a number if an entry is not. */
    public double norm() {
        double norm = 0;
        for (double[] row : rows) {
            double sum = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
            }
            norm = Math.max(norm, sum);
        }
        return norm;
    }

    public Doubles transpose() {
        return of(width(), height(), (i, j) -> rows[j][i]);
    }

    public Doubles plus(Doubles other) {
        return plus(1, other);
    }

    /** This matrix plus a multiple of another. */
    public Doubles plus(double factor, Doubles other) {
        double[][] sum = new double[height()][];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = rows[i].clone();
            addMultiple(sum[i], width(), factor, other.rows[i]);
        }
        return new Doubles(sum);
    }

    public Doubles times(double factor) {
        return new Doubles(new double[height()][width()]).plus(factor, this);
    }

    public Doubles times(Doubles other) {
        double[][] product = new double[height()][other.width()];
        inBands(height(), (long) height() * width() * other.width(), (from, to) -> {
            for (int i = from; i < to; i += TILE) {
                int end = Math.min(to, i + TILE);
                addMultiples(
                        Arrays.copyOfRange(product, i, end),
                        other.width(),
                        Arrays.copyOfRange(rows, i, end),
                        other.rows);
            }
        });
        return new Doubles(product);
    }

    /** The product of two matrices that are listed row by row. */
    static double[] product(double[] left, double[] right, int inner) {
        int width = right.length / inner;
        double[][] sums = new double[left.length / inner][width];
        addMultiples(sums, width, inRows(left, inner), inRows(right, width));
        double[] product = new double[sums.length * width];
        for (int i = 0; i < sums.length; i++) {
            System.arraycopy(sums[i], 0, product, i * width, width);
        }
        return product;
    }

    private static double[][] inRows(double[] entries, int width) {
        double[][] rows = new double[entries.length / width][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOfRange(entries, i * width, (i + 1) * width);
        }
        return rows;
    }

    /** The inverse by Gauss–Jordan elimination with row exchanges. For a singular matrix its norm is not finite. */
    public Doubles inverse() {
        int n = height();
        double[][] work = new double[n][];
        for (int i = 0; i < n; i++) {
            work[i] = Arrays.copyOf(rows[i], 2 * n);
            work[i][n + i] = 1;
        }
        for (int k = 0; k < n; k++) {
            eliminate(work, k);
        }
        return of(n, n, (i, j) -> work[i][n + j] / work[i][i]);
    }

    private static void eliminate(double[][] work, int column) {
        int best = column;
        for (int i = column; i < work.length; i++) {
            best = Math.abs(work[i][column]) > Math.abs(work[best][column]) ? i : best;
        }
        double[] pivot = work[best];
        work[best] = work[column];
        work[column] = pivot;
        for (double[] row : work) {
            if (row != pivot && row[column] != 0) {
                addMultiple(row, row.length, -row[column] / pivot[column], pivot);
            }
        }
    }

    /** Work on the rows from one up to another. */
    interface Band {
        void run(int from, int to);
    }

    /** Shares rows between the processors, if the number of operations is worth it. */
    static void inBands(int height, long work, Band band) {
        int bands = work < PARALLEL_WORK
                ? 1
                : Math.min(height, 4 * Runtime.getRuntime().availableProcessors());
        if (bands == 1) {
            band.run(0, height);
        } else {
            IntStream.range(0, bands).parallel().forEach(k -> band.run(k * height / bands, (k + 1) * height / bands));
        }
    }

    /** Adds factors × rows to the first columns of some sums. Nearly all the time of this package is spent here. */
    static void addMultiples(double[][] sums, int length, double[][] factors, double[][] rows) {
        int j = 0;
        for (; j + 4 <= rows.length; j += 4) {
            for (int i = 0; i < factors.length; i++) {
                double[] own = factors[i];
                if (own[j] != 0 || own[j + 1] != 0 || own[j + 2] != 0 || own[j + 3] != 0) {
                    addFour(sums[i], length, own, rows, j);
                }
            }
        }
        for (; j < rows.length; j++) {
            for (int i = 0; i < factors.length; i++) {
                addMultiple(sums[i], length, factors[i][j], rows[j]);
            }
        }
    }

    /** All arrays share one index, which is what lets the compiler use vector instructions. */
    private static void addFour(double[] sum, int length, double[] factors, double[][] rows, int j) {
        double a = factors[j];
        double b = factors[j + 1];
        double c = factors[j + 2];
        double d = factors[j + 3];
        double[] first = rows[j];
        double[] second = rows[j + 1];
        double[] third = rows[j + 2];
        double[] fourth = rows[j + 3];
        for (int x = 0; x < length; x++) {
            sum[x] += a * first[x] + b * second[x] + c * third[x] + d * fourth[x];
        }
    }

    private static void addMultiple(double[] sum, int length, double factor, double[] row) {
        for (int x = 0; x < length; x++) {
            sum[x] += factor * row[x];
        }
    }
}
