package org.qderive.formula.law;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Keeps square roots of polynomials in symbols to the first power and above the line, so that arithmetic with them
 * stays as small, and as canonical, as arithmetic with fractions.
 */
public final class Radicals {
    private final FormulaField field;

    public Radicals(FormulaField field) {
        this.field = field;
    }

    private static boolean isPlain(Atom atom) {
        return atom.is(Operator.SQRT) && atom.argument(0).isRationalInSymbols();
    }

    /** A denominator such as 1 − σz is simpler as it stands than multiplied by its conjugate. */
    private static boolean varies(Atom atom) {
        return atom.isExponential() || atom.isVariable();
    }

    public Formula reduce(Formula formula) {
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

    /**
     * The square root of a + b√d, if it needs no radical but √d. Where a > 0 and a² − b²d is the square of some s ≥ 0, it is
     * √((a + s)/2) ± √((a − s)/2), with the sign of b.
     */
    Optional<Formula> denest(Formula radicand) {
        List<Atom> radicals = beyondSymbols(radicand);
        if (radicals.size() != 1 || !isPlain(radicals.get(0))) {
            return Optional.empty();
        }
        Formula conjugate = conjugate(radicand, radicals.get(0));
        Formula a = half(field.add(radicand, conjugate));
        Sign side = field.sign(field.subtract(radicand, a));
        if (!a.isRationalInSymbols()
                || field.sign(a) != Sign.POSITIVE
                || (side != Sign.POSITIVE && side != Sign.NEGATIVE)) {
            return Optional.empty();
        }
        return Optional.of(field.multiply(radicand, conjugate))
                .filter(Formula::isRationalInSymbols)
                .map(field::sqrt)
                .filter(Formula::isRationalInSymbols)
                .map(s -> field.add(
                        field.sqrt(half(field.add(a, s))),
                        field.multiply(
                                field.of(side == Sign.POSITIVE ? 1 : -1), field.sqrt(half(field.subtract(a, s))))))
                .filter(root -> radicals.containsAll(beyondSymbols(root)));
    }

    private static List<Atom> beyondSymbols(Formula formula) {
        return formula.atoms().stream()
                .filter(atom -> !(atom.meaning() instanceof Atom.Symbol))
                .toList();
    }

    /** The formula with the other sign of a radical. */
    private Formula conjugate(Formula formula, Atom radical) {
        return field.substitute(formula, Map.of(radical, field.negate(Formula.of(radical))));
    }

    private Formula half(Formula value) {
        return field.multiply(value, field.of(Rational.HALF));
    }

    /** 1/(a + b√d) is (a − b√d)/(a² − b²d), unless that denominator is zero because √d is no new number. */
    public Formula reciprocal(Formula formula) {
        Optional<Atom> radical = formula instanceof Formula.Fraction
                        && formula.atoms().stream().noneMatch(Radicals::varies)
                ? formula.numerator().atoms().stream().filter(Radicals::isPlain).max(Comparator.naturalOrder())
                : Optional.empty();
        if (radical.isPresent()) {
            Formula conjugate = conjugate(Formula.of(formula.numerator()), radical.get());
            Formula norm = field.multiply(formula, conjugate);
            if (!norm.atoms().contains(radical.get()) && field.isNonZero(norm)) {
                return field.multiply(conjugate, reciprocal(norm));
            }
        }
        return field.reciprocal(formula);
    }
}
