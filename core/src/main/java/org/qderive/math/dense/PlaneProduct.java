package org.qderive.math.dense;

import java.util.Arrays;
import org.qderive.failure.TooLargeException;
import org.qderive.work.Work;

/**
 * Some planes of a product of two matrices of digits: plane s is the sum of the products of plane k and plane s − k. That
 * is too long for a double, so each part of it is split, and its leading digits go to the plane above. All is exact.
 */
final class PlaneProduct {
    private static final int TERM_LIMIT = 2048;
    private static final int PRODUCT_LIMIT = 1 << 20;

    /** How many doubles of each row of the right factor are worked on at once, to stay in the processor's cache. */
    private static final int LONGEST_STRETCH = 400;

    /** Loops much shorter than this gain little from vector instructions. */
    private static final int SHORTEST_STRETCH = 100;

    private final double[][] left;
    private final double[][] right;
    private final int height;
    private final int inner;
    private final int width;
    private final double[][] sums;
    private final int offset;

    /** The planes that are both wanted and there: from one, up to another. */
    private final int from;

    private final int to;

    /**
     * The left planes have rows of {@code inner} digits, and the right ones have so many rows.
     *
     * @param sums from the second on, where the planes of the product go. The first takes only leading digits
     * @param offset the plane that goes to the second of the sums
     */
    PlaneProduct(double[][] left, double[][] right, int inner, double[][] sums, int offset) {
        if (inner > TERM_LIMIT || (long) inner * Math.min(left.length, right.length) > PRODUCT_LIMIT) {
            throw new TooLargeException(
                    "a matrix of " + inner + " columns cannot be multiplied at this precision. Ask for fewer digits");
        }
        this.inner = inner;
        this.sums = sums;
        this.offset = offset;
        height = left[0].length / inner;
        width = right[0].length / inner;
        from = Math.max(0, offset);
        to = Math.min(left.length + right.length - 1, offset + sums.length - 1);
        this.left = Arrays.copyOf(left, Math.max(0, Math.min(left.length, to)));
        this.right = Arrays.copyOf(right, Math.max(0, Math.min(right.length, to)));
    }

    /** Adds the planes to the sums, by the method that should be faster. The costs are rough nanoseconds. */
    void add() {
        if (from >= to) {
            return;
        }
        int length = length();
        long entries = (long) height * inner + (long) inner * width + (long) height * width;
        double direct = pairs() * (0.11 * height + 0.1) * inner * width;
        double transformed = 3.0
                * length
                * (entries * (0.22 * BallMatrix.exponentOf(length) + 2) + height * inner * (0.1 * width + 3));
        if (transformed > direct || inner > Transform.TERM_LIMIT) {
            byPairs();
        } else if (Transform.fits(length, entries)) {
            byTransforms();
        } else {
            inHalves();
        }
    }

    private long pairs() {
        long pairs = 0;
        for (int s = from; s < to; s++) {
            pairs += Math.min(left.length, s + 1) - Math.max(0, s - right.length + 1);
        }
        return pairs;
    }

    /** The least power of two at which a cyclic product lays no other plane on a wanted one. */
    private int length() {
        return Integer.highestOneBit(2 * Math.max(2, Math.max(to, left.length + right.length - 1 - from)) - 1);
    }

    /** Splits the longer factor, to save memory. */
    void inHalves() {
        boolean onLeft = left.length >= right.length;
        double[][] longer = onLeft ? left : right;
        int half = (longer.length + 1) / 2;
        for (int start = 0; start < longer.length; start += half) {
            double[][] part = Arrays.copyOfRange(longer, start, Math.min(longer.length, start + half));
            new PlaneProduct(onLeft ? part : left, onLeft ? right : part, inner, sums, offset - start).add();
        }
    }

    /** Several planes of the right factor lie side by side in one long row, so that one pass gives a stretch of planes. */
    void byPairs() {
        int stretch = Math.max(
                1,
                Math.min(
                        Math.min(to - from, LONGEST_STRETCH / width),
                        Math.max(right.length / 3, Math.min(right.length, SHORTEST_STRETCH / width))));
        double[][] lines = new double[inner][(right.length + 2 * (stretch - 1)) * width];
        for (int l = 0; l < right.length; l++) {
            for (int i = 0; i < inner; i++) {
                System.arraycopy(right[l], i * width, lines[i], (l + stretch - 1) * width, width);
            }
        }
        Doubles.inBands(height, pairs() * height * inner * width, (first, end) -> addRows(first, end, lines, stretch));
    }

    /** @param lines for each row of the right factor, all its planes, between stretch − 1 planes of zeros */
    private void addRows(int firstRow, int endRow, double[][] lines, int stretch) {
        double[][] rows = new double[inner][stretch * width];
        double[][] products = new double[endRow - firstRow][stretch * width];
        for (int s = from; s < to; s += stretch) {
            Work.checkpoint();
            int end = Math.min(to, s + stretch);
            int last = Math.min(left.length, end) - 1;
            int terms = 0;
            for (int k = Math.max(0, s - right.length + 1); k <= last; k++) {
                for (int i = 0; i < inner; i++) {
                    System.arraycopy(lines[i], (s - k + stretch - 1) * width, rows[i], 0, (end - s) * width);
                }
                Doubles.addMultiples(products, (end - s) * width, left[k], firstRow * inner, rows);
                terms += inner;
                if (k == last || terms + inner > TERM_LIMIT) {
                    flush(products, firstRow, s, end);
                    terms = 0;
                }
            }
        }
    }

    /** Moves some rows of a stretch of planes to the sums, and leaves zeros. */
    private void flush(double[][] products, int firstRow, int start, int end) {
        for (int i = 0; i < products.length; i++) {
            for (int s = start; s < end; s++) {
                addSplit(
                        products[i],
                        (s - start) * width,
                        sums[s - offset + 1],
                        sums[s - offset],
                        (firstRow + i) * width);
            }
        }
    }

    private void addSplit(double[] row, int start, double[] plane, double[] above, int position) {
        for (int x = 0; x < width; x++) {
            double carry = Planes.carryOf(row[start + x]);
            plane[position + x] += row[start + x] - carry * Planes.BASE;
            above[position + x] += carry;
            row[start + x] = 0;
        }
    }

    /** Modulo each of three primes, one product of matrices at each root of unity. */
    void byTransforms() {
        int length = length();
        double[][] first = new double[length][height * inner];
        double[][] second = new double[length][inner * width];
        double[][][] residues = new double[Transform.ALL.size()][to - from][];
        for (int prime = 0; prime < residues.length; prime++) {
            Work.checkpoint();
            double[][] product = Transform.ALL.get(prime).product(fill(first, left), fill(second, right), inner);
            for (int s = from; s < to; s++) {
                residues[prime][s - from] = prime == residues.length - 1 ? product[s] : product[s].clone();
            }
        }
        for (int s = from; s < to; s++) {
            int k = s - from;
            Transform.combine(residues[0][k], residues[1][k], residues[2][k], sums[s - offset + 1], sums[s - offset]);
        }
    }

    private static double[][] fill(double[][] values, double[][] planes) {
        for (int k = 0; k < values.length; k++) {
            if (k < planes.length) {
                System.arraycopy(planes[k], 0, values[k], 0, planes[k].length);
            } else {
                Arrays.fill(values[k], 0);
            }
        }
        return values;
    }
}
