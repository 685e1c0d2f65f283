package org.qderive.exposition;

import java.util.List;
import org.qderive.document.Document;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The derivation for a model, with its diagram if that fits. */
public final class Derivations {
    private Derivations() {}

    public static Document of(Study study, int digits) {
        study.requireSettingsUsed(List.of());
        Document derivation = study.field()
                .allowance()
                .within(Allowance.FULL, () -> study.solver().derivation(digits));
        return Diagrams.figure(study).map(derivation::withInFirstSection).orElse(derivation);
    }
}
