package org.qderive.model.file;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/**
 * Turns the cells of a spreadsheet's matrix into expressions. Most can be read in one way only. One such as 1,000 is read as the rest of the matrix
 * shows, or else refused.
 */
final class Entries {
    /** What is meant as a number, whether it is one or not. */
    private static final Pattern NUMERIC = Pattern.compile("[-+−]?[0-9.,'’ ]++(?:/[0-9.,'’ ]++)?%?");

    /** Within a formula: digits that a point or a space may part into thousands. */
    private static final Pattern GROUPED = Pattern.compile("(?<![\\w.])[1-9][0-9]{0,2}([. ])[0-9]{3}(?![0-9])");

    /** A number whose value is quickly worked out. */
    private static final Pattern MODEST = Pattern.compile("-?[0-9]{1,100}(?:\\.[0-9]{1,100})?(?:[eE][-+]?[0-9]{1,3})?");

    /** A cell, and what it is with a decimal point and with a decimal comma. */
    private record Cell(Text text, Optional<String> withPoint, Optional<String> withComma) {
        static Cell of(Text text) {
            return new Cell(text, DecimalMark.POINT.read(text.content()), DecimalMark.COMMA.read(text.content()));
        }

        boolean isNumber() {
            return withPoint.isPresent() || withComma.isPresent();
        }

        boolean isAmbiguous() {
            return withPoint.isPresent() && withComma.isPresent() && !withPoint.equals(withComma);
        }

        /** The mark that the cell has, if it can have no other. */
        Optional<DecimalMark> shownMark() {
            return withPoint.isPresent() == withComma.isPresent()
                    ? Optional.empty()
                    : Optional.of(withPoint.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA);
        }

        String expression(DecimalMark preferred) {
            Optional<String> first = preferred == DecimalMark.POINT ? withPoint : withComma;
            return first.or(() -> withPoint).or(() -> withComma).orElse(text.content());
        }
    }

    /** The first cell with each content. A large matrix has few. */
    private final Map<String, Cell> distinct = new LinkedHashMap<>();

    private final List<List<Cell>> rows;
    private final Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);

    /** Files whose cells end at a semicolon or a tab come from spreadsheets of any country. Others have decimal points unless they show commas. */
    private final boolean anyCountry;

    private Entries(List<List<Text>> matrix, String separator) {
        rows = Vectors.map(matrix, row -> Vectors.map(row, this::cell));
        cells().forEach(cell -> cell.shownMark().ifPresent(shown::add));
        anyCountry = separator.equals(";") || separator.equals("\t");
    }

    /** The expression of each cell of a square matrix. An empty cell is 0. */
    static List<List<Text>> read(List<List<Text>> matrix, String separator) {
        Entries entries = new Entries(matrix, separator);
        entries.cells().filter(cell -> !cell.isNumber()).forEach(entries::checkFormula);
        DecimalMark mark = entries.mark();
        return Vectors.map(entries.rows, row -> Vectors.map(row, cell -> cell.text.withContent(cell.expression(mark))));
    }

    static boolean isNumber(Text cell) {
        return DecimalMark.POINT
                .read(cell.content())
                .or(() -> DecimalMark.COMMA.read(cell.content()))
                .isPresent();
    }

    private Cell cell(Text written) {
        Text text = written.content().isEmpty() ? written.withContent("0") : written;
        Cell first = distinct.computeIfAbsent(text.content(), content -> Cell.of(text));
        return new Cell(text, first.withPoint, first.withComma);
    }

    private Stream<Cell> cells() {
        return distinct.values().stream();
    }

    /** A formula has decimal points and no thousands, and in it a space is a product. */
    private void checkFormula(Cell cell) {
        String content = cell.text.content();
        if (NUMERIC.matcher(content).matches()) {
            throw cell.text.error(
                    Text.quote(content)
                            + " is no number: thousands come in groups of three, before one decimal mark. Write it as in 1234.5 or 3/2");
        }
        boolean pointIsDecimal = shown.isEmpty() ? !anyCountry : !shown.contains(DecimalMark.COMMA);
        for (Matcher digits = GROUPED.matcher(content); digits.find(); ) {
            if (digits.group(1).equals(" ") || !pointIsDecimal) {
                throw cell.text.error("in this formula " + Text.quote(digits.group())
                        + " may have a mark between its thousands. Leave that out; after decimals, add a 0");
            }
        }
    }

    /** The mark by which the ambiguous cells are read. */
    private DecimalMark mark() {
        List<Cell> ambiguous = cells().filter(Cell::isAmbiguous).toList();
        if (ambiguous.isEmpty()) {
            return DecimalMark.POINT;
        }
        if (shown.size() == 1) {
            return shown.iterator().next();
        }
        boolean onlyPoints =
                ambiguous.stream().noneMatch(cell -> cell.text.content().contains(","));
        if (shown.isEmpty() && onlyPoints && !anyCountry) {
            return DecimalMark.POINT;
        }
        List<DecimalMark> fitting =
                Stream.of(DecimalMark.values()).filter(this::makesAChain).toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        Cell cell = ambiguous.get(0);
        boolean hasComma = cell.text.content().contains(",");
        String thousands = cell.expression(hasComma ? DecimalMark.POINT : DecimalMark.COMMA);
        throw cell.text.error("the " + (hasComma ? "comma" : "point") + " in " + Text.quote(cell.text.content())
                + " may mark thousands or decimals, and the other cells do not show which. Write " + thousands
                + " for thousands; for decimals, add a 0 after them");
    }

    /** Whether with some mark the rows all sum to 1, or all to 0. */
    private boolean makesAChain(DecimalMark mark) {
        List<Optional<Rational>> sums =
                rows.stream().map(row -> sum(row, mark)).distinct().toList();
        return sums.equals(List.of(Optional.of(Rational.ZERO))) || sums.equals(List.of(Optional.of(Rational.ONE)));
    }

    private static Optional<Rational> sum(List<Cell> row, DecimalMark mark) {
        Optional<Rational> sum = Optional.of(Rational.ZERO);
        for (Cell cell : row) {
            sum = sum.flatMap(before -> value(cell.expression(mark)).map(before::add));
        }
        return sum;
    }

    /** The value of an entry that is a number, or a quotient of numbers. */
    private static Optional<Rational> value(String entry) {
        String[] parts = entry.split("/", -1);
        Rational value = Rational.ONE;
        for (int k = 0; k < parts.length; k++) {
            if (!MODEST.matcher(parts[k]).matches()) {
                return Optional.empty();
            }
            Rational part = Rational.of(new BigDecimal(parts[k]));
            if (k > 0 && part.signum() == 0) {
                return Optional.empty();
            }
            value = k == 0 ? part : value.divide(part);
        }
        return Optional.of(value);
    }
}
