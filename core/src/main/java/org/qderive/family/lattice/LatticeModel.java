package org.qderive.family.lattice;

import java.util.List;
import java.util.Optional;
import org.qderive.family.derived.DerivedQuantities;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/** Rules with several unbounded variables, jumps of unbounded size, or sizes that are symbols. */
public record LatticeModel<T>(Lattice lattice) implements Model<T> {
    @Override
    public Labels labels() {
        return lattice.rules().labels("phase");
    }

    @Override
    public Optional<TransitionSystem> writtenRules() {
        return Optional.of(lattice.rules());
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(
                DerivedQuantities.ofStates(lattice.rules()).signatures(),
                lattice.rules().customers().isPresent(),
                Optional.of(isDiscrete()));
    }
}
