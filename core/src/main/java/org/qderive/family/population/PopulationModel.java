package org.qderive.family.population;

import java.util.List;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;
import org.qderive.model.system.Rule;

/**
 * Counts of several types, and transitions that change them by fixed amounts.
 *
 * @param initial each type's count at time 0
 */
public record PopulationModel<T>(List<String> types, List<Expr> initial, List<Rule> rules) implements Model<T> {
    /** The name of the time in the rates. */
    public static final String TIME = "t";

    @Override
    public Labels labels() {
        return Labels.of("type", types);
    }
}
