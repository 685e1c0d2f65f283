package org.qderive.math.roots;

import java.util.ArrayList;
import java.util.List;
import org.qderive.math.number.Rational;

/** A primitive integer polynomial that is proved to have no repeated root. Only factorisation makes one. */
public final class SquareFree {
    /** The polynomial whose roots are those of one multiplicity. */
    public record Factor(SquareFree factor, int multiplicity) {}

    private final IntegerPolynomial polynomial;

    private SquareFree(IntegerPolynomial polynomial) {
        this.polynomial = polynomial;
    }

    /** The polynomial with the same roots as one that is not zero, each taken once. */
    public static SquareFree partOf(IntegerPolynomial polynomial) {
        IntegerPolynomial repeated = polynomial.gcd(polynomial.derivative());
        return new SquareFree(polynomial.primitive().divideExactly(repeated).orElseThrow());
    }

    /** Splits a polynomial that is not zero by the multiplicity of its roots (Musser 1971). */
    public static List<Factor> decompose(IntegerPolynomial polynomial) {
        List<Factor> parts = new ArrayList<>();
        IntegerPolynomial repeated = polynomial.gcd(polynomial.derivative());
        IntegerPolynomial atLeast =
                polynomial.primitive().divideExactly(repeated).orElseThrow();
        for (int multiplicity = 1; atLeast.degree() > 0; multiplicity++) {
            IntegerPolynomial higher = atLeast.gcd(repeated);
            IntegerPolynomial exactly = atLeast.divideExactly(higher).orElseThrow();
            if (exactly.degree() > 0) {
                parts.add(new Factor(new SquareFree(exactly), multiplicity));
            }
            repeated = repeated.divideExactly(higher).orElseThrow();
            atLeast = higher;
        }
        return parts;
    }

    public IntegerPolynomial polynomial() {
        return polynomial;
    }

    /** This polynomial with one rational root divided out, if it has that root. */
    public SquareFree without(Rational root) {
        return new SquareFree(polynomial.withoutRoot(root));
    }
}
