package org.qderive.family.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.QderiveException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Tuples;
import org.qderive.math.number.Sign;

/**
 * Compiles expressions to functions of a state, in machine integers. What those cannot do is left to the evaluator, which is asked once
 * for each combination of the variables that it reads.
 */
final class WholeNumbers<T> {
    /** Stands for a value that is no small whole number, or that the evaluator refuses. */
    static final long NONE = Long.MIN_VALUE;

    /** No sum or product of two values up to this can overflow. */
    private static final long LARGEST = Integer.MAX_VALUE;

    /** A function of the values of the variables. A condition gives 1 or 0. Each state has its own array, in which only an index may change. */
    interface Compiled {
        long at(long[] state);
    }

    private final List<String> variables;
    private final int width;
    private final Evaluator<T> evaluator;

    /** The rules of modules that move together have most of their parts in common. */
    private final Map<Expr, Compiled> compiled = new HashMap<>();

    /** @param width how many of the variables belong to the state. Any other is an index */
    WholeNumbers(List<String> variables, int width, Evaluator<T> evaluator) {
        this.variables = variables;
        this.width = width;
        this.evaluator = evaluator;
    }

    Compiled of(Expr expression) {
        if (expression instanceof Expr.Variable variable && variables.contains(variable.name())) {
            int position = variables.indexOf(variable.name());
            return state -> state[position];
        }
        Compiled known = compiled.get(expression);
        if (known == null) {
            known = expression instanceof Expr.Operation operation && readBy(expression).length > 0
                    ? operation(operation)
                    : evaluated(expression);
            compiled.put(expression, known);
        }
        return known;
    }

    private Compiled operation(Expr.Operation operation) {
        boolean quotient = operation.is(Operator.FLOOR) && operation.operand(0).is(Operator.DIVIDE);
        List<Compiled> parts = Vectors.map((quotient ? operation.operand(0) : operation).operands(), this::of);
        Lazy<Compiled> exact = new Lazy<>(() -> evaluated(operation));
        Compiled quick =
                switch (operation.operator()) {
                    case ADD -> folded(parts, Long::sum);
                    case MULTIPLY -> folded(parts, (a, b) -> a * b);
                    case MIN -> folded(parts, Math::min);
                    case MAX -> folded(parts, Math::max);
                    case NEGATE -> folded(List.of(state -> 0, parts.get(0)), (a, b) -> a - b);
                    case NOT -> folded(List.of(state -> 1, parts.get(0)), (a, b) -> a - b);
                    case MOD -> folded(parts, (a, b) -> b == 0 ? NONE : Math.floorMod(a, b));
                    case FLOOR ->
                        quotient ? folded(parts, (a, b) -> b == 0 ? NONE : Math.floorDiv(a, b)) : parts.get(0);
                    case IF -> chosen(parts.get(0), parts.get(1), parts.get(2));
                    case AND ->
                        parts.stream()
                                .reduce((a, b) -> chosen(a, b, state -> 0))
                                .orElseThrow();
                    case OR ->
                        parts.stream()
                                .reduce((a, b) -> chosen(a, state -> 1, b))
                                .orElseThrow();
                    default ->
                        operation.isComparison()
                                ? compared(parts, operation.operator().sign())
                                : state -> NONE;
                };
        return remembered(operation, orElse(quick, exact));
    }

    Compiled remembered(Expr expression, Compiled function) {
        boolean compound = expression.operands().stream().anyMatch(Expr.Operation.class::isInstance);
        return compound && Arrays.stream(readBy(expression)).allMatch(position -> position < width)
                ? new Remembered(function)
                : function;
    }

    static Compiled orElse(Compiled quick, Supplier<Compiled> sure) {
        return state -> {
            long value = quick.at(state);
            return value == NONE ? sure.get().at(state) : value;
        };
    }

    /** A function that reads no index, so that all the rules and indices of one state can share its value. */
    private static final class Remembered implements Compiled {
        private final Compiled function;
        private long @Nullable [] latest;
        private long value;

        Remembered(Compiled function) {
            this.function = function;
        }

        @Override
        public long at(long[] state) {
            if (state != latest) {
                value = function.at(state);
                latest = state;
            }
            return value;
        }
    }

    private static Compiled compared(List<Compiled> sides, Sign sign) {
        return folded(sides, (a, b) -> Sign.of(Long.compare(a, b)).implies(sign) ? 1 : 0);
    }

    private static Compiled folded(List<Compiled> parts, LongBinaryOperator operator) {
        return parts.stream()
                .reduce((left, right) -> state -> {
                    long a = left.at(state);
                    long b = right.at(state);
                    long value = a == NONE || b == NONE ? NONE : operator.applyAsLong(a, b);
                    return value < -LARGEST || value > LARGEST ? NONE : value;
                })
                .orElseThrow();
    }

    static Compiled chosen(Compiled condition, Compiled yes, Compiled no) {
        return state -> {
            long holds = condition.at(state);
            return holds == NONE ? NONE : (holds != 0 ? yes : no).at(state);
        };
    }

    private Compiled evaluated(Expr expression) {
        return tabulated(
                expression,
                state -> valueOf(expression, state)
                        .flatMap(evaluator.domain()::rational)
                        .filter(value ->
                                value.isInteger() && value.numerator().abs().bitLength() < Integer.SIZE)
                        .map(value -> value.numerator().longValue())
                        .orElse(NONE));
    }

    Optional<T> valueOf(Expr expression, long[] state) {
        try {
            return Optional.of(evaluator
                    .with(variables, Arrays.stream(state).boxed().toList())
                    .value(expression));
        } catch (QderiveException refused) {
            return Optional.empty();
        }
    }

    /** The positions of the variables that an expression reads, also as subscripts. */
    private int[] readBy(Expr expression) {
        return expression.freeNames().stream()
                .flatMap(name -> Stream.of(name, Name.of(name).subscript()))
                .mapToInt(variables::indexOf)
                .filter(position -> position >= 0)
                .distinct()
                .toArray();
    }

    /** A function that depends only on what an expression reads, worked out once for each combination of that. */
    Compiled tabulated(Expr expression, Compiled function) {
        int[] read = readBy(expression);
        Table table = new Table(function);
        long[] key = new long[read.length];
        return state -> {
            for (int k = 0; k < read.length; k++) {
                key[k] = state[read[k]];
            }
            return table.at(key, state);
        };
    }

    /** The values of a function, each worked out in the first state that has its key. */
    static final class Table {
        private final Compiled function;
        private final Tuples seen = new Tuples();
        private final List<Long> values = new ArrayList<>();

        Table(Compiled function) {
            this.function = function;
        }

        long at(long[] key, long[] state) {
            int number = key.length == 0 ? 0 : seen.number(key);
            if (number == values.size()) {
                values.add(function.at(state));
            }
            return values.get(number);
        }
    }
}
