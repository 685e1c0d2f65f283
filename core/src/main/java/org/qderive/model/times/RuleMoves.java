package org.qderive.model.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Interpreter;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/** A transition system as a chain that is followed state by state. */
public record RuleMoves<T>(TransitionSystem rules, Evaluator<T> names) {
    public Walker<T> walker() {
        TransitionSystem confined = rules.withinCapacity();
        return new Walker<>(
                names,
                rules.variables(),
                Map.of(
                        Vectors.map(rules.ranges(), range -> Walker.whole(names, range.initial())),
                        names.domain().one()),
                state -> from(confined, state),
                rules.discrete(),
                Optional.of(rules)
                        .filter(any -> rules.bounded().size() < rules.ranges().size()
                                && rules.counting().capacity().isEmpty()));
    }

    /** The number of customers in a state. */
    public long customers(List<Long> state) {
        return Walker.whole(
                names.with(rules.variables(), state), rules.customers().orElse(Expr.of(0)));
    }

    /** How many customers can be in service in a state. */
    public long serving(List<Long> state) {
        return rules.counting()
                .serving()
                .or(rules.counting()::servers)
                .map(most -> Walker.whole(names.with(rules.variables(), state), most))
                .orElse((long) Integer.MAX_VALUE);
    }

    private List<Walker.Move<T>> from(TransitionSystem confined, List<Long> state) {
        Interpreter<T> interpreter = Interpreter.at(confined, names, state);
        long before = customers(state);
        List<Walker.Move<T>> moves = new ArrayList<>();
        for (Rule rule : rules.rules()) {
            for (Interpreter.Firing<T> firing : interpreter.fire(rule)) {
                T rate = firing.outOfRange().isEmpty()
                        ? interpreter.rate(firing)
                        : names.domain().zero();
                if (!names.domain().isZero(rate)) {
                    List<Long> to = Vectors.map(rules.variables(), name -> interpreter.target(firing, name));
                    long arrivals = rule.arrives()
                            .map(count -> Walker.whole(firing.names(), count))
                            .orElseGet(() -> Math.max(0, customers(to) - before));
                    moves.add(new Walker.Move<>(to, rate, arrivals));
                }
            }
        }
        return moves;
    }
}
