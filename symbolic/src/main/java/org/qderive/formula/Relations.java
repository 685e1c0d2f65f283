package org.qderive.formula;

import java.util.Optional;
import java.util.function.Predicate;
import org.qderive.math.algebra.Polynomial;

/** What the atoms satisfy, and with it the proof that a formula is zero although it does not look so. */
public interface Relations {
    /** An exact argument that a formula is zero. */
    enum Proof {
        /** It is zero as a rational function of its atoms. */
        NORMAL_FORM,
        /** It leaves no remainder modulo the polynomials that its roots and radicals satisfy. */
        REDUCTION,
        /** It is an algebraic number smaller than any that is not zero and has its degree and height. */
        SEPARATION
    }

    /** A monic polynomial in older atoms that an atom satisfies. */
    Optional<Polynomial<Formula>> relation(Atom atom);

    boolean mayHideZero(Formula formula);

    /** An argument that the formula is zero wherever it is defined, if one is found. */
    Optional<Proof> proveZero(Formula formula);

    /**
     * The formula with its unknowns replaced by their definitions.
     *
     * @throws UndecidedException if it is a number, and an unknown may be of higher degree than this
     */
    Formula expand(Formula formula, double degreeLimit);

    /** The remainders of numerator and denominator modulo every relation, the newest first. */
    Formula reduce(Formula formula);

    /** The reduced formula with the chosen algebraic atoms moved out of its denominator, as far as that goes. */
    Formula rationalise(Formula formula, Predicate<Atom> chosen);

    /** The complex conjugate, if that of every atom is known. */
    Optional<Formula> conjugate(Formula formula);
}
