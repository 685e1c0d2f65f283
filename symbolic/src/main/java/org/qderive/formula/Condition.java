package org.qderive.formula;

import org.qderive.math.number.Sign;

/** That a polynomial has a sign. A negative sign is never used: the polynomial is negated instead. */
public record Condition(AtomPolynomial polynomial, Sign sign) {
    public Condition {
        if (sign == Sign.NEGATIVE || sign == Sign.NON_POSITIVE) {
            polynomial = polynomial.negate();
            sign = sign.negate();
        }
    }

    public Formula value() {
        return Formula.of(polynomial);
    }

    /** The sum of the terms with this sign, made positive. */
    public AtomPolynomial side(int signum) {
        AtomPolynomial side = AtomPolynomial.of(polynomial.terms().stream()
                .filter(term -> term.coefficient().signum() == signum)
                .toList());
        return signum < 0 ? side.negate() : side;
    }

    /** The condition that holds exactly where this one fails. */
    public Condition negated() {
        return new Condition(polynomial, sign.complement());
    }

    public boolean isInequality() {
        return sign == Sign.POSITIVE || sign == Sign.NON_NEGATIVE;
    }
}
