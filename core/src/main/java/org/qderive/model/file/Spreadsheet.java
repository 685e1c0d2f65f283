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
    private static final Pattern ZERO = Pattern.compile("-?0++(?:\\.0++)?(?:[eE][-+]?[0-9]++)?(?:/[0-9.]++)*+");
    private static final Pattern SPACE = Pattern.compile("\\p{Zs}");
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
            String content =
                    cell.group(1) == null ? cell.group(2) : cell.group(1).replace("\"\"", "\"");
            cells.add(new Text(
                    SPACE.matcher(content).replaceAll(" ").strip(), source.origin(), number, cell.start() + 1));
        }
        return cells;
    }

    private static long filled(List<Text> row) {
        return row.stream().filter(cell -> !cell.content().isEmpty()).count();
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
                && !Entries.isNumber(rows.get(0).get(0))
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
                    + separatorHint());
        }
        List<List<Text>> body = rows.subList(top ? 1 : 0, rows.size());
        if (!top) {
            requireEnd(rows.get(0), width);
        }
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
        List<List<Text>> matrix = Entries.read(
                Vectors.map(body, row -> Vectors.of(body.size(), j -> cell(row, j + (side ? 1 : 0)))), separator);
        if (!names.isEmpty()) {
            entries.add(entry("states", new Node.Sequence(place, Vectors.map(names, Node.Scalar::new))));
        }
        boolean rates = IntStream.range(0, matrix.size())
                .mapToObj(i -> matrix.get(i).get(i))
                .anyMatch(diagonal -> diagonal.content().matches("[-−].*") && !isZero(diagonal));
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
            if (isZero(matrix.get(i).get(i)) && !matrix.get(i).stream().allMatch(Spreadsheet::isZero)) {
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
                        row.stream().skip(1).allMatch(cell -> cell.content().isEmpty() || Entries.isNumber(cell)));
        return !Entries.isNumber(rows.get(0).get(0))
                && (across.equals(down)
                        ? entries || rows.get(0).get(0).content().isEmpty()
                        : entries && !Entries.isNumber(rows.get(1).get(0)));
    }

    /** The width of a table is that of its later rows, since the first may be a title. As a row of the matrix it must be no longer. */
    private void requireEnd(List<Text> row, int width) {
        for (Text cell : row.subList(Math.min(width, row.size()), row.size())) {
            if (!cell.content().isEmpty()) {
                throw cell.error(
                        "this row is longer than the others, which have " + width + " cells" + separatorHint());
            }
        }
    }

    private String separatorHint() {
        return switch (separator) {
            case "," -> ". If some of its commas mark decimals or thousands, save it with semicolons";
            case " " -> ". If some of its spaces mark thousands, leave those out";
            default -> "";
        };
    }

    /** A row may end early, and its other cells are then empty. */
    private static Text cell(List<Text> row, int column) {
        return column < row.size() ? row.get(column) : row.get(row.size() - 1).withContent("");
    }

    private static boolean isZero(Text entry) {
        return ZERO.matcher(entry.content()).matches();
    }

    private Node.Entry entry(String key, Node value) {
        return new Node.Entry(new Text(key, source.origin(), 1, 1), value);
    }
}
