package org.qderive.model.times;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * A bound factor·(1 + h)^degree on the absolute value of an expression, where h is the sum of the unbounded variables.
 *
 * @param least a number that the value is never below, if one from 0 up is known
 */
record Envelope(Numeric factor, int degree, Optional<Numeric> least) {
    private static final NumericDomain ROUGH = new NumericDomain(64);
    private static final Rational ONE = Rational.ONE;

    private static Envelope of(Numeric value) {
        return new Envelope(
                ROUGH.abs(value),
                0,
                Optional.of(value).filter(number -> ROUGH.sign(number).implies(Sign.NON_NEGATIVE)));
    }

    private Optional<Numeric> both(Envelope other, BinaryOperator<Numeric> join) {
        return least.flatMap(a -> other.least.map(b -> join.apply(a, b)));
    }

    Envelope plus(Envelope other) {
        return new Envelope(ROUGH.add(factor, other.factor), Math.max(degree, other.degree), both(other, ROUGH::add));
    }

    private Envelope times(Envelope other) {
        return new Envelope(ROUGH.multiply(factor, other.factor), degree + other.degree, both(other, ROUGH::multiply));
    }

    private Envelope or(Envelope other) {
        return new Envelope(ROUGH.max(factor, other.factor), Math.max(degree, other.degree), both(other, ROUGH::min));
    }

    private Envelope lesser(Envelope other) {
        Envelope lower = degree <= other.degree ? this : other;
        return both(other, ROUGH::min)
                .map(floor -> new Envelope(lower.factor, lower.degree, Optional.of(floor)))
                .orElse(or(other));
    }

    /** Bounds expressions in the variables of some rules. */
    record Reader(TransitionSystem rules, Evaluator<Numeric> names) {
        private static UndecidedException unbounded(Expr expression) {
            return new UndecidedException(
                    Text.quote(ExprPrinter.print(expression))
                            + " is not shown to grow so slowly that the far states can be left out. Ask for a probability, or bound the variables");
        }

        private boolean varies(Expr expression) {
            return expression.freeNames().stream()
                    .anyMatch(name -> rules.variables().contains(name)
                            || rules.variables().contains(Name.of(name).subscript()));
        }

        Envelope of(Expr expression) {
            if (expression.isCondition()) {
                return new Envelope(ONE, 0, Optional.of(Rational.ZERO));
            }
            if (!varies(expression)) {
                return Envelope.of(names.value(expression));
            }
            if (!(expression instanceof Expr.Operation operation)) {
                return variable(expression);
            }
            Stream<Envelope> parts = expression.operands().stream().map(this::of);
            return switch (operation.operator()) {
                case ADD -> parts.reduce(Envelope::plus).orElseThrow();
                case MULTIPLY -> parts.reduce(Envelope::times).orElseThrow();
                case MIN -> parts.reduce(Envelope::lesser).orElseThrow();
                case MAX, IF, ABS -> parts.reduce(Envelope::or).orElseThrow();
                case NEGATE -> of(expression.operand(0)).times(Envelope.of(ONE.negate()));
                case DIVIDE -> of(expression.operand(0)).times(reciprocal(expression.operand(1)));
                case POWER -> power(expression);
                default -> throw unbounded(expression);
            };
        }

        /** A rate with a variable for its subscript is any one of those that the phases have. */
        private Envelope variable(Expr name) {
            TransitionSystem.Range range = rules.ranges().stream()
                    .filter(own -> name.equals(Expr.name(own.name())))
                    .findFirst()
                    .orElse(null);
            if (range == null) {
                return rules.values().stream()
                        .map(phase -> Envelope.of(names.value(rules.in(phase, name))))
                        .reduce(Envelope::or)
                        .orElseThrow();
            }
            Envelope lowest = of(range.lowest());
            return range.highest()
                    .map(highest -> lowest.or(of(highest)))
                    .orElseGet(
                            () -> new Envelope(ONE, 1, Optional.of(lowest.least.orElseThrow(() -> unbounded(name)))));
        }

        private Envelope reciprocal(Expr divisor) {
            return of(divisor)
                    .least
                    .filter(ROUGH::isNonZero)
                    .map(least -> new Envelope(ROUGH.divide(ONE, least), 0, Optional.of(Rational.ZERO)))
                    .orElseThrow(() -> unbounded(Expr.of(Operator.DIVIDE, Expr.of(1), divisor)));
        }

        private Envelope power(Expr power) {
            Envelope base = of(power.operand(0));
            Envelope exponent = of(power.operand(1));
            if (exponent.least.isPresent()
                    && base.degree == 0
                    && ROUGH.sign(ROUGH.subtract(ONE, base.factor)).implies(Sign.NON_NEGATIVE)) {
                return new Envelope(ONE, 0, base.least.map(any -> Rational.ZERO));
            }
            if (varies(power.operand(1)) || exponent.least.isEmpty()) {
                throw unbounded(power);
            }
            return Collections.nCopies(ROUGH.count(exponent.factor, "an exponent"), base).stream()
                    .reduce(Envelope.of(ONE), Envelope::times);
        }

        /** A bound on how much a new value exceeds a variable. */
        private Numeric rise(Expr value, Expr variable) {
            if (Stream.of(Operator.MIN, Operator.MAX, Operator.IF).anyMatch(value::is)) {
                return value.operands().stream()
                        .filter(part -> !part.isCondition())
                        .map(part -> rise(part, variable))
                        .reduce(ROUGH::max)
                        .orElseThrow();
            }
            List<Expr> terms = new ArrayList<>(value.is(Operator.ADD) ? value.operands() : List.of(value));
            terms.remove(variable);
            return ROUGH.sum(Vectors.map(
                    terms,
                    term -> varies(term)
                            ? Optional.of(of(term))
                                    .filter(bound -> bound.degree == 0)
                                    .orElseThrow(() -> unbounded(value))
                                    .factor
                            : names.value(term)));
        }

        /**
         * A bound on the mean of (1 + h)^power at a time. With bounded rates h rises no faster than a multiple of a Poisson process; with
         * linear ones the drift of that power is at most a multiple of it.
         */
        Numeric moment(Numeric height, int power, Numeric time) {
            Numeric jump = Rational.ZERO;
            Envelope rate = Envelope.of(Rational.ZERO);
            for (Rule written : rules.rules()) {
                for (UnaryOperator<Expr> member : members(written)) {
                    Numeric rise = ROUGH.sum(rules.ranges().stream()
                            .filter(range ->
                                    range.highest().isEmpty() && written.set().containsKey(range.name()))
                            .map(range -> rise(
                                    member.apply(requireNonNull(written.set().get(range.name()))),
                                    Expr.name(range.name())))
                            .toList());
                    if (!ROUGH.sign(rise).implies(Sign.NON_POSITIVE)) {
                        jump = ROUGH.max(jump, rise);
                        rate = rate.plus(of(member.apply(written.rate())));
                        if (rate.degree > 1) {
                            throw unbounded(written.rate());
                        }
                    }
                }
            }
            Numeric first = ROUGH.add(ONE, height);
            Numeric rises = ROUGH.multiply(rate.factor, time);
            if (rate.degree == 0) {
                return ROUGH.pow(ROUGH.add(first, ROUGH.multiply(jump, ROUGH.add(rises, ROUGH.of(power)))), power);
            }
            return ROUGH.multiply(
                    ROUGH.pow(first, power),
                    ROUGH.exp(ROUGH.multiply(rises, ROUGH.subtract(ROUGH.pow(ROUGH.add(ONE, jump), power), ONE))));
        }

        private List<UnaryOperator<Expr>> members(Rule rule) {
            return rule.family()
                    .map(family -> {
                        if (varies(family.from()) || varies(family.to())) {
                            throw unbounded(family.to());
                        }
                        return LongStream.rangeClosed(
                                        Walker.whole(names, family.from()), Walker.whole(names, family.to()))
                                .<UnaryOperator<Expr>>mapToObj(k -> part -> part.bind(family.index(), k))
                                .toList();
                    })
                    .orElse(List.of(UnaryOperator.identity()));
        }
    }
}
