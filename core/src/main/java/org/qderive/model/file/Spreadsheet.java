package org.qderive.model.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/** Reads a square matrix as a spreadsheet saves it: a chain in discrete time if its rows sum to 1, and in continuous time if to 0. */
public final class Spreadsheet {
    private static final Pattern NUMBER =
            Pattern.compile("[-+−]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?(?:/[0-9]+)? ?%?");
    private static final Pattern KEY = Pattern.compile("(?im)\\bkind[\"'”’]?\\s*:");

    private final Source source;
    private final String separator;

    private Spreadsheet(Source source, String text) {
        this.source = source;
        String last = text.strip().substring(text.strip().lastIndexOf('\n') + 1).replaceAll("\"[^\"]*\"", "");
        separator = Stream.of("\t", ";", ",").filter(last::contains).findFirst().orElse(" ");
    }

    /** The model that a table stands for, if the text is one: by the name of its file, or as rows that end in numbers. */
    public static Optional<Node> read(Source source) {
        String text = TextCleanup.unwrapped(source.text());
        boolean named = source.origin().matches("(?i).*\\.[ct]sv");
        boolean table = !KEY.matcher(text).find()
                && (named
                        || text.strip()
                                .substring(text.strip().lastIndexOf('\n') + 1)
                                .matches("[^:{}\\[\\]]*[,;\t][^:{}\\[\\]]*"));
        return table && !text.isBlank() ? Optional.of(new Spreadsheet(source, text).model(text)) : Optional.empty();
    }

    private List<Text> cells(String line, int number) {
        Matcher cell = Pattern.compile(
                        separator.equals(" ")
                                ? "\\G *+(?:\"((?:[^\"]|\"\")*+)\"|([^ ]++))( ++|$)"
                                : "\\G *+(?:\"((?:[^\"]|\"\")*+)\" *+|([^" + separator + "]*+))(" + separator + "|$)")
                .matcher(line);
        List<Text> cells = new ArrayList<>();
        for (boolean more = true; more && cell.find(); more = !cell.group(3).isEmpty()) {
            cells.add(new Text(
                    (cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\"")).strip(),
                    source.origin(),
                    number,
                    cell.start() + 1));
        }
        return cells;
    }

    private static long filled(List<Text> row) {
        return row.stream().filter(cell -> !cell.content().isEmpty()).count();
    }

    private static boolean isNumber(Text cell) {
        return NUMBER.matcher(cell.content()).matches();
    }

    private Node model(String text) {
        String[] lines = text.split("\n", -1);
        List<List<Text>> rows = new ArrayList<>(IntStream.range(0, lines.length)
                .filter(k -> !lines[k].startsWith("#") && !lines[k].matches("\"?sep=.\"?"))
                .mapToObj(k -> cells(lines[k], k + 1))
                .filter(row -> filled(row) > 0)
                .toList());
        Text place = new Text("", source.origin(), 1, 1);
        if (rows.isEmpty()) {
            throw place.error("the table is empty");
        }
        List<Node.Entry> entries = new ArrayList<>();
        int width = rows.stream()
                .skip(Math.min(1, rows.size() - 1))
                .mapToInt(row -> 1
                        + IntStream.range(0, row.size())
                                .filter(k -> !row.get(k).content().isEmpty())
                                .max()
                                .orElseThrow())
                .max()
                .orElseThrow();
        if (rows.size() > 1
                && !isNumber(rows.get(0).get(0))
                && ((filled(rows.get(0)) == 1 && width > 2) || (filled(rows.get(0)) == 1 && rows.size() > width))) {
            entries.add(entry(
                    "title",
                    new Node.Scalar(rows.remove(0).stream()
                            .filter(cell -> !cell.content().isEmpty())
                            .findFirst()
                            .orElseThrow())));
        }
        // Names down the side show by a row that is longer than the rows are many, or by a corner that holds no entry.
        Text corner = rows.get(0).get(0);
        boolean both = rows.size() == width
                && width > 1
                && (corner.content().isEmpty()
                        ? !rows.get(1).get(0).content().isEmpty() && filled(rows.get(0)) == width - 1 && hasNames(rows)
                        : rows.get(0).size() < width || hasNames(rows));
        boolean side = both || width == rows.size() + 1;
        boolean top = both || rows.size() == width + 1;
        if (!side && !top && rows.size() != width) {
            throw corner.error("the matrix must be square, with or without names, but this table has " + rows.size()
                    + " rows and " + width + " columns"
                    + (separator.equals(",") ? ". If its commas are decimal commas, save it with semicolons" : ""));
        }
        List<List<Text>> body = rows.subList(top ? 1 : 0, rows.size());
        List<Text> across = top
                ? rows.get(0).stream()
                        .skip(both && rows.get(0).size() >= width ? 1 : 0)
                        .limit(body.size())
                        .toList()
                : List.of();
        List<Text> names = top ? across : side ? Vectors.map(body, row -> row.get(0)) : List.of();
        for (int k = 0; both && k < body.size(); k++) {
            if (k >= across.size()
                    || !across.get(k).content().equals(body.get(k).get(0).content())) {
                throw body.get(k)
                        .get(0)
                        .error("this row is named "
                                + Text.quote(body.get(k).get(0).content())
                                + ", but its column is not. Put the rows and the columns in one order");
            }
        }
        List<List<Text>> matrix =
                Vectors.map(body, row -> Vectors.of(body.size(), j -> number(row, j + (side ? 1 : 0))));
        if (!names.isEmpty()) {
            entries.add(entry("states", new Node.Sequence(place, Vectors.map(names, Node.Scalar::new))));
        }
        boolean rates = IntStream.range(0, matrix.size())
                .anyMatch(i -> matrix.get(i).get(i).content().matches("[-−].*"));
        entries.add(entry("kind", new Node.Scalar(place.withContent(rates ? "ctmc" : "dtmc"))));
        entries.add(entry(
                rates ? "generator" : "matrix",
                new Node.Sequence(
                        place,
                        Vectors.map(
                                matrix,
                                row -> new Node.Sequence(
                                        row.get(0).withContent(""), Vectors.map(row, Node.Scalar::new))))));
        for (int i = 0; rates && i < matrix.size(); i++) {
            if (matrix.get(i).get(i).content().matches("0*\\.?0*")
                    && matrix.get(i).stream().anyMatch(cell -> !cell.content().matches("0*\\.?0*"))) {
                throw matrix.get(i)
                        .get(i)
                        .error(
                                "row " + (i + 1)
                                        + " does not sum to 0, as the rows of a generator do. Write minus the sum of its other rates on the diagonal");
            }
        }
        return new Node.Mapping(place, entries);
    }

    /** The same names stand across and down, or the first of each is no number. */
    private static boolean hasNames(List<List<Text>> rows) {
        List<String> across = rows.get(0).stream()
                .skip(1)
                .limit(rows.size() - 1L)
                .map(Text::content)
                .toList();
        List<String> down =
                rows.stream().skip(1).map(row -> row.get(0).content()).toList();
        boolean entries = rows.stream()
                .skip(1)
                .allMatch(row ->
                        row.stream().skip(1).allMatch(cell -> cell.content().isEmpty() || isNumber(cell)));
        return !isNumber(rows.get(0).get(0))
                && (across.equals(down)
                        ? entries || rows.get(0).get(0).content().isEmpty()
                        : entries && !isNumber(rows.get(1).get(0)));
    }

    /** An empty cell is 0. A comma in a number can only be a decimal one, since it did not end the cell. */
    private static Text number(List<Text> row, int column) {
        Text cell =
                column < row.size() ? row.get(column) : row.get(row.size() - 1).withContent("");
        String content = cell.content().isEmpty()
                ? "0"
                : isNumber(cell) ? cell.content().replace(',', '.').replaceFirst(" ?%", "/100") : cell.content();
        return cell.withContent(content);
    }

    private Node.Entry entry(String key, Node value) {
        return new Node.Entry(new Text(key, source.origin(), 1, 1), value);
    }
}
