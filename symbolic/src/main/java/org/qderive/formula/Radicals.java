package org.qderive.formula;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import org.qderive.algebra.Polynomial;
import org.qderive.expression.Operator;

/**
 * Keeps square roots of polynomials in symbols to the first power and above the line, so that arithmetic with them
 * stays as small, and as canonical, as arithmetic with fractions.
 */
final class Radicals {
    private final FormulaField field;

    Radicals(FormulaField field) {
        this.field = field;
    }

    private static boolean isPlain(Atom atom) {
        return atom.is(Operator.SQRT) && atom.argument(0).isRationalInSymbols();
    }

    /** A denominator such as 1 − σz is simpler as it stands than multiplied by its conjugate. */
    private static boolean varies(Atom atom) {
        return atom.isExponential() || FormulaWriter.isVariable(atom);
    }

    Formula reduce(Formula formula) {
        if (formula instanceof Formula.Fraction fraction) {
            for (Atom atom : fraction.numerator().atoms()) {
                if (isPlain(atom) && fraction.numerator().degree(atom) > 1) {
                    Polynomial<Formula> linear = field.in(atom, fraction.numerator())
                            .remainder(field.relations().relation(atom).orElseThrow());
                    return field.multiply(
                            linear.at(Formula.of(atom)), field.reciprocal(Formula.of(fraction.denominator())));
                }
            }
        }
        return formula;
    }

    /** 1/(a + b√d) is (a − b√d)/(a² − b²d), unless that denominator is zero because √d is no new number. */
    Formula reciprocal(Formula formula) {
        Optional<Atom> radical = formula instanceof Formula.Fraction
                        && formula.atoms().stream().noneMatch(Radicals::varies)
                ? formula.numerator().atoms().stream().filter(Radicals::isPlain).max(Comparator.naturalOrder())
                : Optional.empty();
        if (radical.isPresent()) {
            Formula conjugate = field.substitute(
                    Formula.of(formula.numerator()), Map.of(radical.get(), field.negate(Formula.of(radical.get()))));
            Formula norm = field.multiply(formula, conjugate);
            if (!norm.atoms().contains(radical.get()) && field.isNonZero(norm)) {
                return field.multiply(conjugate, reciprocal(norm));
            }
        }
        return field.reciprocal(formula);
    }
}
