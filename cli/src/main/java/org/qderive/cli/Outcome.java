package org.qderive.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.Format;
import org.qderive.print.Json;
import org.qderive.print.LatexText;
import org.qderive.print.TextPrinter;

/**
 * Everything that a command produced. Nothing is written until it is complete.
 *
 * @param files further files to write, with their contents
 * @param errors why parts of the work failed, although the output has the rest
 */
record Outcome(Status status, String output, List<String> warnings, Map<Path, String> files, List<String> errors) {
    Outcome(Status status, String output, List<String> warnings, Map<Path, String> files) {
        this(status, output, warnings, files, List.of());
    }

    Outcome(Status status, String output, List<String> warnings) {
        this(status, output, warnings, Map.of());
    }

    Outcome(String output) {
        this(Status.OK, output, List.of());
    }

    /** A warning, if the output or a file is LaTeX in which some characters had to be replaced. */
    Optional<String> unprintable(Format format) {
        boolean latex = Set.of(Format.LATEX, Format.LATEX_FRAGMENT, Format.TIKZ, Format.PGFPLOTS)
                .contains(format);
        Stream<String> plots = files.entrySet().stream()
                .filter(file ->
                        file.getKey().toString().toLowerCase(Locale.ROOT).endsWith(".tex"))
                .map(Map.Entry::getValue);
        return LatexText.warning(
                Stream.concat(Stream.of(latex ? output : ""), plots).collect(Collectors.joining()));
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
