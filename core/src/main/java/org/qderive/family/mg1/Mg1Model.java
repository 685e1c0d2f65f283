package org.qderive.family.mg1;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;

/** A queue with Poisson arrivals, one server, and independent service times of one distribution. */
public record Mg1Model<T>(Expr arrival, Distribution service, Optional<Integer> capacity) implements Model<T> {
    @Override
    public Labels labels() {
        return Labels.of("state", List.of());
    }

    @Override
    public Set<String> variables() {
        return Set.of(BirthDeathModel.LEVEL);
    }

    @Override
    public List<String> generalDistributions() {
        return service.letter().toList();
    }
}
