package org.qderive.model.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.TimeWords;

/** The mean of a function of one random time, or the probability of a condition on it. */
record TimeFunction<T>(Expr time, TimeDistribution<T> distribution, boolean discrete, Evaluator<T> names) {
    private static final int DEGREE_LIMIT = 64;

    /** The time is above a value, or at least that. */
    private record Bound<T>(T value, boolean strict) {}

    private Domain<T> domain() {
        return names.domain();
    }

    private boolean varies(Expr expression) {
        return TimeWords.within(expression).findAny().isPresent();
    }

    T mean(Expr expression) {
        Domain<T> domain = domain();
        if (expression.isCondition()) {
            return domain.sum(indicator(expression).entrySet().stream()
                    .map(term -> domain.multiply(
                            domain.of(term.getValue()), InfiniteException.excluded(() -> beyond(term.getKey()))))
                    .toList());
        }
        if (expression.is(Operator.IF) && !varies(expression.operand(1)) && !varies(expression.operand(2))) {
            T otherwise = names.value(expression.operand(2));
            return domain.add(
                    otherwise,
                    domain.multiply(
                            mean(expression.operand(0)),
                            domain.subtract(names.value(expression.operand(1)), otherwise)));
        }
        return domain.sum(terms(expression).entrySet().stream()
                .map(term ->
                        discrete ? inSteps(term.getValue(), term.getKey()) : inTime(term.getValue(), term.getKey()))
                .toList());
    }

    private T weighted(int order, T s) {
        if (!domain().definedWhere(s, Sign.NON_NEGATIVE)) {
            throw new UndecidedException("the transform of a time is found only where it does not grow with that time");
        }
        if (!domain().isZero(s)) {
            // A power times a falling exponential is bounded, whatever may be infinite on the way to its mean.
            return InfiniteException.excluded(() -> distribution.weighted(order, s));
        }
        return order == 0 ? domain().one() : distribution.weighted(order, s);
    }

    /** The highest power comes first, since it decides whether the mean is infinite. */
    private T combined(Polynomial<T> weights, IntFunction<T> basis) {
        try {
            return domain().sum(IntStream.iterate(weights.degree(), k -> k >= 0, k -> k - 1)
                    .filter(k -> !domain().isZero(weights.coefficient(k)))
                    .mapToObj(k -> domain().multiply(weights.coefficient(k), basis.apply(k)))
                    .toList());
        } catch (InfiniteException infinite) {
            throw infinite.times(domain().sign(weights.leading()));
        }
    }

    private T inTime(Polynomial<T> weights, T s) {
        return combined(weights, order -> weighted(order, s));
    }

    /** With an exponential time for each of N steps, the weighted mean of order k is that of N(N + 1)…(N + k − 1)·z^(N + k), where z = 1/(1 + s). */
    private T inSteps(Polynomial<T> weights, T z) {
        Domain<T> domain = domain();
        List<T> rising = new ArrayList<>();
        for (Polynomial<T> rest = weights; !rest.isZero(); ) {
            T root = domain.of(-rising.size());
            rising.add(rest.at(root));
            rest = rest.degree() == 0
                    ? Polynomial.of(domain, List.of())
                    : rest.quotient(Polynomial.vanishingAt(domain, root));
        }
        T s = domain.subtract(domain.divide(domain.one(), z), domain.one());
        return combined(
                Polynomial.of(domain, rising), order -> domain.divide(weighted(order, s), domain.pow(z, order)));
    }

    private Map<T, Polynomial<T>> plain(Polynomial<T> polynomial) {
        return Map.of(domain().of(discrete ? 1 : 0), polynomial);
    }

    private Map<T, Polynomial<T>> constant(T value) {
        return plain(Polynomial.constant(domain(), value));
    }

    private Map<T, Polynomial<T>> add(Map<T, Polynomial<T>> a, Map<T, Polynomial<T>> b) {
        Map<T, Polynomial<T>> sum = new LinkedHashMap<>(a);
        b.forEach((key, factor) -> sum.merge(key, factor, Polynomial::add));
        return sum;
    }

    private Map<T, Polynomial<T>> multiply(Map<T, Polynomial<T>> a, Map<T, Polynomial<T>> b) {
        Map<T, Polynomial<T>> product = new LinkedHashMap<>();
        a.forEach((x, p) -> b.forEach((y, q) -> product.merge(
                discrete ? domain().multiply(x, y) : domain().add(x, y), p.multiply(q), Polynomial::add)));
        return product;
    }

    /** An expression as a sum of polynomials times e^(−s·T), by their s; in discrete time, times z^T, by their z. */
    private Map<T, Polynomial<T>> terms(Expr expression) {
        Domain<T> domain = domain();
        if (!varies(expression) || expression.equals(time)) {
            return expression.equals(time)
                    ? plain(Polynomial.vanishingAt(domain, domain.zero()))
                    : constant(names.value(expression));
        }
        Stream<Map<T, Polynomial<T>>> parts = expression.operands().stream().map(this::terms);
        if (expression.is(Operator.ADD) || expression.is(Operator.MULTIPLY)) {
            return parts.reduce(expression.is(Operator.ADD) ? this::add : this::multiply)
                    .orElseThrow();
        }
        if (expression.is(Operator.NEGATE)) {
            return multiply(constant(domain.of(-1)), terms(expression.operand(0)));
        }
        if (expression.is(Operator.DIVIDE) && !varies(expression.operand(1))) {
            return multiply(
                    constant(domain.quotient(domain.one(), names.value(expression.operand(1)))),
                    terms(expression.operand(0)));
        }
        if (expression.is(Operator.POWER) && !varies(expression.operand(1))) {
            int power = domain.rational(names.value(expression.operand(1)))
                    .filter(k -> k.isInteger() && k.signum() >= 0 && k.compareTo(Rational.of(DEGREE_LIMIT)) <= 0)
                    .orElseThrow(() -> unusual(expression))
                    .numerator()
                    .intValue();
            return Collections.nCopies(power, terms(expression.operand(0))).stream()
                    .reduce(constant(domain.one()), this::multiply);
        }
        if (expression.is(Operator.EXP) || (expression.is(Operator.POWER) && !varies(expression.operand(0)))) {
            return exponential(expression);
        }
        throw unusual(expression);
    }

    private Map<T, Polynomial<T>> exponential(Expr expression) {
        Domain<T> domain = domain();
        Optional<T> base = Optional.of(expression)
                .filter(power -> power.is(Operator.POWER))
                .map(power -> names.value(power.operand(0)));
        Polynomial<T> exponent = linear(expression.operand(base.isPresent() ? 1 : 0));
        UnaryOperator<T> raised = power -> base.map(own -> domain.power(own, power))
                .orElseGet(() -> domain.function(Operator.EXP, List.of(power)));
        T slope = exponent.coefficient(1);
        return Map.of(
                discrete
                        ? raised.apply(slope)
                        : domain.negate(domain.multiply(
                                slope,
                                base.map(own -> domain.function(Operator.LOG, List.of(own)))
                                        .orElse(domain.one()))),
                Polynomial.constant(domain, raised.apply(exponent.coefficient(0))));
    }

    private Polynomial<T> linear(Expr expression) {
        Map<T, Polynomial<T>> terms = terms(expression);
        return Optional.ofNullable(terms.get(domain().of(discrete ? 1 : 0)))
                .filter(line -> terms.size() == 1 && line.degree() <= 1)
                .orElseThrow(() -> unusual(expression));
    }

    private UndecidedException unusual(Expr expression) {
        return new UndecidedException(
                "no method takes " + Text.quote(ExprPrinter.print(expression))
                        + ". A mean takes whole powers of a time and exponentials of it, and a probability compares it with numbers");
    }

    /** A condition as a sum of multiples of the events that the time passes all of some bounds. */
    private Map<List<Bound<T>>, Long> indicator(Expr condition) {
        Stream<Map<List<Bound<T>>, Long>> parts = condition.operands().stream().map(this::indicator);
        if (condition.is(Operator.NOT)) {
            return complement(indicator(condition.operand(0)));
        }
        if (condition.is(Operator.AND) || condition.is(Operator.OR)) {
            return condition.is(Operator.AND)
                    ? parts.reduce(this::both).orElseThrow()
                    : complement(parts.map(this::complement).reduce(this::both).orElseThrow());
        }
        if (!condition.isComparison()) {
            throw unusual(condition);
        }
        Polynomial<T> line = linear(
                Expr.of(Operator.ADD, condition.operand(0), condition.operand(1).negated()));
        Sign slope = domain().sign(line.coefficient(1));
        if (!slope.isStrict()) {
            throw unusual(condition);
        }
        T value = domain().negate(domain().divide(line.coefficient(0), line.coefficient(1)));
        Sign wanted = ((Expr.Operation) condition).operator().sign();
        long below = slope.negate().implies(wanted) ? 1 : 0;
        long at = Sign.ZERO.implies(wanted) ? 1 : 0;
        Map<List<Bound<T>>, Long> events = new LinkedHashMap<>();
        events.put(List.of(), below);
        events.put(List.of(new Bound<>(value, false)), at - below);
        events.put(List.of(new Bound<>(value, true)), (slope.implies(wanted) ? 1 : 0) - at);
        events.values().removeIf(count -> count == 0);
        return events;
    }

    private Map<List<Bound<T>>, Long> complement(Map<List<Bound<T>>, Long> events) {
        Map<List<Bound<T>>, Long> rest = new LinkedHashMap<>(Map.of(List.of(), 1L));
        events.forEach((bounds, count) -> rest.merge(bounds, -count, Long::sum));
        return rest;
    }

    private Map<List<Bound<T>>, Long> both(Map<List<Bound<T>>, Long> a, Map<List<Bound<T>>, Long> b) {
        Map<List<Bound<T>>, Long> product = new LinkedHashMap<>();
        a.forEach(
                (first, x) -> b.forEach((second, y) -> product.merge(Vectors.concat(first, second), x * y, Long::sum)));
        return product;
    }

    private T beyond(List<Bound<T>> bounds) {
        if (bounds.size() < 2) {
            return bounds.isEmpty() ? domain().one() : beyond(bounds.get(0));
        }
        Bound<T> first = bounds.get(0);
        return domain().select(
                        domain().subtract(first.value, bounds.get(1).value),
                        first.strict ? Sign.NON_NEGATIVE : Sign.POSITIVE,
                        () -> beyond(Vectors.concat(List.of(first), bounds.subList(2, bounds.size()))),
                        () -> beyond(bounds.subList(1, bounds.size())));
    }

    private T beyond(Bound<T> bound) {
        Domain<T> domain = domain();
        UnaryOperator<T> floor =
                value -> domain.isWhole(value) ? value : domain.function(Operator.FLOOR, List.of(value));
        T t = !discrete
                ? bound.value
                : bound.strict
                        ? floor.apply(bound.value)
                        : domain.negate(domain.add(floor.apply(domain.negate(bound.value)), domain.one()));
        return discrete || bound.strict
                ? domain.select(t, Sign.NON_NEGATIVE, () -> distribution.tail(t), domain::one)
                : domain.select(
                        t,
                        Sign.POSITIVE,
                        () -> domain.add(
                                distribution.tail(t), distribution.atom(t).orElse(domain.zero())),
                        domain::one);
    }
}
