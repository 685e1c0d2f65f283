package org.qderive.family.mg1;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.Model;

/** A queue with Poisson arrivals, one server, and independent service times of one law. */
public record Mg1Model<T>(Expr arrival, ServiceLaw service, Optional<Integer> capacity) implements Model<T> {
    @Override
    public Labels labels() {
        return Labels.of("state", List.of());
    }

    @Override
    public List<Signature> quantities() {
        return Mg1.<T>table().signatures();
    }
}
