package org.qderive.math.number;

import java.math.BigInteger;
import java.util.Optional;

/** What {@link BigInteger} lacks, or does slowly. */
public final class Integers {
    private static final int LEADING_BITS = 61;

    private Integers() {}

    /** Lehmer's algorithm (Knuth, TAOCP 4.5.2 L). The JDK's binary method makes one pass over the operands per bit. */
    public static BigInteger gcd(BigInteger first, BigInteger second) {
        BigInteger u = first.abs().max(second.abs());
        BigInteger v = first.abs().min(second.abs());
        while (v.bitLength() > LEADING_BITS) {
            int shift = u.bitLength() - LEADING_BITS;
            long x = u.shiftRight(shift).longValue();
            long y = v.shiftRight(shift).longValue();
            long a = 1;
            long b = 0;
            long c = 0;
            long d = 1;
            while (y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d)) {
                long q = (x + a) / (y + c);
                long nextC = a - q * c;
                long nextD = b - q * d;
                long nextY = x - q * y;
                a = c;
                b = d;
                x = y;
                c = nextC;
                d = nextD;
                y = nextY;
            }
            BigInteger next = b == 0 ? u.mod(v) : combine(c, u, d, v);
            u = b == 0 ? v : combine(a, u, b, v);
            v = next;
        }
        return v.signum() == 0
                ? u
                : BigInteger.valueOf(gcd(v.longValue(), u.mod(v).longValue()));
    }

    private static BigInteger combine(long a, BigInteger u, long b, BigInteger v) {
        return u.multiply(BigInteger.valueOf(a)).add(v.multiply(BigInteger.valueOf(b)));
    }

    public static long gcd(long a, long b) {
        return b == 0 ? Math.abs(a) : gcd(b, a % b);
    }

    public static BigInteger lcm(BigInteger a, BigInteger b) {
        return a.divide(gcd(a, b)).multiply(b);
    }

    /** The product of the integers from {@code low} to {@code high}, by halves so that the factors stay balanced. */
    public static BigInteger product(long low, long high) {
        if (low >= high) {
            return BigInteger.valueOf(low == high ? low : 1);
        }
        long middle = (low + high) >> 1;
        return product(low, middle).multiply(product(middle + 1, high));
    }

    /** The k-th root of a non-negative integer, if it is an integer. */
    public static Optional<BigInteger> exactRoot(BigInteger n, int k) {
        if (n.bitLength() <= k) {
            return n.bitLength() <= 1 ? Optional.of(n) : Optional.empty();
        }
        BigInteger root = floorRoot(n, k);
        return root.pow(k).equals(n) ? Optional.of(root) : Optional.empty();
    }

    /** The floor of the k-th root of a positive integer: Newton's method from above, started at half the length. */
    public static BigInteger floorRoot(BigInteger n, int k) {
        int half = n.bitLength() / (2 * k);
        BigInteger x = half == 0
                ? BigInteger.valueOf(4)
                : floorRoot(n.shiftRight(k * half), k).add(BigInteger.ONE).shiftLeft(half);
        while (true) {
            BigInteger next = x.multiply(BigInteger.valueOf(k - 1L))
                    .add(n.divide(x.pow(k - 1)))
                    .divide(BigInteger.valueOf(k));
            if (next.compareTo(x) >= 0) {
                return x;
            }
            x = next;
        }
    }
}
