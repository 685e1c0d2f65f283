package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** Finds a linear factor. A rational root times the leading coefficient is an integer, so each real root has one candidate. */
public final class RationalRoots {
    private static final int[] SMALL_PRIMES = {3, 5, 7, 11, 13, 17, 19, 23, 29, 31};

    private RationalRoots() {}

    /** A primitive factor of degree 1 with a positive leading coefficient, of a polynomial that is not 0 at 0. */
    public static Optional<IntegerPolynomial> linearFactor(IntegerPolynomial polynomial) {
        if (IntStream.of(SMALL_PRIMES).anyMatch(prime -> new PrimeField(prime).showsNoRationalRoot(polynomial))) {
            return Optional.empty();
        }
        IntegerPolynomial mirrored = new IntegerPolynomial(Vectors.of(
                polynomial.degree() + 1,
                k -> k % 2 == 0
                        ? polynomial.coefficient(k)
                        : polynomial.coefficient(k).negate()));
        return positiveRoot(polynomial)
                .or(() -> positiveRoot(mirrored).map(Rational::negate))
                .map(root -> new IntegerPolynomial(List.of(root.numerator().negate(), root.denominator())));
    }

    /** That integer is at most twice the height, by Cauchy's bound, so a few bits more than the height has will fix it. */
    private static Optional<Rational> positiveRoot(IntegerPolynomial polynomial) {
        Rational leading = Rational.of(polynomial.leading());
        for (RealRoot root : SignChanges.positiveRoots(polynomial)) {
            Rational near = root.enclose(polynomial.height() + 16).re().lower();
            BigInteger multiple = near.multiply(leading).add(Rational.HALF).floor();
            Rational candidate = Rational.of(multiple).divide(leading);
            if (polynomial.signAt(candidate) == 0) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }
}
