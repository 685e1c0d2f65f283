package org.qderive.math.dense;

import java.math.BigInteger;
import java.util.Arrays;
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

    /** The most doubles in the factors and the product, which keeps a product within 400 MB. */
    private static final long SIZE_LIMIT = 50_000_000;

    /** How many parts of a product the processors share. */
    private static final int PARTS = 4;

    /** The time of a butterfly, in multiplications and additions for each of its numbers. */
    private static final int BUTTERFLY_WORK = 3;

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
        return value - prime * Doubles.nearestWhole(value * reciprocal);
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

    /**
     * The residues of the cyclic product of two sequences of matrices, whose length is a power of two. Both are
     * overwritten.
     */
    double[][] product(double[][] left, double[][] right, int inner) {
        Cycle cycle = new Cycle(left, right, inner);
        cycle.multiply(0, left.length, cycle.newScratch());
        return cycle.product;
    }

    /** The recursion goes depth first, so a short part is transformed, multiplied and brought back within the cache. */
    private final class Cycle {
        private final double[][] left;
        private final double[][] right;
        private final double[][] product;
        private final int height;
        private final int inner;
        private final int width;
        private final double[] powers;
        private final double[] inversePowers;
        private final double share;

        Cycle(double[][] left, double[][] right, int inner) {
            this.left = left;
            this.right = right;
            this.inner = inner;
            height = left[0].length / inner;
            width = right[0].length / inner;
            product = width == inner ? left : new double[left.length][height * width];
            powers = powers(left.length, 1);
            inversePowers = powers(left.length, -1);
            share = inverse(left.length);
        }

        private Scratch newScratch() {
            return new Scratch(new double[inner][width], new double[height][width]);
        }

        void multiply(int from, int length, Scratch scratch) {
            if (length == 1) {
                multiplyValues(from, scratch);
                return;
            }
            int half = length / 2;
            if (length * PARTS > left.length) {
                long work = (long) length * (left[0].length + right[0].length) * BUTTERFLY_WORK;
                Doubles.inBands(half, work, (first, end) -> split(from + first, from + end, half));
                Doubles.inParts(2, work * PARTS, part -> multiply(from + part * half, half, newScratch()));
                Doubles.inBands(half, work, (first, end) -> join(from + first, from + end, half));
            } else {
                split(from, from + half, half);
                multiply(from, half, scratch);
                multiply(from + half, half, scratch);
                join(from, from + half, half);
            }
        }

        /** The butterflies of Gentleman and Sande (1966), each on a plane and the one that is half a part further. */
        private void split(int from, int to, int half) {
            for (int k = from; k < to; k++) {
                double power = powers[k % half * (powers.length / half)];
                spread(left[k], left[k + half], power, prime, reciprocal);
                spread(right[k], right[k + half], power, prime, reciprocal);
            }
        }

        private void join(int from, int to, int half) {
            for (int k = from; k < to; k++) {
                gather(
                        product[k],
                        product[k + half],
                        inversePowers[k % half * (powers.length / half)],
                        prime,
                        reciprocal);
            }
        }

        private void multiplyValues(int k, Scratch scratch) {
            for (int i = 0; i < inner; i++) {
                System.arraycopy(right[k], i * width, scratch.rows[i], 0, width);
            }
            Doubles.addMultiples(scratch.sums, 0, width, left[k], 0, scratch.rows);
            for (int i = 0; i < height; i++) {
                System.arraycopy(scratch.sums[i], 0, product[k], i * width, width);
                Arrays.fill(scratch.sums[i], 0);
            }
            scale(product[k], share, prime, reciprocal);
        }
    }

    /** A right factor and a product, row by row, for one thread. */
    private static final class Scratch {
        final double[][] rows;
        final double[][] sums;

        Scratch(double[][] rows, double[][] sums) {
            this.rows = rows;
            this.sums = sums;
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

    private static void scale(double[] plane, double factor, double prime, double reciprocal) {
        for (int x = 0; x < plane.length; x++) {
            plane[x] = reduce(reduce(plane[x], prime, reciprocal) * factor, prime, reciprocal);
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

    /**
     * Adds the numbers below 2^62 in size that have these residues to a plane, but for their leading digits, which go to the plane
     * above. By Garner's rule each is r + p·u + p·q·v.
     */
    static void combine(double[] first, double[] second, double[] third, double[] plane, double[] above) {
        Transform middle = ALL.get(1);
        Transform last = ALL.get(2);
        double p = ALL.get(0).prime;
        double leading = Planes.carryOf(p * middle.prime);
        double trailing = p * middle.prime - leading * Planes.BASE;
        for (int x = 0; x < plane.length; x++) {
            double u = middle.reduce((second[x] - first[x]) * FIRST_IN_SECOND);
            double v = last.reduce((last.reduce((third[x] - first[x]) * FIRST_IN_THIRD) - u) * SECOND_IN_THIRD);
            double rest = first[x] + p * u + trailing * v;
            double carry = Planes.carryOf(rest);
            plane[x] += rest - carry * Planes.BASE;
            above[x] += carry + leading * v;
        }
    }
}
