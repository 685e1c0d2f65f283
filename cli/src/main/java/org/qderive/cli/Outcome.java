package org.qderive.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.qderive.Format;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;

/**
 * Everything that a command produced. Nothing is written until it is complete.
 *
 * @param files further files to write, with their contents
 */
record Outcome(Status status, String output, List<String> warnings, Map<Path, String> files) {
    Outcome(Status status, String output, List<String> warnings) {
        this(status, output, warnings, Map.of());
    }

    Outcome(String output) {
        this(Status.OK, output, List.of());
    }

    /** Names and their meanings: in two columns, or as a member of a JSON object. */
    static Outcome listing(String member, Map<String, String> meanings, Format format) {
        if (format == Format.JSON) {
            Map<String, Object> json = Json.envelope(Status.OK.word);
            json.put(member, meanings);
            return new Outcome(Json.print(json));
        }
        return new Outcome(TextPrinter.columns(meanings.entrySet().stream()
                .map(entry -> List.of(entry.getKey(), entry.getValue()))
                .toList()));
    }
}
