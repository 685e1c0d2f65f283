package org.qderive.formula;

import java.util.Map;
import java.util.function.Function;
import org.qderive.expression.Operator;
import org.qderive.number.Sign;

/**
 * Proves the sign of a formula with exponentials, powers or logarithms from its value at 0 and the sign of its derivative.
 * The variable is a new one that ranges over all positive numbers, so the way from 0 never leaves what is proved.
 */
public record Monotony(FormulaField field) {
    private static final int DERIVATIVES = 8;

    /** A sign that the value has throughout the region, wherever it is defined. */
    public Sign sign(Formula value) {
        return byFactors(
                value,
                factor -> factor.symbols().stream()
                        .filter(symbol -> field.sign(Formula.of(symbol)).implies(Sign.NON_NEGATIVE))
                        .map(symbol -> along(factor, symbol))
                        .reduce(Sign.UNKNOWN, SignProver::best));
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
        if (SignProver.isStrict(plain) || value.isRationalInSymbols() || !field.isReal(value)) {
            return plain;
        }
        Multinomial.Factors factors = field.cheapFactors(value.numerator());
        Sign product = Sign.of(factors.unit().signum()).times(field.sign(Formula.of(value.denominator())));
        for (Map.Entry<Multinomial, Integer> power : factors.powers().entrySet()) {
            Formula factor = Formula.of(power.getKey());
            Sign sign = field.sign(factor);
            if (!SignProver.isStrict(sign) && !factor.isRationalInSymbols() && product != Sign.UNKNOWN) {
                sign = SignProver.best(sign, argument.apply(factor));
            }
            product = product.times(SignProver.power(sign, power.getValue()));
        }
        return SignProver.best(plain, product);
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
