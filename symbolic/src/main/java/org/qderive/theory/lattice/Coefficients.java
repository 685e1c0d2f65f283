package org.qderive.theory.lattice;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Terms;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/** The coefficient of z^m, for a symbol m, in a sum of polynomials times one power, exponential or hypergeometric function of a line in z. */
record Coefficients(FormulaField field, Atom z, Formula m) {
    Formula of(Formula function) {
        return field.sum(
                Terms.groupedBy(
                                field,
                                function,
                                atom -> !atom.equals(z) && atom.symbols().contains(z))
                        .entrySet()
                        .stream()
                        .flatMap(mode -> {
                            Polynomial<Formula> weight =
                                    field.in(z, mode.getValue().numerator());
                            Formula plain = field.divide(
                                    mode.getKey(), Formula.of(mode.getValue().denominator()));
                            return IntStream.rangeClosed(0, weight.degree())
                                    .filter(power -> !field.isZero(weight.coefficient(power)))
                                    .mapToObj(power -> {
                                        Formula index = field.subtract(m, field.of(power));
                                        return field.multiply(
                                                weight.coefficient(power),
                                                field.select(
                                                        index,
                                                        Sign.NON_NEGATIVE,
                                                        () -> ofPlain(plain, index),
                                                        field::zero));
                                    });
                        })
                        .toList());
    }

    private Formula rising(Formula first, Formula count) {
        return field.series(
                Operator.PRODUCT,
                j -> field.add(first, j),
                field.zero(),
                Optional.of(field.subtract(count, field.one())));
    }

    private Formula ofPlain(Formula function, Formula index) {
        Optional<Atom> special = function.atoms().stream()
                .filter(atom -> atom.isHypergeometric() && atom.symbols().contains(z))
                .findFirst();
        Formula slope = field.divide(field.calculus().derivative(function, z), function);
        if (field.isZero(slope)) {
            return field.select(index, Sign.ZERO, () -> function, field::zero);
        }
        return field.divide(
                special.map(atom -> derivative(atom, field.divide(function, Formula.of(atom)), index))
                        .orElseGet(() -> derivative(function, slope, index)),
                field.factorialOfCount(index));
    }

    private static UndecidedException none() {
        return new UndecidedException("the coefficients of the generating function have no closed form");
    }

    /** At 0, for a function whose logarithm has the slope a/(1 − c·z). */
    private Formula derivative(Formula function, Formula slope, Formula order) {
        if (!slope.isRationalInSymbols()
                || slope.numerator().degree(z) > 0
                || slope.denominator().degree(z) > 1
                || field.isZero(field.in(z, slope.denominator()).coefficient(0))) {
            throw none();
        }
        Polynomial<Formula> below = field.in(z, slope.denominator());
        Formula a = field.divide(Formula.of(slope.numerator()), below.coefficient(0));
        Formula c = field.negate(field.divide(below.coefficient(1), below.coefficient(0)));
        return field.multiply(
                field.replace(function, z, field.zero()),
                field.series(
                        Operator.PRODUCT,
                        j -> field.add(a, field.multiply(c, j)),
                        field.zero(),
                        Optional.of(field.subtract(order, field.one()))));
    }

    /** At 0, for a multiple of a hypergeometric function, all of whose parameters rise by the order. */
    private Formula derivative(Atom special, Formula factor, Formula order) {
        List<Formula> parameters = special.parts().subList(0, special.parts().size() - 1);
        Formula x = special.argument(parameters.size());
        Formula slope = field.calculus().derivative(x, z);
        if (factor.symbols().contains(z) || slope.symbols().contains(z)) {
            throw none();
        }
        Formula above = parameters.stream()
                .limit(parameters.size() - 1L)
                .map(a -> rising(a, order))
                .reduce(field.multiply(factor, field.power(slope, order)), field::multiply);
        return field.multiply(
                field.divide(above, rising(parameters.get(parameters.size() - 1), order)),
                field.function(
                        ((Atom.Application) special.meaning()).operator(),
                        Vectors.concat(
                                Vectors.map(parameters, a -> field.add(a, order)),
                                List.of(field.replace(x, z, field.zero())))));
    }
}
