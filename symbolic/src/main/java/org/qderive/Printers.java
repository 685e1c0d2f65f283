package org.qderive;

import java.util.Locale;
import java.util.function.Function;
import org.qderive.document.Document;
import org.qderive.failure.BadInputException;
import org.qderive.print.HtmlPrinter;
import org.qderive.print.LatexPrinter;
import org.qderive.print.TextPrinter;

/** Chooses the printer of a document. */
final class Printers {
    private Printers() {}

    /**
     * The printer for a format.
     *
     * @param what the document's name in a message, as in "a derivation"
     */
    static Function<Document, String> of(Format format, String what) {
        return switch (format) {
            case TEXT -> TextPrinter::print;
            case LATEX -> LatexPrinter::print;
            case LATEX_FRAGMENT -> LatexPrinter::fragment;
            case HTML -> HtmlPrinter::print;
            default ->
                throw new BadInputException(
                        what + " cannot be printed as " + format.name().toLowerCase(Locale.ROOT));
        };
    }
}
