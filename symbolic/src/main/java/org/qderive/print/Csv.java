package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.qderive.math.algebra.Vectors;

/** Writes a table as RFC 4180 has it, with plain line feeds. */
public final class Csv {
    private Csv() {}

    /** The header is the user's text, so a spreadsheet must not take it for a formula. The rows are numbers and words. */
    public static String print(List<String> header, List<List<String>> rows) {
        return line(Vectors.map(header, name -> TextPrinter.plain(name).replaceFirst("^(?=\\s*[-+=@])", "'")))
                + rows.stream().map(Csv::line).collect(joining());
    }

    private static String line(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.matches(".*[\",;].*") ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(joining(",", "", "\n"));
    }
}
