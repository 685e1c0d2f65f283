package org.qderive.formula.sum;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.number.Sign;

/**
 * What the closed form of a series is divided by on the way. Such a pole may cancel and leave no trace.
 *
 * <p>That does no harm if a real symbol can move the divisor off zero: the series and its closed form are continuous in that
 * symbol and agree on a dense set, so they agree wherever the closed form is defined. A whole number cannot move a little,
 * so every other divisor needs a case of its own.
 */
final class Divisors {
    private final FormulaField field;
    private final Set<AtomPolynomial> used = new LinkedHashSet<>();

    Divisors(FormulaField field) {
        this.field = field;
    }

    Formula divide(Formula dividend, Formula divisor) {
        note(divisor);
        return field.divide(dividend, divisor);
    }

    /** Notes a divisor that is used elsewhere, such as the leading coefficient of a polynomial that is made monic. */
    void note(Formula divisor) {
        if (divisor.symbols().stream().anyMatch(Atom::isWholeSymbol)) {
            used.add(divisor.numerator());
        }
    }

    /** The closed form was given up. */
    void forget() {
        used.clear();
    }

    /** The irreducible factors that need a case. */
    List<Formula> thatMayVanish() {
        return used.stream()
                .flatMap(divisor -> field.factors(divisor).powers().keySet().stream())
                .distinct()
                .filter(factor -> !canBeAvoided(factor))
                .map(Formula::of)
                .toList();
    }

    /** Whether, whatever the whole symbols are, the real ones can make a polynomial differ from zero. */
    private boolean canBeAvoided(AtomPolynomial polynomial) {
        Formula value = Formula.of(polynomial);
        return field.sign(value).implies(Sign.NON_ZERO)
                || (value.symbols().stream().noneMatch(Atom::isWholeSymbol) && field.isNonZero(value))
                || polynomial.atoms().stream()
                        .filter(atom -> atom.meaning() instanceof Atom.Symbol && !atom.isWholeSymbol())
                        .filter(atom -> polynomial.atoms().stream()
                                .allMatch(other ->
                                        other.equals(atom) || !other.symbols().contains(atom)))
                        .limit(1)
                        .flatMap(atom -> polynomial.coefficients(atom).stream())
                        .anyMatch(this::canBeAvoided);
    }
}
