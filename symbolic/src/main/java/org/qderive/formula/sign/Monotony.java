package org.qderive.formula.sign;

import java.util.Map;
import java.util.function.Function;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Proves the sign of a formula with exponentials, powers, logarithms or sums from its first value and the way that it
 * changes: by its derivatives in a real symbol, or its differences in a whole one. The variable is a new one that ranges
 * over all its numbers, so the way from the first value never leaves what is proved.
 */
public record Monotony(FormulaField field) {
    private static final int DERIVATIVES = 8;
    private static final int DIFFERENCES = 3;

    /** A sign that the value has throughout the region, wherever it is defined. */
    public Sign sign(Formula value) {
        return byFactors(
                value,
                factor -> factor.symbols().stream()
                        .filter(symbol -> field.sign(Formula.of(symbol)).implies(Sign.NON_NEGATIVE))
                        .map(symbol -> along(factor, symbol))
                        .reduce(Sign.UNKNOWN, Sign::with));
    }

    /** As {@link #sign}, by induction on a whole symbol. */
    public Sign signInSteps(Formula value) {
        return byFactors(
                value,
                factor -> factor.symbols().stream()
                        .filter(Atom::isWholeSymbol)
                        .map(symbol -> inSteps(factor, symbol))
                        .reduce(Sign.UNKNOWN, Sign::with));
    }

    private Sign inSteps(Formula polynomial, Atom symbol) {
        Atom steps = field.fresh("", ((Atom.Symbol) symbol.meaning()).sign(), true);
        return isTotal(polynomial)
                ? fromFirst(field.replace(polynomial, symbol, Formula.of(steps)), steps, DIFFERENCES)
                : Sign.UNKNOWN;
    }

    /** A sum is freed of the powers and factorials that multiply it, so that its difference is one term. */
    private Sign fromFirst(Formula sequence, Atom steps, int differences) {
        if (differences == 0 || !sequence.symbols().contains(steps) || !isTotal(sequence)) {
            return Sign.UNKNOWN;
        }
        Formula scale = sequence.numerator().atoms().stream()
                .filter(atom -> atom.is(Operator.SUM) && atom.symbols().contains(steps))
                .limit(1)
                .flatMap(
                        sum -> field
                                .in(sum, sequence.numerator())
                                .leading()
                                .numerator()
                                .obviousFactors()
                                .powers()
                                .entrySet()
                                .stream())
                .map(power -> field.pow(Formula.of(power.getKey()), power.getValue()))
                .filter(factor -> !factor.isRationalInSymbols() && field.sign(factor) == Sign.POSITIVE)
                .reduce(field.one(), field::multiply);
        Formula scaled = field.divide(sequence, scale);
        Sign first = field.sign(field.replace(scaled, steps, field.of(steps.admits(Rational.ZERO) ? 0 : 1)));
        return first == Sign.UNKNOWN
                ? first
                : first.plus(byFactors(
                                field.subtract(
                                        field.replace(scaled, steps, field.add(Formula.of(steps), field.one())),
                                        scaled),
                                factor -> fromFirst(factor, steps, differences - 1))
                        .or(Sign.ZERO));
    }

    /** Whether a formula is shown to have a value at every point. */
    private boolean isTotal(Formula formula) {
        return field.sign(Formula.of(formula.denominator())).implies(Sign.NON_ZERO)
                && formula.atoms().stream()
                        .allMatch(atom -> atom.meaning() instanceof Atom.Symbol
                                || (atom.parts().stream().allMatch(this::isTotal)
                                        && (atom.is(Operator.EXP)
                                                || (atom.isSeries()
                                                        && atom.last().isPresent())
                                                || (atom.is(Operator.POWER)
                                                        && field.sign(atom.argument(0)) == Sign.POSITIVE)
                                                || (atom.is(Operator.FACTORIAL)
                                                        && field.sign(atom.argument(0))
                                                                .implies(Sign.NON_NEGATIVE)))));
    }

    private Sign along(Formula polynomial, Atom symbol) {
        if (!isContinuous(polynomial, symbol)) {
            return Sign.UNKNOWN;
        }
        Atom variable = field.fresh("", Sign.POSITIVE, false);
        Sign beyond = fromZero(field.replace(polynomial, symbol, Formula.of(variable)), variable, DERIVATIVES);
        return beyond == Sign.UNKNOWN || field.sign(Formula.of(symbol)) == Sign.POSITIVE
                ? beyond
                : beyond.or(field.sign(field.replace(polynomial, symbol, field.zero())));
    }

    private Sign fromZero(Formula function, Atom variable, int derivatives) {
        if (derivatives == 0 || !isContinuous(function, variable)) {
            return Sign.UNKNOWN;
        }
        Sign start = field.sign(field.replace(function, variable, field.zero()));
        return start == Sign.UNKNOWN
                ? start
                : start.plus(byFactors(
                        field.calculus().derivative(function, variable),
                        factor -> fromZero(factor, variable, derivatives - 1)));
    }

    /** The product of the signs of the factors, where those that are not algebraic get a second argument. */
    private Sign byFactors(Formula value, Function<Formula, Sign> argument) {
        Sign plain = field.sign(value);
        if (plain.isStrict() || value.isRationalInSymbols() || !field.isReal(value)) {
            return plain;
        }
        AtomPolynomial.Factors factors = field.cheapFactors(value.numerator());
        Sign product = Sign.of(factors.unit().signum()).times(field.sign(Formula.of(value.denominator())));
        for (Map.Entry<AtomPolynomial, Integer> power : factors.powers().entrySet()) {
            Formula factor = Formula.of(power.getKey());
            Sign sign = field.sign(factor);
            if (!sign.isStrict() && !factor.isRationalInSymbols() && product != Sign.UNKNOWN) {
                sign = sign.with(argument.apply(factor));
            }
            product = product.times(sign.pow(power.getValue()));
        }
        return plain.with(product);
    }

    /** Whether a formula is shown to be continuous in a symbol from 0 on, and smooth beyond, whatever range the symbol has. */
    private boolean isContinuous(Formula formula, Atom symbol) {
        return !Formula.of(formula.denominator()).symbols().contains(symbol)
                && formula.atoms().stream()
                        .filter(atom -> !atom.equals(symbol) && atom.symbols().contains(symbol))
                        .allMatch(atom -> atom.parts().stream().allMatch(part -> isContinuous(part, symbol))
                                && (atom.is(Operator.EXP) || hasPositiveBase(atom, symbol)));
    }

    private boolean hasPositiveBase(Atom atom, Atom symbol) {
        return (atom.is(Operator.LOG) || atom.is(Operator.POWER) || atom.is(Operator.SQRT))
                && field.sign(field.replace(
                                atom.argument(0), symbol, Formula.of(field.fresh("", Sign.NON_NEGATIVE, false))))
                        == Sign.POSITIVE;
    }
}
