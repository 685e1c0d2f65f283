package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import org.qderive.Format;

final class QuantitiesCommand extends ModelJob {
    QuantitiesCommand() {
        usage.describe("List what can be asked of a model.", "Formats: text, json.")
                .examples("qderive quantities M/M/c");
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) throws IOException {
        return Outcome.listing("quantities", model().quantities(), format);
    }
}
