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
    private static final int STRETCH = 400;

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

    /** A stretch of the right factor's planes lies side by side in long rows, so that one pass multiplies them all. */
    void byPairs() {
        int stretch = Math.max(1, Math.min(STRETCH / width, TERM_LIMIT / inner));
        for (int first = Math.max(0, from - left.length + 1); first < right.length; first += stretch) {
            Work.checkpoint();
            int start = first;
            int planes = Math.min(stretch, right.length - first);
            double[][] rows = new double[inner][planes * width];
            for (int l = 0; l < planes; l++) {
                for (int i = 0; i < inner; i++) {
                    System.arraycopy(right[first + l], i * width, rows[i], l * width, width);
                }
            }
            long work = (long) Math.min(left.length, to - from) * planes * height * inner * width;
            Doubles.inBands(height, work, (firstRow, endRow) -> addRows(firstRow, endRow, rows, start));
        }
    }

    /**
     * Left plane k adds to the planes of the product from k + first on. That one is then complete, and the others move up.
     *
     * @param first the first of the right planes that the rows hold
     */
    private void addRows(int firstRow, int endRow, double[][] rows, int first) {
        int planes = rows[0].length / width;
        double[][] products = new double[endRow - firstRow][rows[0].length];
        int end = Math.min(to, first + left.length + planes - 1);
        for (int s = Math.max(first, from - planes + 1); s < end; s++) {
            int start = Math.max(0, from - s) * width;
            int stop = Math.min(planes, end - s) * width;
            if (s - first < left.length) {
                Doubles.addMultiples(products, start, stop, left[s - first], firstRow * inner, rows);
            }
            for (int i = 0; i < products.length; i++) {
                if (s >= from) {
                    addSplit(products[i], sums[s - offset + 1], sums[s - offset], (firstRow + i) * width);
                }
                System.arraycopy(products[i], width, products[i], 0, stop - width);
                Arrays.fill(products[i], stop - width, stop, 0);
            }
        }
    }

    private void addSplit(double[] row, double[] plane, double[] above, int position) {
        for (int x = 0; x < width; x++) {
            double carry = Planes.carryOf(row[x]);
            plane[position + x] += row[x] - carry * Planes.BASE;
            above[position + x] += carry;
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
