package org.qderive.family.derived;

import java.util.List;
import java.util.function.BiFunction;
import org.qderive.family.birthdeath.StationaryQuantities;
import org.qderive.family.queue.Customers;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.TransitionSystem;

/**
 * The quantities of a transition system that are means of functions of its state, or follow from such. Whatever gives those means gives
 * them all.
 */
public final class DerivedQuantities {
    /** The steady-state mean of an expression in the variables, whose other names have their values in the evaluator. */
    public interface Means<T> extends BiFunction<Expr, Evaluator<T>, T> {}

    private static final Expr GIVEN = Expr.name(Customers.GIVEN);

    private DerivedQuantities() {}

    /** The means themselves, the quantities of a queue, and those of its phases. */
    public static <T> QuantityTable<Means<T>, T> ofStates(TransitionSystem system) {
        QuantityTable<Means<T>, T> table = new QuantityTable<>();
        if (system.customers().isPresent()) {
            Customers.addTo(table, system, means -> means);
        }
        MeanQuantities.addTo(table, (means, call) -> means.apply(call.call().operand(0), call.evaluator()));
        system.level()
                .filter(level -> system.ranges().size() == system.bounded().size() + 1)
                .ifPresent(level -> addPhases(table, system, Expr.name(level)));
        return table;
    }

    private static <T> void addPhases(QuantityTable<Means<T>, T> table, TransitionSystem system, Expr level) {
        table.add(
                PhaseQuantities.PROBABILITY,
                (means, call) -> means.apply(
                        inPhase(system, call, Expr.of(Operator.EQUAL, level, GIVEN)), given(call, call.level(1))));
        table.add(
                PhaseQuantities.SHARE,
                (means, call) -> means.apply(inPhase(system, call, Expr.of(1)), call.evaluator()));
        table.add(
                PhaseQuantities.TRANSFORM,
                (means, call) -> means.apply(
                        inPhase(system, call, Expr.of(Operator.POWER, GIVEN, level)), given(call, call.number(1))));
    }

    private static <T> Evaluator<T> given(Arguments<T> call, T argument) {
        return call.evaluator().with(Customers.GIVEN, argument);
    }

    private static Expr inPhase(TransitionSystem system, Arguments<?> call, Expr value) {
        List<Long> phase = system.values().get(call.state(0));
        List<Expr> tests = Vectors.of(
                phase.size(),
                k -> Expr.of(Operator.EQUAL, Expr.name(system.bounded().get(k)), Expr.of(phase.get(k))));
        return tests.isEmpty() ? value : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), value, Expr.of(0));
    }

    /** The quantities of the chain of jumps. Where there is one variable, its value names a state. */
    public static <T> QuantityTable<Means<T>, T> ofJumps(TransitionSystem system) {
        QuantityTable<Means<T>, T> table = new QuantityTable<>();
        Expr jumps = jumps(system, Expr.of(Operator.TRUE), Expr.of(Operator.TRUE));
        table.add(StationaryQuantities.TRANSITION_RATE, (means, call) -> means.apply(jumps, call.evaluator()));
        if (system.variables().size() != 1) {
            return table;
        }
        Expr here = Expr.of(Operator.EQUAL, Expr.name(system.variables().get(0)), GIVEN);
        Expr exits = jumps(system, here, Expr.of(Operator.TRUE));
        table.add(StationaryQuantities.EMBEDDED, (means, call) -> {
            T all = means.apply(jumps, call.evaluator());
            Evaluator<T> state = given(call, call.level(0));
            return call.domain().isZero(all)
                    ? means.apply(here, state)
                    : call.domain().divideByNonZero(means.apply(exits, state), all);
        });
        table.add(
                StationaryQuantities.RETURN_TIME,
                (means, call) -> StationaryQuantities.betweenEntries(
                        call, means.apply(system.discrete() ? here : exits, given(call, call.level(0)))));
        table.add(StationaryQuantities.JUMP, (means, call) -> {
            Evaluator<T> state =
                    given(call, call.level(1)).with(system.variables().get(0), call.level(0));
            T leaving = state.value(jumps);
            return call.domain()
                    .select(
                            leaving,
                            Sign.POSITIVE,
                            () -> call.domain()
                                    .divideByNonZero(state.value(jumps(system, Expr.of(Operator.TRUE), here)), leaving),
                            () -> state.value(here));
        });
        return table;
    }

    /** The rate of the moves that change the state, from one that meets a condition to one that meets another. */
    private static Expr jumps(TransitionSystem system, Expr before, Expr after) {
        return system.flow(true, rule -> {
            List<Expr> changes = Vectors.map(
                    system.variables(), name -> Expr.of(Operator.NOT_EQUAL, rule.target(name), Expr.name(name)));
            Expr counted =
                    Expr.of(Operator.AND, before, after.substitute(rule.set()), Expr.joined(Operator.OR, changes));
            return Expr.of(Operator.IF, counted, Expr.of(1), Expr.of(0));
        });
    }
}
