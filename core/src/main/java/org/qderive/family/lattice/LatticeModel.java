package org.qderive.family.lattice;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.qderive.family.queue.Customers;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.quantity.TransitionSystem;

/** Rules with several unbounded variables, jumps of unbounded size, or sizes that are symbols. */
public record LatticeModel<T>(Lattice lattice) implements Model<T> {
    @Override
    public Labels labels() {
        return lattice.rules().labels("phase");
    }

    @Override
    public Optional<TransitionSystem> rulebook() {
        return Optional.of(lattice.rules());
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(
                LatticeModel.<T>table(lattice.rules()).signatures(),
                lattice.rules().customers().isPresent(),
                Optional.of(isDiscrete()));
    }

    /** Every quantity is the mean of some expression, so a solution is whatever gives those. */
    public static <T> QuantityTable<BiFunction<Expr, Evaluator<T>, T>, T> table(TransitionSystem rules) {
        QuantityTable<BiFunction<Expr, Evaluator<T>, T>, T> table = new QuantityTable<>();
        if (rules.customers().isPresent()) {
            Customers.addTo(table, rules, mean -> mean);
        }
        TransitionSystem.addAverages(
                table, (mean, call) -> mean.apply(call.call().operand(0), call.evaluator()));
        rules.level()
                .filter(level -> rules.ranges().size() == rules.bounded().size() + 1)
                .map(Expr::name)
                .ifPresent(level -> {
                    Expr given = Expr.name(Customers.GIVEN);
                    table.add(
                            PhaseQuantities.PROBABILITY,
                            (mean, call) -> mean.apply(
                                    inPhase(rules, call, Expr.of(Operator.EQUAL, level, given)),
                                    call.evaluator().with(Customers.GIVEN, call.level(1))));
                    table.add(
                            PhaseQuantities.SHARE,
                            (mean, call) -> mean.apply(inPhase(rules, call, Expr.of(1)), call.evaluator()));
                    table.add(
                            PhaseQuantities.TRANSFORM,
                            (mean, call) -> mean.apply(
                                    inPhase(rules, call, Expr.of(Operator.POWER, given, level)),
                                    call.evaluator().with(Customers.GIVEN, call.number(1))));
                });
        return table;
    }

    private static Expr inPhase(TransitionSystem rules, Arguments<?> call, Expr value) {
        List<Long> phase = rules.values().get(call.state(0));
        List<Expr> tests = Vectors.of(
                phase.size(),
                k -> Expr.of(Operator.EQUAL, Expr.name(rules.bounded().get(k)), Expr.of(phase.get(k))));
        return tests.isEmpty() ? value : Expr.of(Operator.IF, Expr.joined(Operator.AND, tests), value, Expr.of(0));
    }
}
