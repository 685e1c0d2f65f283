package org.qderive.model.quantity;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;

/**
 * A model's variables and its guarded transitions, as they were written.
 *
 * @param level the variable that has no upper bound, if there is one
 * @param bounded the other variables
 * @param ranges the least and the greatest value of each variable, in the order in which they were declared
 * @param values for each phase or state, the values of the bounded variables
 */
public record Rulebook(
        Optional<String> level, List<String> bounded, List<Range> ranges, List<Rule> rules, List<List<Long>> values) {
    /** The quantities in whose argument the variables have their values. */
    private static final Set<String> AVERAGES = Set.of("mean", "prob");

    /** Where {@code when} holds, the variables in {@code set} take their new values, all at once, at this rate. */
    public record Rule(Expr rate, Optional<Expr> when, Map<String, Expr> set) {
        /** 1 or −1 if the rule adds a number to a variable or takes one from it, and otherwise 0. */
        int step(String variable) {
            Expr value = set.getOrDefault(variable, Expr.name(variable));
            return value.is(Operator.ADD)
                            && value.operands().size() == 2
                            && value.operands().contains(Expr.name(variable))
                    ? (value.operands().stream().anyMatch(term -> term.is(Operator.NEGATE)) ? -1 : 1)
                    : 0;
        }

        private boolean setsTo(String variable, long value) {
            return Expr.of(value).equals(set.get(variable));
        }
    }

    /** A variable, its range, and the value that it starts with. */
    public record Range(String name, long lowest, Optional<Long> highest, long initial) {}

    /**
     * The bounded variables that seem to count customers: some rule moves one between them and the level, and they also
     * change by themselves. A variable that is only ever set, not stepped, must rise and fall by itself.
     */
    public List<String> holdingCustomers() {
        return level.stream()
                .flatMap(queue -> bounded.stream().filter(other -> {
                    ToIntFunction<Rule> change =
                            rule -> rule.setsTo(other, 1) ? 1 : rule.setsTo(other, 0) ? -1 : rule.step(other);
                    Set<Integer> alone = rules.stream()
                            .filter(rule -> !rule.set.containsKey(queue))
                            .map(change::applyAsInt)
                            .collect(Collectors.toSet());
                    return rules.stream()
                            .anyMatch(rule -> rule.step(queue) * rule.step(other) < 0
                                    || (rule.step(queue) < 0
                                            && change.applyAsInt(rule) > 0
                                            && alone.containsAll(Set.of(1, -1))));
                }))
                .toList();
    }

    /** An evaluator in which the bounded variables have the values of one phase or state. */
    public <T> Evaluator<T> in(int position, Evaluator<T> evaluator) {
        return bind(bounded, values.get(position), evaluator);
    }

    public static <T> Evaluator<T> bind(List<String> names, List<Long> values, Evaluator<T> evaluator) {
        Evaluator<T> bound = evaluator;
        for (int k = 0; k < names.size(); k++) {
            bound = bound.with(names.get(k), evaluator.domain().of(values.get(k)));
        }
        return bound;
    }

    /** The first of these variables that an expression uses outside every call of {@code mean} and {@code prob}. */
    public static Optional<String> strayVariable(Expr expression, Collection<String> variables) {
        if (expression instanceof Expr.Variable variable) {
            return Optional.of(variable.name()).filter(variables::contains);
        }
        return expression instanceof Expr.Quantity call && AVERAGES.contains(call.name())
                ? Optional.empty()
                : expression.operands().stream()
                        .flatMap(operand -> strayVariable(operand, variables).stream())
                        .filter(expression.freeNames()::contains)
                        .findFirst();
    }

    /** Something for the level and for each bounded variable, in the order in which the variables were declared. */
    public <V> List<V> inDeclaredOrder(V ofLevel, List<V> ofBounded) {
        return Vectors.map(
                ranges, range -> bounded.contains(range.name) ? ofBounded.get(bounded.indexOf(range.name)) : ofLevel);
    }

    public List<String> variables() {
        return Vectors.concat(level.stream().toList(), bounded);
    }

    /** A phase or state is named by the values of the bounded variables, as in 2 or "2,0". */
    public Labels labels(String noun) {
        return Labels.of(
                noun,
                Vectors.map(
                        values,
                        tuple -> tuple.isEmpty() ? "1" : String.join(",", Vectors.map(tuple, Object::toString))));
    }

    /** Adds {@code mean} and {@code prob} to a table, given how to average the expression in a call. */
    public static <S, T> void addAverages(QuantityTable<S, T> table, BiFunction<S, Arguments<T>, T> average) {
        table.add(
                Signature.of("mean(expression)", "the steady-state mean of an expression in the variables")
                        .written("E", 0),
                average);
        table.add(
                Signature.of("prob(condition)", "the steady-state probability of a condition on the variables")
                        .written("Pr", 0),
                (solution, call) -> {
                    if (!call.call().operand(0).isCondition()) {
                        throw new BadInputException("prob takes a condition, such as n > 0. For a number, use mean");
                    }
                    return average.apply(solution, call);
                });
    }
}
