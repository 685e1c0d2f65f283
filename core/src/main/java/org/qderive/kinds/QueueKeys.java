package org.qderive.kinds;

import java.util.List;
import java.util.Optional;
import org.qderive.model.Fields;
import org.qderive.model.Labels;
import org.qderive.model.Reading;
import org.qderive.queue.Generator;

/** The keys that several kinds of queue share. */
final class QueueKeys {
    static final String PHASE = "phase";
    static final String LEVEL = "m";

    private QueueKeys() {}

    static Optional<Integer> servers(Fields fields, Reading<?> reading) {
        return fields.optional("servers")
                .map(node -> reading.wholeOrInfinite(node, "the number of servers", 1, Integer.MAX_VALUE))
                .orElse(Optional.of(1));
    }

    static Optional<Integer> capacity(Fields fields, Reading<?> reading) {
        return fields.optional("capacity")
                .flatMap(node -> reading.wholeOrInfinite(node, "the capacity", 1, Generator.STATE_LIMIT - 1));
    }

    /** The phases that are named or counted, or else as many as the first of some lists is long. */
    static Labels phases(Fields fields, List<String> lists, Reading<?> reading) {
        return reading.labels(fields, PHASE, lists, Generator.PHASE_LIMIT);
    }
}
