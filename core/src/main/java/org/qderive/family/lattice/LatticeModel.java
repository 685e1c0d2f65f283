package org.qderive.family.lattice;

import java.util.Optional;
import org.qderive.model.quantity.Model;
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
}
