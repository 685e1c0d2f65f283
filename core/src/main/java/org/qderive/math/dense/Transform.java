package org.qderive.math.dense;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * The Fourier transform modulo a prime below 2^23, of a sequence of planes. Residues are doubles of about 2^22 at most
 * in size, so that 256 products of two of them add up exactly.
 */
final class Transform {
    /** Their product is above 2^68, and each is 1 modulo 2^17. */
    static final List<Transform> ALL =
            List.of(new Transform(8_257_537), new Transform(7_340_033), new Transform(5_767_169));

    private static final double FIRST_IN_SECOND = ALL.get(1).inverse(ALL.get(0).prime);
    private static final double FIRST_IN_THIRD = ALL.get(2).inverse(ALL.get(0).prime);
    private static final double SECOND_IN_THIRD = ALL.get(2).inverse(ALL.get(1).prime);

    private static final int LONGEST = 1 << 17;
    static final int TERM_LIMIT = 256;

    /** The most doubles for one prime, which keeps the three within 600 MB. */
    private static final long SIZE_LIMIT = 25_000_000;

    /** Adding this and taking it away again rounds a double to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    private final BigInteger modulus;
    private final double prime;
    private final double reciprocal;

    /** A root of unity of the order {@link #LONGEST}. */
    private final BigInteger root;

    private Transform(int prime) {
        this.prime = prime;
        reciprocal = 1.0 / prime;
        BigInteger whole = BigInteger.valueOf(prime);
        modulus = whole;
        root = Stream.iterate(BigInteger.TWO, BigInteger.ONE::add)
                .filter(base -> !base.modPow(whole.shiftRight(1), whole).equals(BigInteger.ONE))
                .findFirst()
                .orElseThrow()
                .modPow(BigInteger.valueOf(prime / LONGEST), whole);
    }

    static boolean fits(int length, long entries) {
        return length <= LONGEST && length * entries <= SIZE_LIMIT;
    }

    /** The residue nearest to zero, or all but, of a whole number below 2^53. */
    private static double reduce(double value, double prime, double reciprocal) {
        return value - prime * ((value * reciprocal + ROUNDER) - ROUNDER);
    }

    private double reduce(double value) {
        return reduce(value, prime, reciprocal);
    }

    private double inverse(double value) {
        return reduce(BigInteger.valueOf((long) value).modInverse(modulus).doubleValue());
    }

    /** The first half of the powers of a root of unity of this order, or of its inverse. */
    private double[] powers(int order, int direction) {
        double step = reduce(root.modPow(BigInteger.valueOf((long) direction * LONGEST / order), modulus)
                .doubleValue());
        double[] powers = new double[order / 2];
        for (int k = 0; k < powers.length; k++) {
            powers[k] = k == 0 ? 1 : reduce(powers[k - 1] * step);
        }
        return powers;
    }

    /** The values of a polynomial at the roots of unity, in bit-reversed order (Gentleman and Sande 1966). */
    double[][] forward(int[][] planes, int length) {
        double[][] values = new double[length][planes[0].length];
        for (int k = 0; k < planes.length; k++) {
            PlaneProduct.copy(planes[k], 0, values[k], 0, planes[k].length);
        }
        split(values, 0, length, powers(length, 1));
        return values;
    }

    private void split(double[][] values, int from, int length, double[] powers) {
        int half = length / 2;
        for (int k = 0; k < half; k++) {
            spread(values[from + k], values[from + half + k], powers[k * (powers.length / half)], prime, reciprocal);
        }
        if (half > 1) {
            split(values, from, half, powers);
            split(values, from + half, half, powers);
        }
    }

    private static void spread(double[] a, double[] b, double power, double prime, double reciprocal) {
        for (int x = 0; x < a.length; x++) {
            double sum = a[x] + b[x];
            double difference = a[x] - b[x];
            a[x] = reduce(sum, prime, reciprocal);
            b[x] = reduce(difference * power, prime, reciprocal);
        }
    }

    /** The coefficients, in place, from values as {@link #forward} orders them. These need not be reduced. */
    double[][] backward(double[][] values) {
        double scale = inverse(values.length);
        for (double[] plane : values) {
            scale(plane, scale, prime, reciprocal);
        }
        join(values, 0, values.length, powers(values.length, -1));
        return values;
    }

    private static void scale(double[] plane, double factor, double prime, double reciprocal) {
        for (int x = 0; x < plane.length; x++) {
            plane[x] = reduce(reduce(plane[x], prime, reciprocal) * factor, prime, reciprocal);
        }
    }

    private void join(double[][] values, int from, int length, double[] powers) {
        int half = length / 2;
        if (half > 1) {
            join(values, from, half, powers);
            join(values, from + half, half, powers);
        }
        for (int k = 0; k < half; k++) {
            gather(values[from + k], values[from + half + k], powers[k * (powers.length / half)], prime, reciprocal);
        }
    }

    private static void gather(double[] a, double[] b, double power, double prime, double reciprocal) {
        for (int x = 0; x < a.length; x++) {
            double first = a[x];
            double second = b[x] * power;
            a[x] = reduce(first + second, prime, reciprocal);
            b[x] = reduce(first - second, prime, reciprocal);
        }
    }

    /** The numbers below 2^62 in size that have these residues, by Garner's rule.  */
    static long[] combine(double[] first, double[] second, double[] third) {
        long[] whole = new long[first.length];
        Transform middle = ALL.get(1);
        Transform last = ALL.get(2);
        long p = (long) ALL.get(0).prime;
        long q = (long) middle.prime;
        for (int x = 0; x < whole.length; x++) {
            double u = middle.reduce((second[x] - first[x]) * FIRST_IN_SECOND);
            double v = last.reduce((last.reduce((third[x] - first[x]) * FIRST_IN_THIRD) - u) * SECOND_IN_THIRD);
            whole[x] = (long) first[x] + p * ((long) u + q * (long) v);
        }
        return whole;
    }
}
