package org.qderive.formula;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Derivatives and integrals of formulas. */
public interface Calculus {
    /** Where a choice whose test is linear in a variable changes: the point, and what it is before and after. */
    record Turn(Atom choice, Formula at, Formula earlier, Formula later) {}

    /**
     * The derivative in a symbol.
     *
     * @throws UndecidedException if the formula depends on it in a way that has none here
     */
    Formula derivative(Formula formula, Atom variable);

    Formula integral(UnaryOperator<Formula> integrand, Formula from, Formula to);

    /** The only zero of a function strictly between two bounds. It has no value where there is none, or several. */
    Formula zero(UnaryOperator<Formula> function, Formula from, Formula to);

    Stream<Turn> turns(Formula formula, Atom variable);
}
