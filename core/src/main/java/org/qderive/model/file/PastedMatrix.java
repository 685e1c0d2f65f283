package org.qderive.model.file;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Brackets;
import org.qderive.math.algebra.Vectors;

/** Reads a matrix or a vector as MATLAB, Mathematica or LaTeX writes it. */
final class PastedMatrix {
    private static final String OPENING =
            "(?:\\$\\$?|\\\\\\[)?\\s*+(?:\\\\left[(\\[]\\s*+)?\\\\begin\\{(?:[pbB]?matrix|smallmatrix|array)\\}(?:\\{[clr| ]*+\\})?";
    private static final String CLOSING =
            "\\\\end\\{[A-Za-z]++\\}(?:\\s*+\\\\right[)\\]])?(?:\\s*+(?:\\$\\$?|\\\\\\]))?";
    private static final Pattern LATEX = Pattern.compile("(?s)" + OPENING + "([^:]*?)" + CLOSING);
    private static final Pattern LATEX_START = Pattern.compile(OPENING);
    private static final Pattern LATEX_ROW = Pattern.compile("\\\\\\\\(?:\\[[0-9.]++[a-z]{2}\\])?|\\\\cr\\b");
    private static final Pattern COMMENT = Pattern.compile("(?m)(?<=\\s)[#%].*+$");
    private static final Pattern MATLAB_ROW = Pattern.compile("[;\n]");

    /** As in MATLAB, a space separates entries unless an operator stands before it, or after it with a space of its own. */
    private static final Pattern MATLAB_SPACE = Pattern.compile("(?<=[^-+*/^−–×·\\s])\\s++(?![*/^×·]|[-+−–]\\s)");

    private static final int DEPTH_LIMIT = 2;

    private PastedMatrix() {}

    /** Where a pasted matrix that starts here ends. YAML's own lists and mappings are none. */
    static OptionalInt end(String text, int start) {
        char first = text.charAt(start);
        if (Character.isLetter(first)) {
            return CalledMatrix.end(text, start);
        }
        if (first != '[' && first != '{') {
            Matcher latex = LATEX.matcher(text).region(start, text.length());
            return LATEX_START.matcher(text).region(start, text.length()).lookingAt() && latex.lookingAt()
                    ? OptionalInt.of(latex.end())
                    : OptionalInt.empty();
        }
        int depth = 0;
        for (int at = start; at < text.length() && ":'\"".indexOf(text.charAt(at)) < 0; at++) {
            depth += Brackets.change(text.charAt(at));
            if (depth == 0) {
                return isPasted(text.substring(start, at + 1)) ? OptionalInt.of(at + 1) : OptionalInt.empty();
            }
        }
        return OptionalInt.empty();
    }

    private static boolean isPasted(String bracketed) {
        String body = COMMENT.matcher(bracketed.substring(1, bracketed.length() - 1))
                .replaceAll("")
                .strip();
        if (bracketed.startsWith("{")) {
            return !body.isEmpty() && bracketed.endsWith("}");
        }
        return body.contains(";") || (body.contains("\n") && !body.contains(",") && !body.contains("["));
    }

    /** The lists that a text stands for, if all of it is a pasted matrix. They keep the text, in case it was meant as such. */
    static Optional<Node> read(Text text) {
        String content = text.content().strip();
        if (content.isEmpty()
                || "[{$\\acmnr".indexOf(content.charAt(0)) < 0
                || end(content, 0).orElse(-1) != content.length()) {
            return Optional.empty();
        }
        if (Character.isLetter(content.charAt(0))) {
            return Optional.of(CalledMatrix.read(text, COMMENT.matcher(content).replaceAll("")));
        }
        if (content.startsWith("{")) {
            return Optional.of(new Node.Sequence(text, wolfram(content, text, 1)));
        }
        Matcher latex = LATEX.matcher(content);
        List<List<String>> rows = latex.matches()
                ? rows(
                        COMMENT.matcher(latex.group(1)).replaceAll("").replace("\\hline", ""),
                        LATEX_ROW,
                        row -> Brackets.split(row, '&'))
                : rows(
                        COMMENT.matcher(content.substring(1, content.length() - 1))
                                .replaceAll("")
                                .replaceAll("\\.\\.\\. *+\n", " "),
                        MATLAB_ROW,
                        PastedMatrix::matlabRow);
        Function<List<String>, List<Node>> scalars =
                cells -> Vectors.map(cells, cell -> new Node.Scalar(text.withContent(cell.strip())));
        boolean vector = rows.size() == 1 || rows.stream().allMatch(row -> row.size() == 1);
        return Optional.of(new Node.Sequence(
                text,
                vector
                        ? scalars.apply(rows.stream().flatMap(List::stream).toList())
                        : Vectors.map(rows, row -> new Node.Sequence(text.withContent(""), scalars.apply(row)))));
    }

    private static List<List<String>> rows(String body, Pattern separator, Function<String, List<String>> cells) {
        return Brackets.split(body, separator).stream()
                .filter(row -> !row.isBlank())
                .map(cells)
                .toList();
    }

    /** The entries of a row: between its commas, or else between its spaces. */
    static List<String> matlabRow(String row) {
        List<String> byCommas = Brackets.split(row.strip(), ',');
        return byCommas.size() > 1 ? byCommas : Brackets.split(row.strip(), MATLAB_SPACE);
    }

    private static List<Node> wolfram(String list, Text place, int depth) {
        return Vectors.map(Brackets.split(list.substring(1, list.length() - 1), ','), written -> {
            String item = written.strip();
            return depth < DEPTH_LIMIT && item.startsWith("{") && item.endsWith("}")
                    ? new Node.Sequence(place.withContent(""), wolfram(item, place, depth + 1))
                    : new Node.Scalar(place.withContent(fromWolfram(item)));
        });
    }

    /** Square brackets need no change, since the expression language takes them as round ones. */
    private static String fromWolfram(String entry) {
        String spelt = Pattern.compile("\\\\\\[([A-Z][a-z]++)\\]")
                .matcher(entry)
                .replaceAll(letter -> " " + letter.group(1).toLowerCase(Locale.ROOT))
                .replaceAll("Subscript\\[\\s*+(\\p{L}++),\\s*+(\\w++)\\]", "$1_$2")
                .replaceAll("`[0-9.]*+", "")
                .replace("*^", "e");
        return Pattern.compile("\\b(Min|Max|If|Abs|Sqrt|Exp|Log|Binomial)\\[")
                .matcher(spelt)
                .replaceAll(call -> call.group().toLowerCase(Locale.ROOT))
                .strip();
    }
}
