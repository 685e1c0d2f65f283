package org.qderive.model.quantity;

import java.util.List;
import java.util.function.BiFunction;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.model.system.Labels;

/** The two quantities from which most others follow. */
public final class MeanQuantities {
    public static final Signature MEAN = Signature.of(
                    "mean(expression)", "the steady-state mean of an expression in the variables")
            .written("E", 0);
    public static final Signature PROBABILITY = Signature.of(
                    "prob(condition)", "the steady-state probability of a condition on the variables")
            .written("Pr", 0);

    private MeanQuantities() {}

    /** Just these two, given the mean of an expression. */
    public static <T> Evaluator.Quantities<T> of(BiFunction<Expr, Evaluator<T>, T> mean) {
        QuantityTable<BiFunction<Expr, Evaluator<T>, T>, T> table = new QuantityTable<>();
        addTo(table, (solution, call) -> solution.apply(call.call().operand(0), call.evaluator()));
        return table.of(mean, Labels.of("state", List.of()));
    }

    /** Adds them to a table, given how to average the expression in a call. */
    public static <S, T> void addTo(QuantityTable<S, T> table, BiFunction<S, Arguments<T>, T> average) {
        table.add(MEAN, average);
        table.add(PROBABILITY, (solution, call) -> {
            if (!call.call().operand(0).isCondition()) {
                throw new BadInputException("prob takes a condition, such as n > 0. For a number, use mean");
            }
            return average.apply(solution, call);
        });
    }
}
