package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.Arrays;
import org.qderive.math.number.Ball;

/** A growing row of numbers from 0 to 1, as whole multiples of a tiny unit. Each has so many limbs, the lowest first. */
final class FixedPoints {
    private static final int LIMB = 28;
    private static final long MASK = (1L << LIMB) - 1;

    private final int width;
    private long[] limbs;

    /** For a unit so small that a product, or a multiple of a quotient, loses less than 2^−bits. */
    FixedPoints(int bits) {
        width = (bits + Integer.SIZE - 2) / LIMB + 1;
        limbs = new long[width];
    }

    int width() {
        return width;
    }

    /** Makes room for so many numbers, of which the new ones are zero. */
    void reserve(int count) {
        if (count * width > limbs.length) {
            limbs = Arrays.copyOf(limbs, Math.max(count * width, limbs.length / 2 * 3));
        }
    }

    void clear() {
        Arrays.fill(limbs, 0);
    }

    /** Sets a number to a lower bound of a ball, or to zero if that is more. */
    void set(int position, Ball value) {
        reserve(position + 1);
        BigInteger units =
                value.timesPowerOfTwo((long) LIMB * width).lower().floor().max(BigInteger.ZERO);
        for (int k = 0; k < width; k++) {
            limbs[position * width + k] = units.shiftRight(LIMB * k).longValue() & (k < width - 1 ? MASK : -1);
        }
    }

    Ball get(int position) {
        BigInteger units = BigInteger.ZERO;
        for (int k = width - 1; k >= 0; k--) {
            units = units.shiftLeft(LIMB).add(BigInteger.valueOf(limbs[position * width + k]));
        }
        return Ball.of(units).timesPowerOfTwo((long) -LIMB * width);
    }

    /** Carries what sums have left in the limbs of a number, as a factor needs, and tells whether it is positive. */
    boolean settle(int position) {
        int last = position * width + width - 1;
        long any = 0;
        for (int k = position * width; k < last; k++) {
            any |= limbs[k];
            limbs[k + 1] += limbs[k] >>> LIMB;
            limbs[k] &= MASK;
        }
        return (any | limbs[last]) != 0;
    }

    void add(int position, FixedPoints terms, int term) {
        for (int k = 0; k < width; k++) {
            limbs[position * width + k] += terms.limbs[term * width + k];
        }
    }

    /** Divides a settled number, and rounds down. */
    void divide(int position, int divisor) {
        long rest = 0;
        for (int k = position * width + width - 1; k >= position * width; k--) {
            long part = (rest << LIMB) + limbs[k];
            limbs[k] = part / divisor;
            rest = part - limbs[k] * divisor;
        }
    }

    /** Adds a multiple of a settled number. */
    void addMultiple(int position, FixedPoints terms, int term, int factor) {
        long carry = 0;
        for (int k = 0; k < width; k++) {
            long product = terms.limbs[term * width + k] * factor;
            limbs[position * width + k] += (product & MASK) + carry;
            carry = product >>> LIMB;
        }
        limbs[position * width + width - 1] += carry << LIMB;
    }

    /** Adds the product of two settled numbers, rounded down. */
    void addProduct(int position, FixedPoints left, int i, FixedPoints right, int j) {
        long[] a = left.limbs;
        long[] b = right.limbs;
        long carry = 0;
        // The column k holds the pairs of limbs whose places sum to width + k.
        for (int k = -1; k < width - 1; k++) {
            long sum = carry;
            carry = 0;
            for (int place = k + 1; place < width; place++) {
                sum += a[i * width + place] * b[j * width + width + k - place];
                if (sum >>> 62 != 0) {
                    carry += sum >>> LIMB;
                    sum &= MASK;
                }
            }
            carry += sum >>> LIMB;
            if (k >= 0) {
                limbs[position * width + k] += sum & MASK;
            }
        }
        limbs[position * width + width - 1] += carry;
    }
}
