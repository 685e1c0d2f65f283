package org.qderive.family.queue;

import java.util.List;
import java.util.Optional;
import org.qderive.model.file.Fields;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;

/** The keys that several kinds of queue share. */
public final class QueueKeys {
    public static final String PHASE = "phase";
    public static final String LEVEL = "m";

    private QueueKeys() {}

    /** How many customers can be in service; empty if all can. */
    public static Optional<Integer> servers(Fields fields, ModelReader<?> reading) {
        return fields.optional("servers")
                .map(node -> reading.wholeOrInfinite(node, "the number of servers", 1, Integer.MAX_VALUE))
                .orElse(Optional.of(1))
                .filter(any -> !Discipline.isShared(fields));
    }

    public static Optional<Integer> capacity(Fields fields, ModelReader<?> reading) {
        return fields.optional("capacity")
                .flatMap(node -> reading.wholeOrInfinite(node, "the capacity", 1, Generator.STATE_LIMIT - 1));
    }

    /** The phases that are named or counted, or else as many as the first of some lists is long. */
    static Labels phases(Fields fields, List<String> lists, ModelReader<?> reading) {
        return reading.labels(fields, PHASE, lists, Generator.PHASE_LIMIT);
    }
}
