package org.qderive.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.family.birthdeath.StationaryQuantities;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.TimeWords;

/** What can be asked of a model: the quantities of the structure that it was written in, and all others to which its system gives a meaning. */
public final class Catalogue {
    public static final Signature STABILITY = Signature.of(
                    "stability", "whether there is a steady state; with symbols, the condition for one")
            .truth();
    public static final Signature VARIANCE =
            Signature.of("variance(expression,t)", "the variance of an expression at time t, or after t steps");

    private Catalogue() {}

    /**
     * The further quantities. They get no notation, since a paper may use those letters otherwise, and none is a letter by itself, since
     * in a question that is a symbol.
     *
     * @param own those of the structure that the model was written in
     */
    public static List<Signature> beyond(List<Signature> own, Model<Formula> model, Views views) {
        List<Signature> all = new ArrayList<>(own);
        for (Signature further : further(model, views)) {
            int count = further.parameters().size();
            if (further.name().length() + count > 1
                    && all.stream().noneMatch(known -> known.name().equals(further.name()) && known.takes(count))) {
                all.add(further.name().matches("mean|prob") ? further : further.plain());
            }
        }
        return List.copyOf(all.subList(own.size(), all.size()));
    }

    private static List<Signature> further(Model<Formula> model, Views views) {
        // The system of a queue in blocks is not worth finding here.
        if (views.levels().isGiven() && model.writtenRules().isEmpty()) {
            return ofSystem(true, model.labels().size() == 1, false);
        }
        return views.system()
                .find()
                .map(system -> ofSystem(
                        system.customers().isPresent(), system.variables().size() == 1, system.discrete()))
                .orElse(
                        views.chain().isGiven()
                                ? List.of(STABILITY, ChainQuantities.RECURRENCE, VARIANCE)
                                : List.of(STABILITY));
    }

    private static List<Signature> ofSystem(boolean customers, boolean oneVariable, boolean discrete) {
        List<Signature> all = new ArrayList<>(List.of(
                MeanQuantities.MEAN,
                MeanQuantities.PROBABILITY,
                STABILITY,
                ChainQuantities.RECURRENCE,
                ChainQuantities.REVERSIBLE,
                StationaryQuantities.TRANSITION_RATE));
        if (customers) {
            all.addAll(QueueQuantities.table().signatures());
            all.addAll(List.of(QueueQuantities.DELAY, StationaryQuantities.PROBABILITY));
        }
        if (oneVariable) {
            all.add(StationaryQuantities.RETURN_TIME);
            LineQuantities.table().signatures().stream()
                    .filter(own -> customers || !LineQuantities.isOfCustomers(own.name()))
                    .filter(own -> !discrete || LineQuantities.SAME_IN_STEPS.contains(own.name()))
                    .forEach(all::add);
        }
        all.addAll(TimeWords.ofTransient(discrete));
        all.add(VARIANCE);
        return all;
    }

    /** Whether a quantity that is none of a model's own exists only where there is a steady state. */
    public static boolean needsSteadyState(String quantity) {
        return !LineQuantities.UNSTEADY.contains(quantity)
                && !Set.of(STABILITY.name(), VARIANCE.name()).contains(quantity);
    }
}
