package org.qderive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Typesetter;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.print.ChartPrinter;
import org.qderive.print.Csv;
import org.qderive.print.Json;
import org.qderive.print.PgfplotsPrinter;
import org.qderive.print.TextPrinter;
import org.qderive.study.Question;
import org.qderive.table.Cell;
import org.qderive.table.Plots;
import org.qderive.table.Tabulation;

/** What {@link Qderive#table} found: one row for each point, with the last parameter changing fastest. */
public final class Table {
    private final Tabulation found;
    private final boolean logX;
    private final boolean logY;

    Table(Tabulation found, boolean logX, boolean logY) {
        this.found = found;
        this.logX = logX;
        this.logY = logY;
    }

    /** This table, with its plots on logarithmic axes or not. */
    public Table logarithmic(boolean x, boolean y) {
        return new Table(found, x, y);
    }

    /** The names of the parameters, and then the expressions. */
    public List<String> header() {
        return Vectors.concat(
                found.names(),
                Vectors.map(found.questions(), question -> question.text().content()));
    }

    /** The cells as decimals. One that has no value holds the word {@code no-result} or {@code undecided}. */
    public List<List<String>> rows() {
        return Vectors.map(
                found.rows(),
                row -> Vectors.concat(Vectors.map(row.point(), found::decimal), Vectors.map(row.cells(), Cell::text)));
    }

    /** Why some cells have no value, and what the model's author may not have meant. */
    public List<String> warnings() {
        return found.warnings();
    }

    /**
     * The table as text, CSV, JSON, LaTeX or HTML; or its plot over the first parameter, as SVG or pgfplots.
     *
     * @throws BadInputException if the format is another, or a plot cannot show some value
     * @throws NoResultException if there is nothing to plot
     * @throws UndecidedException if a plot in SVG finds no font
     */
    public String render(Format format) {
        return switch (format) {
            case TEXT -> TextPrinter.columns(Vectors.concat(List.of(header()), rows()));
            case CSV -> Csv.print(header(), rows());
            case JSON -> json();
            case SVG -> ChartPrinter.print(Plots.of(found, logX, logY));
            case PGFPLOTS -> PgfplotsPrinter.print(Plots.of(found, logX, logY));
            default -> Printers.of(format, "a table").apply(document());
        };
    }

    private String json() {
        Map<String, Object> json = Json.envelope("ok");
        json.put("rows", Vectors.map(found.rows(), row -> {
            Map<String, Object> point = new LinkedHashMap<>();
            IntStream.range(0, row.point().size())
                    .forEach(k -> point.put(found.names().get(k), row.point().get(k)));
            return new TreeMap<>(Map.of(
                    "point",
                    point,
                    "results",
                    Vectors.of(
                            row.cells().size(),
                            k -> json(found.questions().get(k), row.cells().get(k)))));
        }));
        return Json.print(json);
    }

    private static Map<String, Object> json(Question question, Cell cell) {
        Map<String, Object> json =
                new LinkedHashMap<>(Map.of("quantity", question.text().content()));
        json.put("status", cell instanceof Cell.Missing ? cell.text() : "ok");
        if (cell instanceof Cell.Figure figure) {
            json.put("decimal", figure.real().decimal());
            json.put("lower", figure.real().lower());
            json.put("upper", figure.real().upper());
            figure.imaginary().ifPresent(part -> json.put("imag", part.decimal()));
        } else if (cell instanceof Cell.Missing missing) {
            json.put("message", missing.reason());
        } else {
            json.put("exact", cell.text());
        }
        return json;
    }

    private Document document() {
        Author author = new Author(found.vocabulary());
        author.table(
                Vectors.concat(
                        Vectors.map(found.names(), Expr::name), Vectors.map(found.questions(), Question::expression)),
                Vectors.map(
                        found.rows(),
                        row -> Vectors.concat(
                                Vectors.map(row.point(), value -> Typesetter.figure(found.decimal(value))),
                                Vectors.map(
                                        row.cells(),
                                        cell -> cell instanceof Cell.Figure figure
                                                ? Typesetter.figure(figure.real(), figure.imaginary())
                                                : Box.text(cell.text().equals("no-result") ? "–" : cell.text())))),
                found.fixed().isEmpty()
                        ? List.of()
                        : List.of("Values for ", Box.series(Vectors.map(found.fixed(), author::set)), "."));
        return author.finish(found.title().orElse("Table"));
    }
}
