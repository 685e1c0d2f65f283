package org.qderive.math.dense;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.qderive.work.Work;

/**
 * A matrix of long binary fractions, held as one plane of digits for each place. Plane k has the weight β^(top − k),
 * where β = 2^22, and lists its digits row by row. A digit is at least −β/2 and below β/2, and neither the first
 * plane nor the last is all zero. The arithmetic here is exact.
 */
final class Planes {
    /** So few that 2048 products of two digits add up exactly in a double. */
    static final int BITS = 22;

    private static final int HALF = 1 << (BITS - 1);

    final int height;
    final int width;
    final long top;
    private final int[][] digits;

    private Planes(int height, int width, long top, int[][] digits) {
        this.height = height;
        this.width = width;
        int first = 0;
        int last = digits.length;
        while (first < last && isZero(digits[first])) {
            first++;
        }
        while (first < last && isZero(digits[last - 1])) {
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
        Work.checkpoint();
        int[] digits = new int[sums.length];
        for (int x = 0; x < sums.length; x++) {
            long sum = sums[x] + carries[x];
            carries[x] = (sum + HALF) >> BITS;
            digits[x] = (int) (sum - (carries[x] << BITS));
        }
        return digits;
    }

    private static boolean isZero(int[] plane) {
        for (int digit : plane) {
            if (digit != 0) {
                return false;
            }
        }
        return true;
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
        int bits = 0;
        for (int digit : digits[0]) {
            bits |= digit < 0 ? -digit : digit;
        }
        return BITS * top + Integer.SIZE - Integer.numberOfLeadingZeros(bits);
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
        long[][] sums = count() == 0 || other.count() == 0
                ? new long[0][]
                : new PlaneProduct(digits, other.digits, height, width, other.width)
                        .first(Math.min(limit, count() + other.count() - 1));
        return carrying(height, other.width, top + other.top, sums);
    }
}
