package org.qderive.dense;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.qderive.failure.TooLargeException;

/**
 * A matrix of long binary fractions, held as one plane of digits for each place. Plane k has the weight β^(top − k),
 * where β = 2^22, and lists its digits row by row. A digit is at least −β/2 and below β/2, and neither the first
 * plane nor the last is all zero. The arithmetic here is exact.
 */
final class Planes {
    /** So few that 2048 products of two digits add up exactly in a double. */
    static final int BITS = 22;

    private static final int HALF = 1 << (BITS - 1);
    private static final int TERM_LIMIT = 2048;
    private static final int PRODUCT_LIMIT = 1 << 20;

    /** How many doubles of each row of the right factor are worked on at once, to stay in the processor's cache. */
    private static final int STRETCH = 1024;

    final int height;
    final int width;
    final long top;
    private final int[][] digits;

    private Planes(int height, int width, long top, int[][] digits) {
        this.height = height;
        this.width = width;
        int first = 0;
        int last = digits.length;
        while (first < last && largest(digits[first]) == 0) {
            first++;
        }
        while (first < last && largest(digits[last - 1]) == 0) {
            last--;
        }
        this.top = top - first;
        this.digits = Arrays.copyOfRange(digits, first, last);
    }

    /** The matrix whose planes would be these, if digits could be as large as 2^62. */
    static Planes carrying(int height, int width, long top, long[][] sums) {
        int spare = 3;
        long[] none = new long[height * width];
        long[] carries = new long[height * width];
        int[][] digits = new int[sums.length + spare][];
        for (int k = digits.length - 1; k >= 0; k--) {
            digits[k] = carry(k < spare ? none : sums[k - spare], carries);
        }
        return new Planes(height, width, top + spare, digits);
    }

    private static int[] carry(long[] sums, long[] carries) {
        int[] digits = new int[sums.length];
        for (int x = 0; x < sums.length; x++) {
            long sum = sums[x] + carries[x];
            carries[x] = (sum + HALF) >> BITS;
            digits[x] = (int) (sum - (carries[x] << BITS));
        }
        return digits;
    }

    private static int largest(int[] plane) {
        int largest = 0;
        for (int digit : plane) {
            largest = Math.max(largest, Math.abs(digit));
        }
        return largest;
    }

    /** The matrix of these whole numbers, row by row, times β^bottom. */
    static Planes of(int height, int width, List<BigInteger> entries, long bottom) {
        long[][] sums =
                new long[entries.stream().mapToInt(BigInteger::bitLength).max().orElse(0) / BITS + 1][entries.size()];
        for (int x = 0; x < entries.size(); x++) {
            spread(entries.get(x), sums, x);
        }
        return carrying(height, width, bottom + sums.length - 1, sums);
    }

    private static void spread(BigInteger entry, long[][] sums, int position) {
        byte[] bytes = entry.abs().toByteArray();
        int unread = bytes.length;
        long pending = 0;
        int held = 0;
        for (int k = sums.length - 1; k >= 0 && (unread > 0 || pending != 0); k--) {
            for (; held < BITS; held += Byte.SIZE) {
                pending |= unread > 0 ? Byte.toUnsignedLong(bytes[--unread]) << held : 0;
            }
            sums[k][position] = entry.signum() * (pending & ((1 << BITS) - 1));
            pending >>= BITS;
            held -= BITS;
        }
    }

    int count() {
        return digits.length;
    }

    /** The place of the last plane. */
    long bottom() {
        return top - count() + 1;
    }

    /** An entry, in units of β^bottom. */
    BigInteger whole(int row, int column) {
        return whole(row * width + column, 0, count());
    }

    private BigInteger whole(int position, int from, int to) {
        if (to - from <= 2) {
            long value = 0;
            for (int k = from; k < to; k++) {
                value = (value << BITS) + digits[k][position];
            }
            return BigInteger.valueOf(value);
        }
        int middle = from + (to - from + 1) / 4 * 2;
        return whole(position, from, middle).shiftLeft(BITS * (to - middle)).add(whole(position, middle, to));
    }

    /** About this matrix, in units of β^place. */
    Doubles approximate(long place) {
        double[] sum = new double[height * width];
        for (int k = Math.min(count(), 4) - 1; k >= 0; k--) {
            double weight = Math.scalb(1.0, (int) Math.max(-4096, Math.min(4096, BITS * (top - k - place))));
            for (int x = 0; x < sum.length; x++) {
                sum[x] += weight * digits[k][x];
            }
        }
        return Doubles.of(height, width, (i, j) -> sum[i * width + j]);
    }

    /** An e for which no entry is above 2^e in size, if there is a plane. */
    long magnitude() {
        return BITS * top + Integer.SIZE - Integer.numberOfLeadingZeros(largest(digits[0]));
    }

    /** The planes down to a place. What falls away is less than one unit of that place. */
    Planes downTo(long place) {
        return place <= bottom()
                ? this
                : new Planes(height, width, top, Arrays.copyOf(digits, (int) Math.max(0, top - place + 1)));
    }

    Planes transpose() {
        int[][] turned = new int[count()][height * width];
        for (int k = 0; k < count(); k++) {
            for (int x = 0; x < height * width; x++) {
                turned[k][x % width * height + x / width] = digits[k][x];
            }
        }
        return new Planes(width, height, top, turned);
    }

    /** This matrix plus a small multiple of another. */
    Planes plus(int factor, Planes other) {
        if (other.count() == 0) {
            return this;
        }
        Planes extent = count() == 0 ? other : this;
        long highest = Math.max(extent.top, other.top);
        long[][] sums = new long[(int) (highest - Math.min(extent.bottom(), other.bottom()) + 1)][height * width];
        addTo(sums, highest, 1);
        other.addTo(sums, highest, factor);
        return carrying(height, width, highest, sums);
    }

    private void addTo(long[][] sums, long highest, long factor) {
        for (int k = 0; k < count(); k++) {
            long[] sum = sums[(int) (highest - top) + k];
            int[] plane = digits[k];
            for (int x = 0; x < plane.length; x++) {
                sum[x] += factor * plane[x];
            }
        }
    }

    /** The sum of the products of plane k of this matrix and plane l of the other, over all k + l below a limit. */
    Planes times(Planes other, int limit) {
        if (width > TERM_LIMIT || (long) width * Math.min(count(), other.count()) > PRODUCT_LIMIT) {
            throw new TooLargeException(
                    "a matrix of " + width + " columns cannot be multiplied at this precision. Ask for fewer digits");
        }
        long[][] sums = new long[Math.max(0, Math.min(limit, count() + other.count() - 1))][height * other.width];
        int stretch = Math.max(1, STRETCH / other.width);
        for (int first = 0; first < Math.min(other.count(), sums.length); first += stretch) {
            int offset = first;
            double[][] right = other.sideBySide(first, Math.min(other.count(), first + stretch));
            long work = (long) height * width * Math.min(count(), sums.length - first) * right[0].length;
            Doubles.inBands(height, work, (from, to) -> addProducts(from, to, right, other.width, sums, offset));
        }
        return carrying(height, other.width, top + other.top, sums);
    }

    /** For each row, its digits in some planes, one plane after the other. */
    private double[][] sideBySide(int from, int to) {
        double[][] rows = new double[height][(to - from) * width];
        for (int i = 0; i < height; i++) {
            for (int k = from; k < to; k++) {
                copy(digits[k], i * width, rows[i], (k - from) * width, width);
            }
        }
        return rows;
    }

    private void addProducts(int fromRow, int toRow, double[][] right, int columns, long[][] sums, int offset) {
        double[] factors = new double[width];
        double[] products = new double[right[0].length];
        for (int i = fromRow; i < toRow; i++) {
            for (int k = 0; k < Math.min(count(), sums.length - offset); k++) {
                int planes = Math.min(products.length / columns, sums.length - offset - k);
                copy(digits[k], i * width, factors, 0, width);
                Arrays.fill(products, 0);
                Doubles.addMultiples(products, planes * columns, factors, right);
                for (int l = 0; l < planes; l++) {
                    add(products, l * columns, sums[offset + k + l], i * columns, columns);
                }
            }
        }
    }

    private static void copy(int[] source, int from, double[] target, int to, int length) {
        for (int x = 0; x < length; x++) {
            target[to + x] = source[from + x];
        }
    }

    private static void add(double[] source, int from, long[] target, int to, int length) {
        for (int x = 0; x < length; x++) {
            target[to + x] += (long) source[from + x];
        }
    }
}
