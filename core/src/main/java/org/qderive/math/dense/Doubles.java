package org.qderive.math.dense;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A matrix of doubles, to guide searches. Only its sums of products are ever trusted, and only on whole numbers. */
public final class Doubles {
    /** About two milliseconds of multiplications. For less, waking another thread costs what it saves. */
    private static final long PARALLEL_WORK = 16_000_000;

    /** How many sums take their multiples of a row while it is in the processor's cache. */
    private static final int TILE = 8;

    /** Adding this and taking it away again rounds a double to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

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
            addMultiple(sum[i], factor, other.rows[i]);
        }
        return new Doubles(sum);
    }

    public Doubles times(double factor) {
        return new Doubles(new double[height()][width()]).plus(factor, this);
    }

    public Doubles times(Doubles other) {
        double[][] product = new double[height()][other.width()];
        double[] factors = new double[height() * width()];
        for (int i = 0; i < height(); i++) {
            System.arraycopy(rows[i], 0, factors, i * width(), width());
        }
        inBands(
                height(),
                (long) factors.length * other.width(),
                (from, to) -> addMultiples(
                        Arrays.copyOfRange(product, from, to), 0, other.width(), factors, from * width(), other.rows));
        return new Doubles(product);
    }

    /** The matrix that these entries list row by row. */
    static Doubles inRows(double[] entries, int width) {
        double[][] rows = new double[entries.length / width][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOfRange(entries, i * width, (i + 1) * width);
        }
        return new Doubles(rows);
    }

    /** For a double below 2^51 in size. Unlike {@link Math#rint}, it is quick on every processor. */
    static double nearestWhole(double value) {
        return (value + ROUNDER) - ROUNDER;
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
                addMultiple(row, column, row.length, -row[column] / pivot[column], pivot);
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
                : Math.max(1, Math.min(height / TILE, 4 * Runtime.getRuntime().availableProcessors()));
        inParts(bands, work, k -> band.run(k * height / bands, (k + 1) * height / bands));
    }

    /** Shares some numbered parts between the processors, if the number of operations is worth it. */
    static void inParts(int count, long work, IntConsumer part) {
        if (count > 1 && work >= PARALLEL_WORK) {
            IntStream.range(0, count).parallel().forEach(part);
        } else {
            for (int k = 0; k < count; k++) {
                part.accept(k);
            }
        }
    }

    /**
     * Adds factors × rows to some sums, in the columns from one up to another. Nearly all the time of this package is spent here.
     *
     * @param factors row by row, from {@code start} on
     */
    static void addMultiples(double[][] sums, int from, int to, double[] factors, int start, double[][] rows) {
        for (int first = 0; first < sums.length; first += TILE) {
            int end = Math.min(sums.length, first + TILE);
            int j = 0;
            for (; j + 4 <= rows.length; j += 4) {
                for (int i = first; i < end; i++) {
                    addFour(sums[i], from, to, factors, start + i * rows.length + j, rows, j);
                }
            }
            for (; j < rows.length; j++) {
                for (int i = first; i < end; i++) {
                    addMultiple(sums[i], from, to, factors[start + i * rows.length + j], rows[j]);
                }
            }
        }
    }

    /** All arrays share one index, which is what lets the compiler use vector instructions. */
    private static void addFour(double[] sum, int from, int to, double[] factors, int k, double[][] rows, int j) {
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        if (a == 0 && b == 0 && c == 0 && d == 0) {
            return;
        }
        double[] first = rows[j];
        double[] second = rows[j + 1];
        double[] third = rows[j + 2];
        double[] fourth = rows[j + 3];
        for (int x = from; x < to; x++) {
            sum[x] += a * first[x] + b * second[x] + c * third[x] + d * fourth[x];
        }
    }

    static void addMultiple(double[] sum, double factor, double[] row) {
        addMultiple(sum, 0, sum.length, factor, row);
    }

    private static void addMultiple(double[] sum, int from, int to, double factor, double[] row) {
        for (int x = from; x < to; x++) {
            sum[x] += factor * row[x];
        }
    }
}
