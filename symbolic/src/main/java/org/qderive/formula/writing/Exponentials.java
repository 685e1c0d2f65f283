package org.qderive.formula.writing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;

/** A formula as rest × base^exponent × … × exp(natural), with the atoms that share an exponent joined again. */
public record Exponentials(Formula rest, List<Power> powers, Formula natural) {
    public record Power(Formula base, Formula exponent) {}

    public static Exponentials of(Formula formula, FormulaField field) {
        Formula rest = formula;
        Formula natural = field.zero();
        Map<Formula, Formula> bases = new LinkedHashMap<>();
        for (Atom atom : formula.atoms()) {
            int count =
                    atom.isExponential() ? order(formula.numerator(), atom) - order(formula.denominator(), atom) : 0;
            if (count != 0) {
                rest = field.divide(rest, field.pow(Formula.of(atom), count));
                if (atom.is(Operator.EXP)) {
                    natural = field.add(natural, field.multiply(atom.exponent(), field.of(count)));
                } else {
                    bases.merge(atom.exponent(), field.pow(atom.argument(0), count), field::multiply);
                }
            }
        }
        Map<Formula, Formula> exponents = new LinkedHashMap<>();
        bases.forEach((exponent, base) -> {
            Formula inverse = field.divide(field.one(), base);
            boolean turned = exponents.containsKey(inverse);
            exponents.merge(turned ? inverse : base, turned ? field.negate(exponent) : exponent, field::add);
        });
        List<Power> powers = new ArrayList<>();
        for (Map.Entry<Formula, Formula> power : exponents.entrySet()) {
            boolean turned = field.sign(power.getValue()).implies(Sign.NON_POSITIVE);
            Formula base = field.pow(power.getKey(), turned ? -1 : 1);
            Formula exponent = turned ? field.negate(power.getValue()) : power.getValue();
            for (int step : new int[] {1, -1}) {
                Formula factor = field.pow(base, step);
                while (divides(factor, rest, field)) {
                    rest = field.divide(rest, factor);
                    exponent = field.add(exponent, field.of(step));
                }
            }
            powers.add(new Power(base, exponent));
        }
        return new Exponentials(rest, powers, natural);
    }

    /** How often an atom divides a polynomial. */
    private static int order(AtomPolynomial polynomial, Atom atom) {
        return (int) polynomial.coefficients(atom).stream()
                .takeWhile(AtomPolynomial::isZero)
                .count();
    }

    /** Whether a base is there as a factor, above and below the line, so that its exponent can take it in. */
    private static boolean divides(Formula base, Formula formula, FormulaField field) {
        BiPredicate<AtomPolynomial, AtomPolynomial> goesInto =
                (part, whole) -> field.multiply(Formula.of(whole), field.reciprocal(Formula.of(part)))
                        .denominator()
                        .isOne();
        return !base.equals(field.of(-1))
                && !base.equals(field.one())
                && base.isRationalInSymbols()
                && goesInto.test(base.numerator(), formula.numerator())
                && goesInto.test(base.denominator(), formula.denominator());
    }
}
