package org.qderive.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.math.algebra.Vectors;

/** Writes a document for a terminal. */
public final class TextPrinter {
    private static final int WIDTH = 100;
    private static final int NUMBER_WIDTH = 6;
    private static final String INDENT = "    ";

    private TextPrinter() {}

    public static String print(Document document) {
        String title = plain(document.title());
        StringBuilder out = new StringBuilder(title + "\n" + "=".repeat(Math.min(WIDTH, columns(title))) + "\n");
        int sections = 0;
        for (Document.Block block : document.blocks()) {
            out.append(block instanceof Document.Figure ? "" : "\n");
            if (block instanceof Document.Section section) {
                String heading = ++sections + ". " + section.title();
                out.append(heading)
                        .append('\n')
                        .append("-".repeat(columns(heading)))
                        .append('\n');
            } else if (block instanceof Document.Paragraph paragraph) {
                String text =
                        paragraph.content().stream().map(TextPrinter::inline).collect(Collectors.joining());
                wrap(text, WIDTH, false).forEach(line -> out.append(line).append('\n'));
            } else if (block instanceof Document.Equation equation) {
                out.append(equation(equation));
            } else if (block instanceof Document.Table table) {
                List<List<String>> cells = Vectors.map(
                        Vectors.concat(List.of(table.header()), table.rows()),
                        row -> Vectors.map(row, TextPrinter::inline));
                aligned(cells)
                        .forEach(line ->
                                out.append(INDENT).append(line.stripTrailing()).append('\n'));
            }
        }
        return out.toString();
    }

    /** Rows of cells, in columns that line up. */
    public static String columns(List<List<String>> rows) {
        return aligned(Vectors.map(rows, row -> Vectors.map(row, TextPrinter::plain))).stream()
                .map(line -> line.stripTrailing() + "\n")
                .collect(joining());
    }

    /** A user's text without the control characters that would steer a terminal. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private static String inline(Document.Inline inline) {
        if (inline instanceof Document.Formula formula) {
            return TextMath.print(formula.box());
        }
        return inline instanceof Document.Reference reference
                ? "(" + reference.number() + ")"
                : plain(((Document.Words) inline).text());
    }

    private static String equation(Document.Equation equation) {
        List<Box> items = equation.formula().parts();
        List<String> lines;
        if (items.stream().noneMatch(Box.Grid.class::isInstance)) {
            List<String> wrapped =
                    wrap(TextMath.print(equation.formula()), WIDTH - 2 * INDENT.length() - NUMBER_WIDTH, true);
            lines = Vectors.of(wrapped.size(), k -> (k == 0 ? "" : INDENT) + wrapped.get(k));
        } else {
            lines = sideBySide(items);
        }
        String body = lines.stream().map(line -> INDENT + line).collect(Collectors.joining("\n"));
        String number = "(" + equation.number() + ")";
        int gap = WIDTH - INDENT.length() - columns(lines.get(lines.size() - 1)) - number.length();
        return body + " ".repeat(Math.max(2, gap)) + number + "\n";
    }

    /** Matrices and the text between them, each centred on the middle line. */
    private static List<String> sideBySide(List<Box> items) {
        List<List<String>> pieces = Vectors.map(
                items,
                item -> item instanceof Box.Grid grid
                        ? Vectors.map(
                                aligned(Vectors.map(grid.rows(), row -> Vectors.map(row, TextMath::print))),
                                row -> "[ " + row + " ]")
                        : List.of(TextMath.print(item)));
        int height = pieces.stream().mapToInt(List::size).max().orElseThrow();
        return Vectors.of(
                height,
                line -> pieces.stream()
                        .map(piece -> {
                            int own = line - (height - 1) / 2 + (piece.size() - 1) / 2;
                            return own >= 0 && own < piece.size() ? piece.get(own) : " ".repeat(columns(piece.get(0)));
                        })
                        .collect(joining())
                        .stripTrailing());
    }

    private static List<String> aligned(List<List<String>> cells) {
        List<Integer> widths = Vectors.of(
                cells.get(0).size(),
                j -> cells.stream().mapToInt(row -> columns(row.get(j))).max().orElse(0));
        return Vectors.map(
                cells,
                row -> String.join(
                        "   ",
                        Vectors.of(row.size(), j -> row.get(j) + " ".repeat(widths.get(j) - columns(row.get(j))))));
    }

    /** How many brackets are open before each character. */
    private static int[] depths(String text) {
        int[] depths = new int[text.length() + 1];
        for (int k = 0; k < text.length(); k++) {
            depths[k + 1] =
                    depths[k] + ("([{".indexOf(text.charAt(k)) >= 0 ? 1 : ")]}".indexOf(text.charAt(k)) >= 0 ? -1 : 0);
        }
        return depths;
    }

    /** Breaks at a space in as few brackets as may be, and before a plus or minus if one is near. A word that is too long stays whole. */
    private static List<String> wrap(String text, int width, boolean isFormula) {
        List<String> lines = new ArrayList<>();
        int[] depths = depths(text);
        int start = 0;
        while (text.length() - start > width) {

            int end = IntStream.rangeClosed(start + width / 4, start + width)
                    .filter(k -> text.charAt(k) == ' ')
                    .boxed()
                    .max(Comparator.comparing((Integer k) -> -depths[k])
                            .thenComparing(k -> isFormula && text.startsWith(",  ", k - 1))
                            .thenComparing(k -> isFormula && (text.startsWith(" + ", k) || text.startsWith(" − ", k)))
                            .thenComparing(k -> k))
                    .orElse(text.indexOf(' ', start + 1));
            if (end < 0) {
                break;
            }
            lines.add(text.substring(start, end).strip());
            start = end + 1;
        }
        lines.add(text.substring(start).strip());
        return lines;
    }

    private static int columns(String text) {
        return (int) text.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .count();
    }
}
