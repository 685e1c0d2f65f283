package org.qderive.variation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Atom;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.taylor.Analysis;
import org.qderive.language.taylor.Zeros;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** The part of an interval in which a name meets the model's conditions. */
final class AdmissibleInterval {
    private static final int BITS = 128;

    /** An end, which belongs to the interval unless a strict condition makes it. */
    record End(Formula value, boolean included) {}

    private final Freed freed;
    private final FormulaField field;
    private final List<Formula> gaps = new ArrayList<>();
    private boolean narrowed;
    private End low;
    private Optional<End> high;

    AdmissibleInterval(Freed freed, Expr from, Expr to) {
        this.freed = freed;
        field = freed.field;
        low = new End(freed.names().value(from), true);
        high = to.is(Operator.INFINITY)
                ? Optional.empty()
                : Optional.of(new End(freed.names().value(to), true));
        if (field.sign(low.value) == Sign.NEGATIVE) {
            throw new UndecidedException(
                    "a name stands for a positive number, so its range cannot begin below 0. Shift the name");
        }
        List<Proviso> conditions = freed.varyingConditions();
        conditions.stream()
                .filter(proviso -> proviso.alternatives().size() == 1)
                .map(proviso -> proviso.alternatives().get(0))
                .filter(condition -> condition.sign() != Sign.NON_ZERO)
                .forEach(this::cut);
        conditions.stream().filter(proviso -> proviso.alternatives().size() > 1).forEach(this::require);
        if (high.filter(end -> field.sign(field.subtract(end.value, low.value)).implies(Sign.NON_POSITIVE))
                .isPresent()) {
            throw new NoResultException("the model has no steady state between these bounds, or they enclose nothing");
        }
        freed.confirmSteadyState(Vectors.map(
                List.of(Rational.of(1, 64), Rational.HALF, Rational.of(63, 64)), share -> between(low, high, share)));
    }

    /** The point at a share of the way between two ends. */
    private Formula between(End from, Optional<End> to, Rational share) {
        return field.add(
                from.value,
                to.map(end -> field.multiply(field.subtract(end.value, from.value), field.of(share)))
                        .orElseGet(() -> field.of(share.divide(Rational.ONE.subtract(share)))));
    }

    /** A point from each part of the interval that has a steady state, and in which the expression has no finite formula. */
    List<Formula> gaps() {
        return List.copyOf(gaps);
    }

    /** Checks that a proviso holds throughout, but perhaps for single points. */
    private void require(Proviso proviso) {
        if (proviso.alternatives().stream()
                .noneMatch(condition -> (condition.sign() == Sign.NON_ZERO && freed.varies(condition.value()))
                        || signOf(condition.value()).implies(condition.sign()))) {
            String written = ExprPrinter.print(new FormulaWriter(field).write(proviso));
            throw new UndecidedException("the condition " + written.replace(freed.symbol.name(), "x")
                    + " is not shown to hold for all x between the bounds. Narrow them");
        }
    }

    private void cut(Condition condition) {
        Polynomial<Formula> line = field.in(freed.symbol, condition.polynomial());
        Sign slope = field.sign(line.leading());
        if (line.degree() != 1
                || !slope.isStrict()
                || !condition.isInequality()
                || line.coefficients().stream().anyMatch(freed::varies)) {
            require(Proviso.of(condition));
            return;
        }
        End end = new End(line.linearRoot(), !condition.sign().isStrict());
        boolean narrows = slope == Sign.POSITIVE
                ? isWithin(field.subtract(end.value, low.value))
                : high.map(own -> isWithin(field.subtract(own.value, end.value)))
                        .orElse(true);
        if (!narrows) {
            return;
        }
        narrowed |= (slope == Sign.POSITIVE ? Optional.of(low) : high)
                .filter(own -> own.value.equals(end.value))
                .isEmpty();
        if (!freed.isOfModel(condition)) {
            gaps.add(
                    slope == Sign.POSITIVE
                            ? between(low, Optional.of(end), Rational.HALF)
                            : between(end, high, Rational.HALF));
        }
        low = slope == Sign.POSITIVE ? end : low;
        high = slope == Sign.POSITIVE ? high : Optional.of(end);
    }

    private boolean isWithin(Formula margin) {
        Sign sign = field.sign(margin);
        if (!sign.implies(Sign.NON_NEGATIVE) && !sign.implies(Sign.NON_POSITIVE)) {
            throw new UndecidedException(
                    "whether the model has a steady state up to a bound depends on the symbols. Take the edge of stability for the bound, or order them under 'assume'");
        }
        return sign.implies(Sign.NON_NEGATIVE);
    }

    /** Whether the conditions leave out more of the interval than an end. */
    boolean isNarrowed() {
        return narrowed;
    }

    End low() {
        return low;
    }

    Optional<End> high() {
        return high;
    }

    /** What is proved of the sign strictly between the ends. */
    Sign signOf(Formula formula) {
        Formula any = Formula.of(field.fresh("#within", Sign.POSITIVE, false));
        Formula point = field.add(
                low.value,
                high.map(end -> field.divide(field.subtract(end.value, low.value), field.add(field.one(), any)))
                        .orElse(any));
        return field.allowance()
                .attempt(Allowance.FULL, () -> field.sign(field.replace(formula, freed.symbol, point)))
                .orElse(Sign.UNKNOWN);
    }

    /** Whether a formula is proved to be smooth: nothing in it divides by zero, or takes a root or a logarithm of zero or less. */
    boolean isSmooth(Formula formula) {
        return hasNoZero(Formula.of(formula.denominator()))
                && formula.atoms().stream()
                        .filter(atom -> atom.meaning() instanceof Atom.Application && freed.varies(Formula.of(atom)))
                        .allMatch(atom -> atom.parts().stream().allMatch(this::isSmooth) && isRegular(atom));
    }

    private boolean isRegular(Atom function) {
        Formula first = function.argument(0);
        Formula last = function.argument(function.parts().size() - 1);
        if (function.is(Operator.LOG)
                || function.is(Operator.SQRT)
                || (function.is(Operator.POWER) && freed.varies(first))) {
            return isPositive(first);
        }
        return function.is(Operator.HYP2F1)
                ? isPositive(field.subtract(field.one(), last))
                : !(function.is(Operator.BESSELI) || function.is(Operator.LAMBERTW))
                        || isPositive(
                                function.is(Operator.BESSELI)
                                        ? last
                                        : field.add(last, field.function(Operator.EXP, List.of(field.of(-1)))));
    }

    private boolean hasNoZero(Formula polynomial) {
        return !freed.varies(polynomial)
                || hasOneSign(polynomial)
                || (isNumeric(polynomial) && zeros(polynomial, BITS).isEmpty());
    }

    private boolean isPositive(Formula smooth) {
        return !freed.varies(smooth)
                || signOf(smooth) == Sign.POSITIVE
                || (isNumeric(smooth)
                        && hasNoZero(Formula.of(smooth.numerator()))
                        && isPositive(smooth, Rational.HALF, BITS));
    }

    boolean hasOneSign(Formula formula) {
        return signOf(formula).isStrict();
    }

    /** The point that goes with a share from 0 to 1 of the way. */
    Expr at(Expr share) {
        Expr rise = high.map(end -> Phrasing.times(field.write(field.subtract(end.value, low.value)), share))
                .orElseGet(() -> Expr.of(Operator.DIVIDE, share, Expr.sum(List.of(Expr.of(1), share.negated()))));
        return field.isZero(low.value) ? rise : Expr.sum(List.of(field.write(low.value), rise));
    }

    /** An expression in the name, with that name for the share of the way. */
    Expr inShares(Expr expression) {
        return expression.substitute(Map.of(freed.symbol.name(), at(freed.name)));
    }

    /** What the other symbols must meet. */
    List<Expr> conditions() {
        return Vectors.concat(
                freed.fixedConditions(),
                high.stream()
                        .map(end -> Expr.of(Operator.GREATER, field.write(end.value), field.write(low.value)))
                        .toList());
    }

    /** Whether a formula and the ends have no other symbol. */
    boolean isNumeric(Formula formula) {
        return Stream.concat(Stream.of(formula, low.value), high.stream().map(End::value))
                .allMatch(own -> Set.of(freed.symbol).containsAll(own.symbols()));
    }

    private static Evaluator<Numeric> balls(int bits) {
        NumericDomain domain = new NumericDomain(bits);
        return Analysis.evaluator(domain, domain::symbol);
    }

    Numeric at(Formula formula, Numeric share, int bits) {
        return balls(bits).with(freed.symbol.name(), share).value(inShares(field.write(formula)));
    }

    boolean isPositive(Formula formula, Rational share, int bits) {
        NumericDomain domain = new NumericDomain(bits);
        return !domain.isZero(domain.select(at(formula, share, bits), Sign.POSITIVE, domain::one, domain::zero));
    }

    /** The product of a polynomial over all the values that its roots and radicals could have. It has their zeros, and no such atoms. */
    private Formula norm(Formula formula) {
        Formula norm = formula.atoms().stream()
                .filter(atom -> freed.varies(Formula.of(atom))
                        && (atom.is(Operator.SQRT) || atom.meaning() instanceof Atom.Algebraic))
                .max(Comparator.naturalOrder())
                .map(atom -> norm(Formula.of((atom.meaning() instanceof Atom.Algebraic root
                                ? root.relation()
                                : Polynomial.of(
                                        field, List.of(field.negate(atom.argument(0)), field.zero(), field.one())))
                        .productAtRoots(field.in(atom, formula.numerator()))
                        .numerator())))
                .orElse(formula);
        return field.isZero(norm) ? formula : norm;
    }

    /** A point at which a formula may be zero, as a share of the way, between two shares that leave it alone. */
    record Zero(Numeric share, Rational before, Rational after, Expr place) {}

    /** All the zeros of a polynomial, and perhaps other points at which no ball shows that it has none. */
    List<Zero> zeros(Formula formula, int bits) {
        NumericDomain domain = new NumericDomain(bits);
        Expr equation = field.write(field.allowance().within(Allowance.FULL, () -> norm(formula)));
        List<Numeric> found =
                new Zeros(inShares(equation), freed.symbol.name(), balls(bits), bits).all(Rational.ZERO, Rational.ONE);
        List<Numeric> marks = Stream.of(List.<Numeric>of(Rational.ZERO), found, List.<Numeric>of(Rational.ONE))
                .flatMap(List::stream)
                .toList();
        List<Rational> between = Vectors.of(
                found.size() + 1,
                k -> simplest(
                        domain.real(marks.get(k)).upper(),
                        domain.real(marks.get(k + 1)).lower()));
        return IntStream.range(0, found.size())
                .filter(k -> !domain.isNonZero(at(formula, found.get(k), bits)))
                .mapToObj(k -> new Zero(
                        found.get(k),
                        between.get(k),
                        between.get(k + 1),
                        zero(equation, between.get(k), between.get(k + 1))))
                .toList();
    }

    /** A short fraction in the middle third of an interval. */
    private static Rational simplest(Rational from, Rational to) {
        if (from.compareTo(to) >= 0) {
            throw new ImpreciseException("tell some zeros apart");
        }
        Rational third = to.subtract(from).divide(Rational.of(3));
        Rational unit = Stream.iterate(Rational.ONE, size -> size.multiply(Rational.HALF))
                .filter(size -> size.compareTo(third) <= 0)
                .findFirst()
                .orElseThrow();
        return unit.multiply(Rational.of(from.add(third).divide(unit).ceiling()));
    }

    /** The only zero between two shares. */
    private Expr zero(Expr equation, Rational from, Rational to) {
        return at(Expr.of(Operator.ZERO, inShares(equation), freed.name, Expr.of(from), Expr.of(to)));
    }

    Expr zero(Expr equation) {
        return zero(equation, Rational.ZERO, Rational.ONE);
    }
}
