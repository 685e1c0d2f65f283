package org.qderive.exposition;

import org.qderive.document.Document;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The derivation for a model, with its diagram if that fits. */
public final class Derivations {
    private Derivations() {}

    public static Document of(Study study, Request request) {
        study.requireSettingsUsed(request.asked());
        Document derivation = study.field()
                .allowance()
                .within(Allowance.FULL, () -> study.presenter().derivation(request));
        return Diagrams.figure(study).map(derivation::withInFirstSection).orElse(derivation);
    }
}
