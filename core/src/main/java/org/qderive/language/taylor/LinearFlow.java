package org.qderive.language.taylor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Elementary;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/**
 * Encloses the solution of y′ = M(t)·y, by Taylor's method with Lagrange's remainder (Moore 1966). On each step the
 * remainder's coefficient is enclosed for all times of the step, and for all y that Grönwall's inequality allows there.
 */
public final class LinearFlow {

    private static final int ROUGH_BITS = 64;
    private static final double OPERATION_LIMIT = 4e7;

    private final List<List<Expr>> matrix;
    private final String variable;
    private final Evaluator<Numeric> constants;
    private final NumericDomain domain;
    private final int order;
    private double operations;

    /**
     * The equation with this matrix.
     *
     * @param variable the name of the time in its entries
     * @param constants gives their other names a value
     */
    public LinearFlow(List<List<Expr>> matrix, String variable, Evaluator<Numeric> constants, int precision) {
        this.matrix = matrix;
        this.variable = variable;
        this.constants = constants;
        domain = new NumericDomain(precision);
        order = 8 + precision / 4;
    }

    /** The integral of an expression. */
    public static Numeric integral(
            Expr integrand, String variable, Evaluator<Numeric> constants, Numeric from, Numeric to, int precision) {
        LinearFlow flow = new LinearFlow(
                List.of(List.of(Expr.of(0), Expr.of(0)), List.of(integrand, Expr.of(0))),
                variable,
                constants,
                precision);
        // An end at which the integrand is not smooth would otherwise be found only by creeping up to it.
        Stream.of(from, to)
                .forEach(end -> Jets.coefficients(
                        flow.domain,
                        2,
                        jets -> jets.value(integrand, variable, jets.line(end, Rational.ONE), constants)));
        return flow.advance(List.of(Rational.ONE, Rational.ZERO), from, to).get(1);
    }

    /** The solution at one time, from its value at another. */
    public List<Numeric> advance(List<Numeric> start, Numeric from, Numeric to) {
        Numeric span = domain.subtract(to, from);
        if (domain.isZero(span)) {
            return start;
        }
        if (matrix.stream()
                .flatMap(List::stream)
                .noneMatch(entry -> entry.freeNames().contains(variable))) {
            return bySquaring(start, span);
        }
        List<Numeric> state = start;
        Rational share = Rational.ONE;
        for (Rational done = Rational.ZERO; !done.equals(Rational.ONE); ) {
            Rational part = share.min(Rational.ONE.subtract(done));
            Optional<List<Numeric>> next =
                    step(state, domain.add(from, domain.multiply(span, done)), domain.multiply(span, part));
            state = next.orElse(state);
            done = next.isPresent() ? done.add(part) : done;
            share = Rational.dyadic(
                    part.multiply(next.isPresent() ? Rational.of(9, 8) : Rational.of(2, 3))
                            .multiply(Rational.of(2).pow(60))
                            .floor(),
                    -60);
            if (share.signum() == 0) {
                throw new UndecidedException("a rate is not smooth near the time "
                        + domain.describe(domain.add(from, domain.multiply(span, done)))
                        + ", so no digits are proved past it");
            }
        }
        return state;
    }

    /** With constant coefficients one short step serves for all, so its matrix is raised to a power. */
    private List<Numeric> bySquaring(List<Numeric> start, Numeric span) {
        for (int halvings = 0; ; halvings += 1 + halvings / 2) {
            LinearFlow finer = new LinearFlow(matrix, variable, constants, domain.precision() + 2 * halvings);
            BigInteger steps = BigInteger.ONE.shiftLeft(halvings);
            Numeric length = finer.domain.divide(span, Rational.of(steps));
            List<List<Numeric>> images = IntStream.range(0, start.size())
                    .mapToObj(j -> finer.step(Vectors.unit(domain, start.size(), j), domain.zero(), length))
                    .takeWhile(Optional::isPresent)
                    .flatMap(Optional::stream)
                    .toList();
            if (images.size() == start.size()) {
                return Matrix.ofRows(finer.domain, images).powerOnLeft(start, steps);
            }
        }
    }

    /** One step, unless it is too long for its remainder to be negligible. */
    private Optional<List<Numeric>> step(List<Numeric> state, Numeric time, Numeric length) {
        NumericDomain rough = new NumericDomain(ROUGH_BITS);
        Numeric size = state.stream()
                .<Numeric>map(entry -> ComplexBall.of(rough.real(entry).largest()))
                .reduce(rough.zero(), rough::add);
        Numeric half = rough.multiply(length, Rational.HALF);
        List<Numeric> remainder;
        try {
            List<List<List<Numeric>>> throughout = expand(rough, rough.widen(rough.add(time, half), half));
            Numeric norm = throughout.stream()
                    .flatMap(List::stream)
                    .<Numeric>map(
                            entry -> ComplexBall.of(rough.real(entry.get(0)).largest()))
                    .reduce(rough.zero(), rough::add);
            Ball reach = rough.real(rough.multiply(norm, length)).largest();
            if (!reach.isBelow(Ball.of(order))) {
                return Optional.empty();
            }
            Numeric bound =
                    rough.widen(rough.zero(), rough.multiply(size, ComplexBall.of(Elementary.exp(reach, ROUGH_BITS))));
            remainder = Vectors.map(
                    solve(rough, throughout, Collections.nCopies(state.size(), bound)),
                    series -> rough.multiply(series.get(order), rough.pow(length, order)));
        } catch (ImpreciseException | UndecidedException tooWide) {
            return Optional.empty();
        }
        if (!remainder.stream().allMatch(error -> domain.isNegligible(error, size))) {
            return Optional.empty();
        }
        List<List<Numeric>> series = solve(domain, expand(domain, time), state);
        return Optional.of(Vectors.of(
                state.size(),
                i -> domain.widen(
                        Polynomial.of(domain, series.get(i).subList(0, order)).at(length), remainder.get(i))));
    }

    /** The Taylor coefficients of each entry, without the zeros at their end. */
    private List<List<List<Numeric>>> expand(NumericDomain numbers, Numeric time) {

        Map<Expr, List<Numeric>> known = new HashMap<>();
        return Vectors.map(
                matrix,
                row -> Vectors.map(
                        row,
                        entry -> known.computeIfAbsent(entry, expression -> {
                            boolean varies = expression.freeNames().contains(variable);
                            charge(numbers, varies ? (double) order * order : 1);
                            List<Numeric> all = Jets.coefficients(
                                    numbers,
                                    varies ? order : 1,
                                    jets -> jets.value(
                                            expression,
                                            variable,
                                            jets.line(time.enclose(numbers.precision()), numbers.one()),
                                            constants));
                            return all.subList(
                                    0, Math.max(1, Polynomial.of(numbers, all).degree() + 1));
                        })));
    }

    /** The Taylor coefficients of each component of the solution, from (k + 1)·y(k + 1) = Σ M(j)·y(k − j). */
    private List<List<Numeric>> solve(NumericDomain numbers, List<List<List<Numeric>>> entries, List<Numeric> state) {
        charge(
                numbers,
                order
                        * entries.stream()
                                .flatMap(List::stream)
                                .mapToDouble(List::size)
                                .sum());
        List<List<Numeric>> series =
                Vectors.map(state, value -> new ArrayList<>(List.of(value.enclose(numbers.precision()))));
        for (int k = 0; k < order; k++) {
            int last = k;
            List<Numeric> next = Vectors.map(
                    entries,
                    row -> numbers.divide(
                            numbers.sum(Vectors.of(row.size(), j -> {
                                int count = Math.min(last + 1, row.get(j).size());
                                return numbers.dot(
                                        row.get(j).subList(0, count),
                                        Vectors.of(count, back -> series.get(j).get(last - back)));
                            })),
                            numbers.of(last + 1L)));
            IntStream.range(0, next.size()).forEach(i -> series.get(i).add(next.get(i)));
        }
        return series;
    }

    private void charge(NumericDomain numbers, double count) {
        operations += count * (1 + Math.pow(numbers.precision() / 1000.0, 1.5));
        if (operations > OPERATION_LIMIT) {
            throw new TooLargeException("integrating this far, to these digits, takes more than the limit of "
                    + (long) (OPERATION_LIMIT / 1e6) + " million operations. Ask for an earlier time or fewer digits");
        }
    }
}
