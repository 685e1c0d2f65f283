package org.qderive.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.qderive.Format;
import org.qderive.failure.BadInputException;

/** What the name of an output file says of its format. */
final class Extensions {
    private static final Map<String, Format> FORMATS = Map.ofEntries(
            Map.entry("txt", Format.TEXT),
            Map.entry("json", Format.JSON),
            Map.entry("csv", Format.CSV),
            Map.entry("tex", Format.LATEX),
            Map.entry("pdf", Format.LATEX),
            Map.entry("html", Format.HTML),
            Map.entry("htm", Format.HTML),
            Map.entry("wl", Format.WOLFRAM),
            Map.entry("wls", Format.WOLFRAM),
            Map.entry("m", Format.WOLFRAM),
            Map.entry("py", Format.SYMPY),
            Map.entry("svg", Format.SVG),
            Map.entry("tikz", Format.TIKZ),
            Map.entry("pgf", Format.PGFPLOTS),
            Map.entry("dot", Format.DOT),
            Map.entry("gv", Format.DOT));

    /** Binary formats, which no command writes. */
    private static final Set<String> FOREIGN = Set.of(
            "dvi", "ps", "eps", "png", "jpg", "jpeg", "gif", "doc", "docx", "odt", "rtf", "xls", "xlsx", "ods", "nb",
            "ipynb");

    private Extensions() {}

    static boolean isPdf(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pdf");
    }

    /**
     * The format that was named, or else the one that a file's extension asks for, if any.
     *
     * @throws BadInputException if the file would not be what its name says
     */
    static Optional<Format> formatOf(Path file, Optional<Format> named, List<Format> formats) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        String extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
        Optional<Format> asked = named.or(() -> Optional.ofNullable(FORMATS.get(extension)));
        if (FOREIGN.contains(extension) || !asked.map(formats::contains).orElse(true)) {
            String choices = formats.stream()
                    .flatMap(format -> FORMATS.keySet().stream()
                            .filter(known -> FORMATS.get(known) == format)
                            .sorted())
                    .collect(Collectors.joining(", .", ".", ""));
            throw new BadInputException("this command cannot write a ." + extension
                            + " file. Choose a name that ends in one of " + choices)
                    .at(file.toString());
        }
        return asked;
    }
}
