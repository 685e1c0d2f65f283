package org.qderive.family.queue;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.Rulebook;

/** The quantities of a queue as means over its states, for rules that say what a customer is. */
public record Customers<T>(Rulebook rules, Evaluator<T> evaluator, BiFunction<Expr, Evaluator<T>, T> mean)
        implements Occupancy<T> {
    /** Stands for the argument of a quantity. No model can have this name. */
    public static final String GIVEN = "#given";

    /** Adds those quantities to a table, in place of any that it has, given how its solutions average an expression. */
    public static <S, T> void addTo(
            QuantityTable<S, T> table, Rulebook rules, Function<S, BiFunction<Expr, Evaluator<T>, T>> mean) {
        QuantityTable<Occupancy<T>, T> counted = QueueQuantities.table();
        counted.remove("decay");
        table.include(counted, (solution, call) -> new Customers<>(rules, call.evaluator(), mean.apply(solution)));
    }

    private Expr count() {
        return rules.customers().orElseThrow();
    }

    private T compared(Operator relation, T customers) {
        return mean.apply(Expr.of(relation, count(), Expr.name(GIVEN)), evaluator.with(GIVEN, customers));
    }

    @Override
    public T probability(T customers) {
        return compared(Operator.EQUAL, customers);
    }

    @Override
    public T tail(T customers) {
        return compared(Operator.GREATER_OR_EQUAL, customers);
    }

    @Override
    public T moment(int order) {
        return mean.apply(count().raisedTo(order), evaluator);
    }

    @Override
    public T waiting() {
        return rules.counting()
                .servers()
                .map(servers -> mean.apply(
                        Expr.of(Operator.MAX, Expr.of(Operator.ADD, count(), servers.negated()), Expr.of(0)),
                        evaluator))
                .orElse(evaluator.domain().zero());
    }

    @Override
    public T throughput() {
        return mean.apply(rules.arrivals(true), evaluator);
    }

    @Override
    public T refused() {
        return mean.apply(rules.arrivals(false), evaluator);
    }

    @Override
    public T generating(T z) {
        return mean.apply(Expr.of(Operator.POWER, Expr.name(GIVEN), count()), evaluator.with(GIVEN, z));
    }

    @Override
    public T decay() {
        throw new IllegalStateException("the rate of decay is no mean");
    }
}
