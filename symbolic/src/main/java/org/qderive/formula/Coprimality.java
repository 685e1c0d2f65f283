package org.qderive.formula;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariateGCD;
import cc.redberry.rings.poly.univar.UnivariatePolynomialZp64;
import java.util.SplittableRandom;

/**
 * A quick proof that two polynomials share no factor but a number, which is how most searches for a gcd end. A common factor in some
 * variable would survive any values of the others modulo a prime, provided that a leading coefficient does.
 */
final class Coprimality {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

    private Coprimality() {}

    /** Whether the proof succeeds, for polynomials in the same variables. */
    static boolean isPlain(MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
        long[] point = new SplittableRandom(1).longs(a.nVariables, 1, PRIME).toArray();
        for (int variable = 0; variable < a.nVariables; variable++) {
            if (a.degree(variable) > 0 && b.degree(variable) > 0) {
                UnivariatePolynomialZp64 first = image(a, variable, point);
                if (first.degree() < a.degree(variable)
                        || !UnivariateGCD.EuclidGCD(first, image(b, variable, point))
                                .isConstant()) {
                    return false;
                }
            }
        }
        return true;
    }

    private static UnivariatePolynomialZp64 image(
            MultivariatePolynomial<BigInteger> polynomial, int kept, long[] point) {
        long[] coefficients = new long[polynomial.degree(kept) + 1];
        for (Monomial<BigInteger> term : polynomial) {
            long value = term.coefficient.isLong()
                    ? Math.floorMod(term.coefficient.longValue(), PRIME)
                    : term.coefficient.mod(MODULUS).longValue();
            for (int variable = 0; variable < point.length; variable++) {
                for (int k = variable == kept ? 0 : term.exponents[variable]; k > 0; k--) {
                    value = value * point[variable] % PRIME;
                }
            }
            coefficients[term.exponents[kept]] = (coefficients[term.exponents[kept]] + value) % PRIME;
        }
        return UnivariatePolynomialZp64.create(PRIME, coefficients);
    }
}
