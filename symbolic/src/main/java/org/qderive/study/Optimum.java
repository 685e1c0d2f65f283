package org.qderive.study;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.NumericDomain;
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
import org.qderive.work.Allowance;
import org.qderive.work.Work;

/** Where a result is greatest or least. Over whole numbers all are compared; over the reals, all the zeros of the derivative are found. */
final class Optimum {
    private static final int POINT_LIMIT = 10_000;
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
            return amongWholeNumbers();
        }
        Formula value = freed.closed();
        Stretch stretch = new Stretch(freed, operation.operand(2), operation.operand(3));
        Formula slope =
                field.allowance().within(Allowance.FULL, () -> field.calculus().derivative(value, freed.symbol));
        boolean numeric = stretch.isNumeric(value);
        Sign sign = stretch.signOf(slope);
        if (!stretch.hasOneSign(Formula.of(value.denominator()))
                && (!numeric
                        || !stretch.zeros(Formula.of(value.denominator()), BITS).isEmpty())) {
            throw new UndecidedException(
                    "the expression is not shown to be free of poles between the bounds. Narrow them");
        }
        return Freed.where(
                stretch.conditions(),
                sign.implies(Sign.NON_POSITIVE)
                        ? end(Optional.of(stretch.low()))
                        : sign == Sign.POSITIVE
                                ? end(stretch.high())
                                : numeric
                                        ? Precision.raise(
                                                BITS, 8 * BITS, bits -> amongZeros(value, slope, stretch, bits))
                                        : atTheOnlyZero(slope, stretch));
    }

    private Expr end(Optional<Stretch.End> end) {
        return field.write(end.filter(Stretch.End::included)
                .orElseThrow(Optimum::notAttained)
                .value());
    }

    private static NoResultException notAttained() {
        return new NoResultException(
                "there is no optimum: the value keeps improving towards an end at which there is no steady state, or for ever");
    }

    /** The derivative is positive at the lower end and negative at the upper one, which become conditions, and can change its sign only once. */
    private Expr atTheOnlyZero(Formula slope, Stretch stretch) {
        Sign below = stretch.signOf(Formula.of(slope.denominator()));
        Formula above =
                below == Sign.NEGATIVE ? field.negate(Formula.of(slope.numerator())) : Formula.of(slope.numerator());
        Polynomial<Formula> polynomial =
                field.in(freed.symbol, above.numerator()).scale(field.reciprocal(Formula.of(above.denominator())));
        boolean simple =
                polynomial.degree() <= 2 && polynomial.coefficients().stream().noneMatch(freed::varies);
        List<Formula> margins = List.of(
                field.replace(above, freed.symbol, stretch.low().value()),
                field.negate(stretch.high()
                        .map(end -> field.replace(above, freed.symbol, end.value()))
                        .orElse(polynomial.leading())));
        boolean once = simple
                || (stretch.high().isPresent()
                        && Stream.of(above, slope)
                                .anyMatch(falling ->
                                        stretch.signOf(field.calculus().derivative(falling, freed.symbol))
                                                == Sign.NEGATIVE));
        if (!below.isStrict()
                || !once
                || margins.stream().anyMatch(margin -> field.sign(margin).implies(Sign.NON_POSITIVE))) {
            throw new UndecidedException(
                    "the derivative is not shown to change its sign just once, from + to -. Give the symbols values with --set NAME=VALUE, and all its zeros are compared");
        }
        List<Expr> needed = margins.stream()
                .map(margin -> Expr.of(Operator.GREATER, field.write(margin), Expr.of(0)))
                .toList();
        return Freed.where(
                needed,
                !simple
                        ? stretch.zero(field.write(above))
                        : Template.of(polynomial.degree() == 1 ? "-c/b" : "(-b - sqrt(b^2 - 4 a c))/(2 a)")
                                .with(Map.of(
                                        "a",
                                        field.write(polynomial.coefficient(2)),
                                        "b",
                                        field.write(polynomial.coefficient(1)),
                                        "c",
                                        field.write(polynomial.coefficient(0)))));
    }

    /** A place, and the value there, which is empty if it is infinite. */
    private record Candidate(Supplier<Expr> place, Supplier<Optional<Numeric>> value) {}

    private Expr amongZeros(Formula value, Formula slope, Stretch stretch, int bits) {
        NumericDomain domain = new NumericDomain(bits);
        Formula above = Formula.of(slope.numerator());
        List<Stretch.Zero> zeros = stretch.zeros(above, bits);
        List<Boolean> rising = Vectors.map(
                zeros.isEmpty()
                        ? List.of(Rational.HALF)
                        : Vectors.concat(
                                Vectors.map(zeros, Stretch.Zero::before),
                                List.of(zeros.get(zeros.size() - 1).after())),
                share -> stretch.isPositive(slope, share, bits));
        List<Candidate> peaks = new ArrayList<>();
        BiConsumer<Optional<Stretch.End>, Integer> edge = (end, side) -> peaks.add(new Candidate(() -> end(end), () -> {
            try {
                return Optional.of(new Valuation(Map.of(), bits)
                        .of(new Limit(freed).from(value, end.map(Stretch.End::value), side)));
            } catch (InfiniteException unbounded) {
                return Optional.empty();
            }
        }));
        if (!rising.get(0)) {
            edge.accept(Optional.of(stretch.low()), 1);
        }
        IntStream.range(0, zeros.size())
                .filter(k -> rising.get(k) && !rising.get(k + 1))
                .forEach(k -> peaks.add(new Candidate(
                        () -> zeros.get(k).place(),
                        () -> Optional.of(stretch.at(value, zeros.get(k).share(), bits)))));
        if (rising.get(zeros.size())) {
            edge.accept(stretch.high(), -1);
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

    /** Of several that are equally good, the least. */
    private Expr amongWholeNumbers() {
        List<BigInteger> ends = Vectors.map(
                operation.operands().subList(2, 4),
                bound -> Optional.of(bound)
                        .filter(finite -> !finite.is(Operator.INFINITY))
                        .flatMap(finite -> freed.names().value(finite).rational())
                        .filter(Rational::isInteger)
                        .orElseThrow(
                                () -> new UndecidedException(
                                        "an optimum over whole numbers is found by comparing them all, so its bounds must be whole numbers"))
                        .numerator());
        if (ends.get(1).subtract(ends.get(0)).compareTo(BigInteger.valueOf(POINT_LIMIT)) >= 0
                || ends.stream().anyMatch(end -> end.bitLength() >= Integer.SIZE)) {
            throw new TooLargeException("an optimum compares up to the limit of " + POINT_LIMIT + " whole numbers");
        }
        Optional<Trial> best = Optional.empty();
        for (long point = ends.get(0).longValue(); point <= ends.get(1).longValue(); point++) {
            Work.report(
                    "comparing the whole numbers",
                    point - ends.get(0).longValue(),
                    ends.get(1).subtract(ends.get(0)).intValue() + 1);
            Optional<Trial> earlier = best;
            best = trial(point)
                    .filter(next -> earlier.map(next::beats).orElse(true))
                    .or(() -> earlier);
        }
        return Expr.of(
                best.orElseThrow(() -> new NoResultException("the model has no steady state at any of these points"))
                        .point);
    }

    /** The expression at one whole number. */
    private record Trial(long point, Study study, Question question, IntFunction<Numeric> value) {
        private Optional<Rational> fraction() {
            return new Answers(study, 1).enclose(question, true).exact();
        }

        boolean beats(Trial other) {
            return Precision.raise(BITS, 32 * BITS, bits -> {
                NumericDomain domain = new NumericDomain(bits);
                Numeric lead = domain.subtract(value.apply(bits), other.value.apply(bits));
                Numeric sure = domain.sign(lead) != Sign.UNKNOWN
                        ? lead
                        : fraction()
                                .flatMap(own -> other.fraction().<Numeric>map(own::subtract))
                                .orElse(lead);
                return !domain.isZero(domain.select(sure, Sign.POSITIVE, domain::one, domain::zero));
            });
        }
    }

    private Optional<Trial> trial(long point) {
        String variable = ExprPrinter.print(operation.operand(1));
        Map<String, Expr> value = Map.of(variable, Expr.of(point));
        Study there = study.isParameter(variable) ? study.with(value) : study;
        Question question = there.ask(
                study.isParameter(variable)
                        ? operation.operand(0)
                        : operation.operand(0).substitute(value));
        if (!there.isNumeric() || !question.free().isEmpty()) {
            throw new UndecidedException(
                    "an optimum over whole numbers has no formula. Give the other symbols values with --set NAME=VALUE");
        }
        Map<Integer, Numeric> known = new HashMap<>();
        IntFunction<Numeric> enclosed = bits -> known.computeIfAbsent(
                bits, key -> there.enclosed(bits + there.solver().guardBits()).value(question.expression()));
        try {
            Precision.raise(BITS, 32 * BITS, enclosed);
            return Optional.of(new Trial(point, there, question, enclosed));
        } catch (NoResultException unstable) {
            return Optional.empty();
        }
    }
}
