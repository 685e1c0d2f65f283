package org.qderive.formula;

import java.util.List;
import java.util.Map;
import org.qderive.language.expression.Operator;

/** The laws of powers and functions, by which equal values tend to get equal forms. */
public interface Laws {

    Formula apply(Operator function, List<Formula> arguments);

    Formula power(Formula base, Formula exponent);

    /** The principal square root, with the squares of what is not negative taken out, and a denominator if it can be. */
    Formula sqrt(Formula radicand);

    /** (x + c)! is x! times or over a few linear factors, provided that x itself is never negative. */
    Formula factorialOfCount(Formula x);

    /** A product whose square roots of polynomials are brought back to the first power. */
    Formula withPlainRadicals(Formula product);

    /** The reciprocal, with square roots of polynomials above the line. */
    Formula reciprocal(Formula value);

    /** A formula with another value for a symbol or a choice, wherever that occurs, and its atoms worked out again. */
    Formula replace(Formula formula, Atom symbol, Formula value);

    /** As {@link #replace(Formula, Atom, Formula)}, for several symbols at once. */
    Formula replace(Formula formula, Map<Atom, Formula> values);

    /** A formula with one symbol in place of another, and nothing worked out. */
    Formula rename(Formula formula, Atom symbol, Atom other);
}
