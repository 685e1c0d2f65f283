package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.Arrays;

/** Arithmetic modulo a prime below 2^31, so that a product fits in a long. */
public record PrimeField(long prime) {
    public static final PrimeField LARGEST = new PrimeField(Integer.MAX_VALUE);

    /** The field of the next smaller prime. */
    public PrimeField next() {
        long candidate = prime - 2;
        while (!isPrime(candidate)) {
            candidate -= 2;
        }
        return new PrimeField(candidate);
    }

    /** The strong test to the bases 2, 7 and 61, which no composite below 4,759,123,141 passes (Jaeschke 1993). */
    private static boolean isPrime(long odd) {
        PrimeField ring = new PrimeField(odd);
        int twos = Long.numberOfTrailingZeros(odd - 1);
        for (long base : new long[] {2, 7, 61}) {
            long x = ring.pow(base, (odd - 1) >> twos);
            boolean passes = x == 1;
            for (int i = 0; i < twos && !passes; i++, x = x * x % odd) {
                passes = x == odd - 1;
            }
            if (!passes) {
                return false;
            }
        }
        return true;
    }

    public long reduce(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? Math.floorMod(value.longValue(), prime)
                : value.mod(BigInteger.valueOf(prime)).longValue();
    }

    public long inverse(long value) {
        return pow(value, prime - 2);
    }

    private long pow(long base, long exponent) {
        long result = 1;
        for (long square = base, rest = exponent; rest > 0; rest >>= 1, square = square * square % prime) {
            result = (rest & 1) == 0 ? result : result * square % prime;
        }
        return result;
    }

    /** Subtracts {@code factor} times {@code source} from {@code target}, at the positions from {@code start} on. */
    void subtractMultiple(long[] target, long factor, long[] source, int start) {
        long negated = prime - factor;
        for (int j = start; j < source.length && factor != 0; j++) {
            target[j] = (target[j] + negated * source[j]) % prime;
        }
    }

    /** Yes proves that the two have no common factor over the integers. */
    boolean showsCoprime(IntegerPolynomial first, IntegerPolynomial second) {
        if (reduce(first.leading()) == 0) {
            return false;
        }
        long[] a = residues(first);
        long[] b = trim(residues(second));
        while (b.length > 0) {
            long scale = inverse(b[b.length - 1]);
            for (int shift = a.length - b.length; shift >= 0; shift--) {
                long factor = prime - a[shift + b.length - 1] * scale % prime;
                for (int j = 0; j < b.length; j++) {
                    a[shift + j] = (a[shift + j] + factor * b[j]) % prime;
                }
            }
            long[] remainder = trim(a);
            a = b;
            b = remainder;
        }
        return a.length == 1;
    }

    /** A rational root is a root modulo every prime that does not divide the leading coefficient. Every residue is tried. */
    boolean showsNoRationalRoot(IntegerPolynomial polynomial) {
        long[] residues = residues(polynomial);
        for (long point = 0; point < prime; point++) {
            long value = 0;
            for (int k = polynomial.degree(); k >= 0; k--) {
                value = (value * point + residues[k]) % prime;
            }
            if (value == 0) {
                return false;
            }
        }
        return residues[polynomial.degree()] != 0;
    }

    private long[] residues(IntegerPolynomial polynomial) {
        return polynomial.coefficients().stream().mapToLong(this::reduce).toArray();
    }

    private static long[] trim(long[] coefficients) {
        int length = coefficients.length;
        while (length > 0 && coefficients[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(coefficients, length);
    }
}
