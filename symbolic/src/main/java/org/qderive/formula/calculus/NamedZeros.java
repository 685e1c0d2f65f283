package org.qderive.formula.calculus;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Sums;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.taylor.Analysis;
import org.qderive.language.taylor.Zeros;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The only zero of a function in an interval: explicit where that is proved, and else an atom that is the same for equal equations. */
final class NamedZeros {
    private final FormulaField field;

    /** Runs from 0 to 1 as the argument runs through the interval. */
    private final Lazy<Atom> share;

    private final Map<Formula, Formula> atoms = new HashMap<>();

    NamedZeros(FormulaField field) {
        this.field = field;
        share = new Lazy<>(() -> field.fresh(Sums.WORKING + "zero", Sign.POSITIVE, false));
    }

    Formula only(UnaryOperator<Formula> function, Formula from, Formula to) {
        Formula width = field.subtract(to, from);
        if (!field.definedWhere(width, Sign.POSITIVE)) {
            throw new UndefinedException("the bounds of zero(…) enclose nothing. Put the lower one first");
        }
        Atom x = share.get();
        Formula value = function.apply(field.add(from, field.multiply(width, Formula.of(x))));
        List<Formula> factors = field.isZero(value)
                ? List.of()
                : field.factors(value.numerator()).powers().keySet().stream()
                        .map(Formula::of)
                        .filter(this::mayVanish)
                        .toList();
        if (factors.isEmpty()) {
            throw new UndefinedException(
                    "zero(…) needs exactly one zero between its bounds, and there is no such. Change the bounds");
        }
        Formula equation = factors.stream().reduce(field.one(), field::multiply);
        Formula found = explicit(equation)
                .orElseGet(() -> atoms.computeIfAbsent(
                        equation, key -> atom(equation, factors.size() == 1 ? plainer(equation) : equation)));
        return field.add(from, field.multiply(width, found));
    }

    /** As t runs through the positive numbers, 1/(1 + t) runs from 0 to 1. */
    private boolean mayVanish(Formula factor) {
        Atom x = share.get();
        return factor.symbols().contains(x)
                && !field.sign(field.replace(factor, x, field.reciprocal(field.add(field.one(), Formula.of(x)))))
                        .implies(Sign.NON_ZERO);
    }

    private Optional<Polynomial<Formula>> polynomial(Formula equation) {
        return Optional.of(field.in(share.get(), equation.numerator()))
                .filter(found ->
                        found.coefficients().stream().noneMatch(c -> c.symbols().contains(share.get()))
                                && field.sign(found.leading()).implies(Sign.NON_ZERO))
                .map(Polynomial::monic);
    }

    /** A line's root is the zero wherever it lies between the bounds; a parabola with opposite signs at the bounds has one root between them. */
    private Optional<Formula> explicit(Formula equation) {
        return polynomial(equation).filter(monic -> monic.degree() <= 2).flatMap(monic -> {
            Formula ends = field.multiply(monic.coefficient(0), monic.at(field.one()));
            if (monic.degree() == 1 && !field.definedWhere(ends, Sign.NEGATIVE)) {
                throw new UndefinedException("zero(…) finds no zero between its bounds. Change the bounds");
            }
            Sign start = field.sign(monic.coefficient(0));
            return monic.degree() == 1 || (field.sign(ends) == Sign.NEGATIVE && start.isStrict())
                    ? Optional.of(field.roots(monic).get(monic.degree() == 2 && start == Sign.NEGATIVE ? 1 : 0))
                    : Optional.empty();
        });
    }

    /** Over an exponential that one of its terms has, e^(a·x) − x·e^a becomes e^(a·(x − 1)) − x. */
    private Formula plainer(Formula equation) {
        return equation.atoms().stream()
                .filter(atom -> atom.is(Operator.EXP) && !atom.symbols().contains(share.get()))
                .findFirst()
                .map(constant -> field.divide(equation, Formula.of(constant)))
                .orElse(equation);
    }

    private Formula atom(Formula equation, Formula written) {
        Map<String, Formula> symbols = equation.symbols().stream().collect(Collectors.toMap(Atom::name, Formula::of));
        Expr variable = Expr.name(Stream.iterate(0, k -> k + 1)
                .map(k -> k == 0 ? "x" : "x" + k)
                .filter(name -> !field.symbolNames().contains(name))
                .findFirst()
                .orElseThrow());
        Expr name = Expr.of(
                Operator.ZERO,
                field.write(written).substitute(Map.of(share.get().name(), variable)),
                variable,
                Expr.of(0),
                Expr.of(1));
        List<Rational> ends = Stream.of(Rational.ZERO, Rational.ONE)
                .filter(end -> field.provisos()
                        .evaluateIfRegular(() -> field.replace(equation, share.get(), field.of(end)))
                        .filter(there -> field.isZero(there.value()))
                        .isPresent())
                .toList();
        Function<Valuation, Numeric> value = point -> {
            Zeros zeros = new Zeros(
                    name.operand(0),
                    ExprPrinter.print(variable),
                    Analysis.evaluator(point.domain(), symbol -> point.of(requireNonNull(symbols.get(symbol)))),
                    point.domain().precision());
            ends.forEach(zeros::vanishingAt);
            return zeros.only(Rational.ZERO, Rational.ONE);
        };
        Set<Atom> outer = new TreeSet<>(equation.symbols());
        outer.remove(share.get());
        try {
            if (outer.isEmpty()) {
                Precision.raise(128, 4096, bits -> value.apply(new Valuation(Map.of(), bits)));
            }
        } catch (UndefinedException notOne) {
            throw new UndecidedException(
                    "zero(…) needs exactly one zero between its bounds, and there are none or several. Change the bounds");
        }
        Atom.Range range = Atom.Range.BETWEEN_ZERO_AND_ONE;
        return field.atom(polynomial(equation)
                .filter(monic -> monic.coefficients().stream().allMatch(Formula::isRationalInSymbols))
                .<Atom.Meaning>map(monic -> new Atom.Algebraic(() -> name, monic, monic, range, Optional::empty, value))
                .orElseGet(() -> new Atom.Unknown(name, outer, range, Optional.empty(), 1, value)));
    }
}
