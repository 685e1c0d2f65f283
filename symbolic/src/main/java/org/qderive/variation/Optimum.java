package org.qderive.variation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Provisos;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** Where a result is greatest or least. Over the reals, all the zeros of the derivative are found. */
final class Optimum {

    private static final int BITS = 128;

    private final Study study;
    private final Expr.Operation operation;
    private final Freed freed;
    private final FormulaField field;

    Optimum(Study study, Expr.Operation asked) {
        this.study = study;
        operation = asked.is(Operator.ARGMAX)
                ? asked
                : new Expr.Operation(
                        Operator.ARGMAX,
                        Vectors.concat(
                                List.of(asked.operand(0).negated()),
                                asked.operands().subList(1, 4)));
        freed = new Freed(study, operation);
        field = freed.field;
    }

    Expr find() {
        if (freed.symbol.isWholeSymbol()) {
            return new WholeOptimum(study, operation).between(freed.names());
        }
        Formula value = freed.closed();
        AdmissibleInterval interval = new AdmissibleInterval(freed, operation.operand(2), operation.operand(3));
        Formula slope =
                field.allowance().within(Allowance.FULL, () -> field.calculus().derivative(value, freed.symbol));
        boolean numeric = interval.isNumeric(value);
        Sign sign = interval.signOf(slope);
        if (!interval.isSmooth(value)) {
            throw new UndecidedException(
                    "the expression is not shown to be real and free of poles between the bounds. Narrow them");
        }
        interval.gaps().forEach(this::requireNoBetter);
        return Freed.where(
                interval.conditions(),
                sign.implies(Sign.NON_POSITIVE)
                        ? end(Optional.of(interval.low()))
                        : sign == Sign.POSITIVE
                                ? end(interval.high())
                                : numeric
                                        ? Precision.raise(
                                                BITS, 8 * BITS, bits -> amongZeros(value, slope, interval, bits))
                                        : atTheOnlyZero(slope, interval));
    }

    /** Where its formula does not hold, the expression must have no value, or the worst. */
    private void requireNoBetter(Formula point) {
        String place = ExprPrinter.print(operation.operand(1)) + " = " + ExprPrinter.print(field.write(point));
        Provisos.Extended value;
        try {
            value = freed.at(point);
        } catch (NoResultException | UndefinedException noValue) {
            return;
        }
        if (value.isFinite()) {
            throw new UndecidedException("the expression has no one formula between the bounds: it has another at "
                    + place + ". Narrow them");
        }
        if (value.infinite().orElseThrow().sign() == Sign.POSITIVE) {
            throw new NoResultException(
                    "there is no one optimum: the expression is infinite in a whole range, as at " + place);
        }
    }

    private Expr end(Optional<AdmissibleInterval.End> end) {
        return field.write(end.filter(AdmissibleInterval.End::included)
                .orElseThrow(Optimum::notAttained)
                .value());
    }

    private static NoResultException notAttained() {
        return new NoResultException(
                "there is no optimum: the value keeps improving towards an end at which there is no steady state, or for ever");
    }

    /** The derivative is positive at the lower end and negative at the upper one, which become conditions, and can change its sign only once. */
    private Expr atTheOnlyZero(Formula slope, AdmissibleInterval interval) {
        Sign below = interval.signOf(Formula.of(slope.denominator()));
        Formula above =
                below == Sign.NEGATIVE ? field.negate(Formula.of(slope.numerator())) : Formula.of(slope.numerator());
        Polynomial<Formula> polynomial =
                field.in(freed.symbol, above.numerator()).scale(field.reciprocal(Formula.of(above.denominator())));
        boolean simple =
                polynomial.degree() <= 2 && polynomial.coefficients().stream().noneMatch(freed::varies);
        List<Formula> margins = List.of(
                field.replace(above, freed.symbol, interval.low().value()),
                field.negate(interval.high()
                        .map(end -> field.replace(above, freed.symbol, end.value()))
                        .orElse(polynomial.leading())));
        boolean once = simple
                || (interval.high().isPresent()
                        && Stream.of(above, slope)
                                .anyMatch(falling ->
                                        interval.signOf(field.calculus().derivative(falling, freed.symbol))
                                                == Sign.NEGATIVE));
        if (!below.isStrict() || !once || !canAllBePositive(margins)) {
            throw new UndecidedException(
                    "the derivative is not shown to change its sign just once, from + to -. Give the symbols values with --set NAME=VALUE, and all its zeros are compared");
        }
        List<Expr> needed = margins.stream()
                .map(margin -> Expr.of(Operator.GREATER, field.write(margin), Expr.of(0)))
                .toList();
        return Freed.where(
                needed,
                !simple
                        ? interval.zero(field.write(above))
                        : Template.of(polynomial.degree() == 1 ? "-c/b" : "(-b - sqrt(b^2 - 4 a c))/(2 a)")
                                .with(Map.of(
                                        "a",
                                        field.write(polynomial.coefficient(2)),
                                        "b",
                                        field.write(polynomial.coefficient(1)),
                                        "c",
                                        field.write(polynomial.coefficient(0)))));
    }

    private boolean canAllBePositive(List<Formula> margins) {
        try {
            return margins.stream().noneMatch(margin -> field.sign(margin).implies(Sign.NON_POSITIVE))
                    && field.region()
                            .where(
                                    Vectors.map(margins, margin -> field.signs().condition(margin, Sign.POSITIVE)),
                                    () -> field.region().admits(field.region().sample()));
        } catch (UndecidedException noPoint) {
            return false;
        }
    }

    /** A place, and the value there, which is empty if it is infinite. */
    private record Candidate(Supplier<Expr> place, Supplier<Optional<Numeric>> value) {}

    private Expr amongZeros(Formula value, Formula slope, AdmissibleInterval interval, int bits) {
        NumericDomain domain = new NumericDomain(bits);
        Formula above = Formula.of(slope.numerator());
        List<AdmissibleInterval.Zero> zeros = interval.zeros(above, bits);
        List<Boolean> rising = Vectors.map(
                zeros.isEmpty()
                        ? List.of(Rational.HALF)
                        : Vectors.concat(
                                Vectors.map(zeros, AdmissibleInterval.Zero::before),
                                List.of(zeros.get(zeros.size() - 1).after())),
                share -> interval.isPositive(slope, share, bits));
        List<Candidate> peaks = new ArrayList<>();
        BiConsumer<Optional<AdmissibleInterval.End>, Integer> edge =
                (end, side) -> peaks.add(new Candidate(() -> end(end), () -> {
                    try {
                        return Optional.of(new Valuation(Map.of(), bits)
                                .of(new Approach(freed, end.map(AdmissibleInterval.End::value), side).limit(value)));
                    } catch (InfiniteException unbounded) {
                        return Optional.empty();
                    }
                }));
        if (!rising.get(0)) {
            edge.accept(Optional.of(interval.low()), 1);
        }
        IntStream.range(0, zeros.size())
                .filter(k -> rising.get(k) && !rising.get(k + 1))
                .forEach(k -> peaks.add(new Candidate(
                        () -> zeros.get(k).place(),
                        () -> Optional.of(interval.at(value, zeros.get(k).share(), bits)))));
        if (rising.get(zeros.size())) {
            edge.accept(interval.high(), -1);
        }
        return peaks.stream()
                .reduce((best, next) -> domain.isZero(domain.select(
                                domain.subtract(
                                        next.value.get().orElseThrow(Optimum::notAttained),
                                        best.value.get().orElseThrow(Optimum::notAttained)),
                                Sign.POSITIVE,
                                domain::one,
                                domain::zero))
                        ? best
                        : next)
                .orElseThrow()
                .place
                .get();
    }
}
