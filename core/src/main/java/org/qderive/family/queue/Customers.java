package org.qderive.family.queue;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.CustomerFlows;
import org.qderive.model.system.TransitionSystem;

/** The quantities of a queue as means over its states, for rules that say what a customer is. */
public record Customers<T>(TransitionSystem rules, Evaluator<T> evaluator, BiFunction<Expr, Evaluator<T>, T> mean)
        implements Occupancy<T> {
    /** Stands for the argument of a quantity. No model can have this name. */
    public static final String GIVEN = "#given";

    /** Adds those quantities to a table, in place of any that it has, given how its solutions average an expression. */
    public static <S, T> void addTo(
            QuantityTable<S, T> table, TransitionSystem rules, Function<S, BiFunction<Expr, Evaluator<T>, T>> mean) {
        QuantityTable<Occupancy<T>, T> counted = QueueQuantities.table();
        counted.remove("decay");
        table.include(counted, (solution, call) -> new Customers<>(rules, call.evaluator(), mean.apply(solution)));
        addWaiting(table, rules, mean);
    }

    /** As {@link #addTo}, for just the quantities that a queue's levels do not tell. */
    public static <S, T> void addWaiting(
            QuantityTable<S, T> table, TransitionSystem rules, Function<S, BiFunction<Expr, Evaluator<T>, T>> mean) {
        QuantityTable<Customers<T>, T> counted = new QuantityTable<>();
        if (rules.counting().serving().isPresent()) {
            counted.include(QueueQuantities.<T>ofWaiting(), (customers, call) -> customers);
        }
        counted.add(
                QueueQuantities.DELAY,
                (customers, call) -> QueueQuantities.per(
                        call, customers.delayed(), call.domain().add(customers.throughput(), customers.refused())));
        table.include(counted, (solution, call) -> new Customers<>(rules, call.evaluator(), mean.apply(solution)));
    }

    private CustomerFlows flows() {
        return new CustomerFlows(rules);
    }

    private T delayed() {
        return mean.apply(flows().delayedArrivals(), evaluator);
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
        return mean.apply(flows().waiting(), evaluator);
    }

    @Override
    public T throughput() {
        return mean.apply(flows().arrivals(true), evaluator);
    }

    @Override
    public T refused() {
        return mean.apply(flows().arrivals(false), evaluator);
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
