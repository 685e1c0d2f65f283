package org.qderive.cli;

import java.io.IOException;
import java.util.List;
import org.qderive.Format;
import picocli.CommandLine.Command;

@Command(
        description = {"List what can be asked of a model.", "Formats: text, json."},
        footerHeading = "%nExample:%n",
        footer = "  qderive quantities M/M/c")
final class QuantitiesCommand extends ModelJob {
    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) throws IOException {
        return Outcome.listing("quantities", model().quantities(), format);
    }
}
