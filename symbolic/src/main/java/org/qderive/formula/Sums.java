package org.qderive.formula;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qderive.language.expression.Operator;

/** Sums and products with symbolic or infinite bounds. */
public interface Sums {
    /** Up to so many terms are written out, whatever they are. */
    int WRITTEN_OUT = 24;

    /** The name of the indices that stand for any term while a series is worked on. */
    String WORKING = "#";

    /** Whether a formula belongs to a term of a series that is being worked on. */
    static boolean isTerm(Formula formula) {
        return formula.symbols().stream().anyMatch(symbol -> symbol.name().equals(WORKING));
    }

    /** Whether a formula belongs to a term of any series or integral. */
    static boolean hasIndex(Formula formula) {
        return formula.symbols().stream().anyMatch(symbol -> symbol.name().startsWith(WORKING));
    }

    /**
     * A sum or product.
     *
     * @param restricting whether an infinite sum may be read only where it converges, instead of being proved to
     */
    Formula of(Operator operator, UnaryOperator<Formula> term, Formula from, Optional<Formula> to, boolean restricting);

    /**
     * The sum or product of the first terms as an atom. The first n + 2 terms are the atom for the first n and two terms
     * more, so that equal values have equal forms and an induction can go through.
     *
     * @param ratio of each term from the second on to the one before, for an infinite sum that is known to converge
     */
    Formula atom(Operator operator, Formula term, Atom index, Optional<Formula> count, Optional<Formula> ratio);

    /** The atom that binds the working variable of a term. */
    Formula bound(Operator operator, Formula term, Atom index, Optional<Formula> last, Optional<Formula> ratio);

    /** A variable from 0 up that stands for any term of a series, or any point of an integral. */
    Atom workingVariable(boolean whole);

    void declareInsideUnitDisk(Formula ratio);

    boolean isInsideUnitDisk(Formula ratio);
}
