package org.qderive.formula.calculus;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** The integrals from 0 to U of u^α·(U − u)^β times e^(x·u) or (1 − x·u)^γ, which are Euler's for ₁F₁ and ₂F₁. */
record EulerIntegral(FormulaField field, Atom variable, Formula upper) {
    /** The integral of a term, if it is such a function, α or β is not a whole number, and both exceed −1. */
    Optional<Formula> of(Formula term) {
        return field.allowance()
                .attempt(Allowance.SMALL, () -> field.divide(field.calculus().derivative(term, variable), term))
                .filter(slope -> slope.isRationalInSymbols() && !upper.symbols().contains(variable))
                .flatMap(slope -> field.provisos()
                        .evaluateIfRegular(() -> matched(term, slope)
                                .orElseThrow(() -> new UndefinedException("no integral of Euler's"))))
                .map(field.provisos()::use);
    }

    private Optional<Formula> matched(Formula term, Formula slope) {
        Formula u = Formula.of(variable);
        Formula rest = field.subtract(upper, u);
        Formula alpha = field.replace(field.multiply(slope, u), variable, field.zero());
        Formula beta = field.negate(field.replace(field.multiply(slope, rest), variable, upper));
        Formula other = field.add(field.subtract(slope, field.divide(alpha, u)), field.divide(beta, rest));
        if ((field.isWhole(alpha) && field.isWhole(beta))
                || other.numerator().degree(variable) > 0
                || other.denominator().degree(variable) > 1) {
            return Optional.empty();
        }
        Polynomial<Formula> below = field.in(variable, other.denominator());
        Formula start = field.replace(other, variable, field.zero());
        Formula x = field.negate(field.divide(below.coefficient(1), below.coefficient(0)));
        Formula factor = field.isZero(x)
                ? field.function(Operator.EXP, List.of(field.multiply(start, u)))
                : field.power(field.subtract(field.one(), field.multiply(x, u)), field.negate(field.divide(start, x)));
        Formula constant = field.divide(
                term, field.multiply(factor, field.multiply(field.power(u, alpha), field.power(rest, beta))));
        Formula a = field.add(alpha, field.one());
        Formula c = field.add(a, field.add(beta, field.one()));
        if (constant.symbols().contains(variable)
                || !Stream.of(a, field.subtract(c, a), field.subtract(field.one(), field.multiply(x, upper)))
                        .allMatch(value -> field.definedWhere(value, Sign.POSITIVE))) {
            return Optional.empty();
        }
        Formula special = field.isZero(x)
                ? field.function(Operator.HYP1F1, List.of(a, c, field.multiply(start, upper)))
                : field.function(Operator.HYP2F1, List.of(field.divide(start, x), a, c, field.multiply(x, upper)));
        return Optional.of(Stream.of(field.power(upper, field.subtract(c, field.one())), beta(alpha, beta), special)
                .reduce(constant, field::multiply));
    }

    /** α!·β!/(α + β + 1)!. */
    private Formula beta(Formula alpha, Formula beta) {
        UnaryOperator<Formula> factorial = value -> field.function(Operator.FACTORIAL, List.of(value));
        Optional<Formula> whole = Stream.of(alpha, beta)
                .filter(value -> value.rational()
                        .filter(number -> number.isInteger() && number.bitLength() < 8)
                        .isPresent())
                .findFirst();
        Formula sum = field.add(alpha, beta);
        return whole.map(n -> field.divide(
                        factorial.apply(n),
                        field.rise(
                                field.subtract(sum, n),
                                n.numerator().constantTerm().intValue() + 1)))
                .orElseGet(() -> field.divide(
                        field.multiply(factorial.apply(alpha), factorial.apply(beta)),
                        factorial.apply(field.add(sum, field.one()))));
    }
}
