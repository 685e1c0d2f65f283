package org.qderive.family.rules;

import static org.qderive.family.rules.WholeNumbers.NONE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.family.rules.WholeNumbers.Compiled;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;

/**
 * Compiles an expression of any value, such as a rate, to a number that is the same in two states only if that value is. Arithmetic goes by the
 * numbers of its operands, so the evaluator is asked once for each combination of their values, however many variables they read.
 */
final class Identities<T> {
    private final WholeNumbers<T> numbers;
    private final Map<Expr, Compiled> compiled = new HashMap<>();
    private final Map<T, Long> identities = new HashMap<>();

    Identities(WholeNumbers<T> numbers) {
        this.numbers = numbers;
    }

    /** It gives {@link WholeNumbers#NONE} where the evaluator refuses. */
    Compiled of(Expr expression) {
        Compiled known = compiled.get(expression);
        if (known == null) {
            known = numbers.remembered(expression, compile(expression));
            compiled.put(expression, known);
        }
        return known;
    }

    private Compiled compile(Expr expression) {
        Compiled evaluated = state -> numbers.valueOf(expression, state)
                .map(value -> identities.computeIfAbsent(value, fresh -> (long) identities.size()))
                .orElse(NONE);
        Lazy<Compiled> byVariables = new Lazy<>(() -> numbers.tabulated(expression, evaluated));
        if (expression.is(Operator.IF)) {
            return WholeNumbers.orElse(
                    WholeNumbers.chosen(
                            numbers.of(expression.operand(0)), of(expression.operand(1)), of(expression.operand(2))),
                    byVariables);
        }
        boolean commutes = expression.is(Operator.ADD) || expression.is(Operator.MULTIPLY);
        return commutes || expression.is(Operator.DIVIDE)
                ? WholeNumbers.orElse(byOperands(expression.operands(), commutes, evaluated), byVariables)
                : byVariables.get();
    }

    private Compiled byOperands(List<Expr> operands, boolean commutes, Compiled evaluated) {
        List<Compiled> parts = Vectors.map(operands, this::of);
        WholeNumbers.Table table = new WholeNumbers.Table(evaluated);
        long[] key = new long[parts.size()];
        return state -> {
            for (int k = 0; k < key.length; k++) {
                key[k] = parts.get(k).at(state);
                if (key[k] == NONE) {
                    return NONE;
                }
            }
            if (commutes) {
                Arrays.sort(key);
            }
            return table.at(key, state);
        };
    }
}
