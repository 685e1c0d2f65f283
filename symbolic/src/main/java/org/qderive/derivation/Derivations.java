package org.qderive.derivation;

import java.util.List;
import org.qderive.document.Document;
import org.qderive.formula.Budget;
import org.qderive.study.QueueSolver;
import org.qderive.study.Study;

/** Chooses the derivation for a model. */
public final class Derivations {
    private Derivations() {}

    public static Document of(Study study, int digits) {
        study.requireSettingsUsed(List.of());
        if (study.solver() instanceof QueueSolver solver) {
            return study.field().budget().within(Budget.FULL, () -> new QueueDerivation(study, solver, digits).write());
        }
        throw new IllegalArgumentException("no derivation for " + study.model());
    }
}
