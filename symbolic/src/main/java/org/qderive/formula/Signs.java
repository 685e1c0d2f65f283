package org.qderive.formula;

import org.qderive.math.number.Sign;

/** What is proved of signs throughout the region. Any answer but {@link Sign#UNKNOWN} and {@link Sign#NON_ZERO} also says that the value is real. */
public interface Signs {

    Sign of(Formula value);

    /** The sign of an atom by its kind alone. */
    Sign of(Atom atom);

    boolean isReal(Formula value);

    boolean isReal(Atom atom);

    /** The sign that the terms have in common. */
    Sign termwise(AtomPolynomial polynomial);

    /** The condition that a value has a sign, with the factors of known sign left out. */
    Condition condition(Formula value, Sign wanted);
}
