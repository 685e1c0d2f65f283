package org.qderive.shortform;

import java.util.List;
import java.util.Optional;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Polynomial;

/**
 * A number that is proved to be the only root of a polynomial in the open unit disk.
 *
 * @param value a Möbius function of one atom, which is a radical or a root
 * @param span it is this power of the number that is worth a name, as where a level spans several numbers of customers
 * @param decay whether some probabilities fall at this rate
 */
public record Ratio(Formula value, Polynomial<Formula> polynomial, int span, boolean decay) {
    /** The radical or root. */
    public Optional<Atom> atom() {
        List<Atom> irrational = value.atoms().stream()
                .filter(atom -> !(atom.meaning() instanceof Atom.Symbol))
                .toList();
        return irrational.size() == 1 ? Optional.of(irrational.get(0)) : Optional.empty();
    }
}
