package org.qderive.math.dense;

import java.util.Arrays;
import java.util.List;
import org.qderive.failure.TooLargeException;
import org.qderive.work.Work;

/**
 * The planes of a product of two matrices of digits, before any carry: plane s is the sum of the products of plane k
 * and plane s − k. Every result is exact, and below 2^62 in size.
 */
final class PlaneProduct {
    private static final int TERM_LIMIT = 2048;
    private static final int PRODUCT_LIMIT = 1 << 20;

    /** How many doubles of each row of the right factor are worked on at once, to stay in the processor's cache. */
    private static final int STRETCH = 512;

    private final int[][] left;
    private final int[][] right;
    private final int height;
    private final int inner;
    private final int width;

    /** The left planes have {@code height} rows of {@code inner} digits, and the right ones {@code inner} rows of {@code width}. */
    PlaneProduct(int[][] left, int[][] right, int height, int inner, int width) {
        if (inner > TERM_LIMIT || (long) inner * Math.min(left.length, right.length) > PRODUCT_LIMIT) {
            throw new TooLargeException(
                    "a matrix of " + inner + " columns cannot be multiplied at this precision. Ask for fewer digits");
        }
        this.left = left;
        this.right = right;
        this.height = height;
        this.inner = inner;
        this.width = width;
    }

    /** The first planes, by the method that should be faster. The costs are rough nanoseconds. */
    long[][] first(int count) {
        int length = Math.max(2, Integer.highestOneBit(2 * (left.length + right.length) - 3));
        long entries = (long) height * inner + (long) inner * width + (long) height * width;
        double pairs = Math.min((double) left.length * right.length, count * (count / 2.0));
        double direct = pairs * height * width * (0.1 * inner + 0.6);
        double transformed =
                3.0 * length * (entries * (0.3 * BallMatrix.exponentOf(length) + 3) + 0.3 * height * inner * width);
        if (transformed > direct || inner > Transform.TERM_LIMIT) {
            return byPairs(count);
        }
        return Transform.fits(length, entries) ? byTransforms(count, length) : inHalves(count);
    }

    /** Splits the longer factor, to save memory. */
    long[][] inHalves(int count) {
        boolean onLeft = left.length >= right.length;
        int[][] longer = onLeft ? left : right;
        int half = (longer.length + 1) / 2;
        long[][] sums = new long[count][height * width];
        for (int start = 0; start < Math.min(count, longer.length); start += half) {
            int[][] part = Arrays.copyOfRange(longer, start, Math.min(longer.length, start + half));
            PlaneProduct product = new PlaneProduct(onLeft ? part : left, onLeft ? right : part, height, inner, width);
            long[][] planes = product.first(Math.min(count - start, product.left.length + product.right.length - 1));
            for (int k = 0; k < planes.length; k++) {
                for (int x = 0; x < planes[k].length; x++) {
                    sums[start + k][x] += planes[k][x];
                }
            }
        }
        return sums;
    }

    long[][] byPairs(int count) {
        long[][] sums = new long[count][height * width];
        int stretch = Math.max(1, STRETCH / width);
        for (int first = 0; first < Math.min(right.length, count); first += stretch) {
            Work.checkpoint();
            int offset = first;
            int planes = Math.min(right.length - first, stretch);
            int group = Math.max(1, Math.min(Math.min(left.length, planes / 3), TERM_LIMIT / inner));
            double[][] rows = sideBySide(first, planes, group);
            long work = (long) height * inner * Math.min(left.length, count - first) * planes * width;
            Doubles.inBands(height, work, (from, to) -> addProducts(from, to, rows, sums, offset));
        }
        return sums;
    }

    /**
     * For each row of the right factor, its digits in some planes, one plane after the other. The rows come again for each left plane
     * of a group, one place further on, so that the products of a group add up in doubles.
     */
    private double[][] sideBySide(int from, int planes, int group) {
        double[][] rows = new double[group * inner][(planes + group - 1) * width];
        for (int i = 0; i < inner; i++) {
            for (int k = 0; k < planes; k++) {
                copy(right[from + k], i * width, rows[i], k * width, width);
            }
            for (int shift = 1; shift < group; shift++) {
                System.arraycopy(rows[i], 0, rows[shift * inner + i], shift * width, planes * width);
            }
        }
        return rows;
    }

    private void addProducts(int fromRow, int toRow, double[][] rows, long[][] sums, int offset) {
        int group = rows.length / inner;
        double[][] products = new double[Doubles.TILE][rows[0].length];
        for (int first = fromRow; first < toRow; first += Doubles.TILE) {
            double[][] factors = new double[Math.min(Doubles.TILE, toRow - first)][rows.length];
            for (int k = 0; k < Math.min(left.length, sums.length - offset); k += group) {
                int members = Math.min(group, left.length - k);
                int planes = Math.min(rows[0].length / width - group + members, sums.length - offset - k);
                for (int i = 0; i < factors.length; i++) {
                    for (int member = 0; member < members; member++) {
                        copy(left[k + member], (first + i) * inner, factors[i], member * inner, inner);
                    }
                    Arrays.fill(factors[i], members * inner, rows.length, 0);
                    Arrays.fill(products[i], 0);
                }
                Doubles.addMultiples(products, planes * width, factors, rows);
                for (int i = 0; i < factors.length; i++) {
                    for (int l = 0; l < planes; l++) {
                        add(products[i], l * width, sums[offset + k + l], (first + i) * width, width);
                    }
                }
            }
        }
    }

    static void copy(int[] source, int from, double[] target, int to, int length) {
        for (int x = 0; x < length; x++) {
            target[to + x] = source[from + x];
        }
    }

    private static void add(double[] source, int from, long[] target, int to, int length) {
        for (int x = 0; x < length; x++) {
            target[to + x] += (long) source[from + x];
        }
    }

    /**
     * Modulo each of three primes, one product of matrices at each root of unity.
     *
     * @param length a power of two that the whole product's number of planes does not pass
     */
    long[][] byTransforms(int count, int length) {
        List<double[][]> residues = Transform.ALL.parallelStream()
                .map(transform -> {
                    double[][] values = transform.forward(left, length);
                    double[][] others = transform.forward(right, length);
                    for (int k = 0; k < length; k++) {
                        values[k] = Doubles.product(values[k], others[k], inner);
                    }
                    return transform.backward(values);
                })
                .toList();
        long[][] sums = new long[count][];
        Arrays.setAll(sums, k -> Transform.combine(residues.get(0)[k], residues.get(1)[k], residues.get(2)[k]));
        return sums;
    }
}
