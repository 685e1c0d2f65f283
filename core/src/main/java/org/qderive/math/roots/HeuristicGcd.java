package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.qderive.math.number.Integers;

/**
 * The gcd of two polynomials from that of their values at one large point (Char, Geddes and Gonnet 1989). If the point is
 * more than twice the smaller height plus 2, a candidate that divides both is their gcd.
 */
final class HeuristicGcd {
    private static final int SPARE_BITS = 64;

    private HeuristicGcd() {}

    /** The gcd of two primitive polynomials that are not zero, unless their values have a long common factor by chance. */
    static Optional<IntegerPolynomial> of(IntegerPolynomial a, IntegerPolynomial b) {
        int bits = Math.min(a.height(), b.height()) + SPARE_BITS;
        return Optional.of(digits(Integers.gcd(value(a, bits), value(b, bits)), bits)
                        .primitive())
                .filter(gcd ->
                        a.divideExactly(gcd).isPresent() && b.divideExactly(gcd).isPresent());
    }

    private static BigInteger value(IntegerPolynomial polynomial, int bits) {
        BigInteger value = BigInteger.ZERO;
        for (int k = polynomial.degree(); k >= 0; k--) {
            value = value.shiftLeft(bits).add(polynomial.coefficient(k));
        }
        return value;
    }

    /** The polynomial with the smallest coefficients that has a positive value at 2^bits. */
    private static IntegerPolynomial digits(BigInteger value, int bits) {
        List<BigInteger> digits = new ArrayList<>();
        for (BigInteger rest = value; rest.signum() != 0; ) {
            BigInteger higher = rest.shiftRight(bits - 1).add(BigInteger.ONE).shiftRight(1);
            digits.add(rest.subtract(higher.shiftLeft(bits)));
            rest = higher;
        }
        return new IntegerPolynomial(digits);
    }
}
