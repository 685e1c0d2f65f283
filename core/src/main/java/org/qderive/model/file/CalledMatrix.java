package org.qderive.model.file;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Brackets;
import org.qderive.math.algebra.Vectors;

/** Reads a matrix as NumPy and R write it: as a call. */
final class CalledMatrix {
    private static final Pattern OPENING =
            Pattern.compile("(?:(?:np|numpy)\\.)?(array|asarray|matrix|rbind|cbind|c)\\(\\s*+(?=[\\[\\w\"'.-])");
    private static final Pattern NAMED = Pattern.compile("(?s)\\s*+([\\w.]++)\\s*+=(.*)");

    private CalledMatrix() {}

    /** Where such a call ends. A product such as c(1 - q) is none. */
    static OptionalInt end(String text, int start) {
        Matcher opening = OPENING.matcher(text).region(start, text.length());
        if (!opening.lookingAt()) {
            return OptionalInt.empty();
        }
        boolean listed = !opening.group(1).equals("c");
        for (int at = opening.end(), depth = 1; at < text.length(); at++) {
            depth += Brackets.change(text.charAt(at));
            listed |= depth == 1 && text.charAt(at) == ',';
            if (depth == 0) {
                return listed ? OptionalInt.of(at + 1) : OptionalInt.empty();
            }
        }
        return OptionalInt.empty();
    }

    private static List<String> arguments(String call) {
        return Brackets.split(call.substring(call.indexOf('(') + 1, call.lastIndexOf(')')), ',').stream()
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** The lists that the whole of a text stands for. */
    static Node read(Text text, String call) {
        List<String> arguments = arguments(call);
        Function<String, Node> scalar =
                entry -> new Node.Scalar(text.withContent(entry.strip().replaceAll("(?<=[0-9])\\.(?![0-9])", "")));
        Function<List<List<String>>, Node> matrix = rows -> new Node.Sequence(
                text, Vectors.map(rows, row -> new Node.Sequence(text.withContent(""), Vectors.map(row, scalar))));
        Function<String, List<String>> vector = argument -> {
            Matcher named = NAMED.matcher(argument);
            String value = named.matches() ? named.group(2).strip() : argument;
            if (!value.matches("(?s)c\\(.*\\)|\\[.*\\]")) {
                throw text.error("expected a list of entries, as in c(1, 2) or [1, 2], but found " + Text.quote(value));
            }
            return value.startsWith("c")
                    ? arguments(value)
                    : PastedMatrix.matlabRow(value.substring(1, value.length() - 1)).stream()
                            .filter(entry -> !entry.isBlank())
                            .toList();
        };
        if (call.startsWith("c(")) {
            return new Node.Sequence(text, Vectors.map(arguments, scalar));
        }
        if (call.startsWith("rbind") || call.startsWith("cbind")) {
            List<List<String>> lists = Vectors.map(arguments, vector);
            if (lists.stream().map(List::size).distinct().count() > 1) {
                throw text.error("these lists differ in length");
            }
            return matrix.apply(
                    call.startsWith("r")
                            ? lists
                            : Vectors.of(lists.get(0).size(), i -> Vectors.map(lists, column -> column.get(i))));
        }
        List<String> entries = vector.apply(arguments.get(0));
        if (arguments.get(0).startsWith("[")) {
            return entries.stream().allMatch(entry -> entry.strip().startsWith("["))
                    ? matrix.apply(Vectors.map(entries, row -> vector.apply(row.strip())))
                    : new Node.Sequence(text, Vectors.map(entries, scalar));
        }
        return matrix.apply(filled(text, entries, arguments.subList(1, arguments.size())));
    }

    /** R fills a matrix column by column, unless it is told otherwise. */
    private static List<List<String>> filled(Text text, List<String> entries, List<String> options) {
        Map<String, String> given = new HashMap<>();
        Deque<String> unnamed = new ArrayDeque<>();
        options.stream()
                .map(NAMED::matcher)
                .filter(Matcher::matches)
                .forEach(named -> given.put(named.group(1), named.group(2).strip()));
        options.stream().filter(option -> !NAMED.matcher(option).matches()).forEach(unnamed::add);
        List<String> keys = List.of("nrow", "ncol", "byrow", "dimnames");
        keys.stream()
                .filter(key -> !given.containsKey(key))
                .limit(unnamed.size())
                .toList()
                .forEach(key -> given.put(key, unnamed.removeFirst()));
        int side = (int) Math.round(Math.sqrt(entries.size()));
        if (!keys.containsAll(given.keySet())
                || !given.getOrDefault("byrow", "F").matches("T|TRUE|F|FALSE")
                || side * side != entries.size()
                || Stream.of("nrow", "ncol")
                        .anyMatch(key -> !given.getOrDefault(key, "" + side).matches(side + "L?"))) {
            throw text.error("matrix(…) needs the entries of a square, and takes nrow, ncol and byrow. This one has "
                    + entries.size() + " entries");
        }
        boolean byRow = given.getOrDefault("byrow", "F").startsWith("T");
        return Vectors.of(side, i -> Vectors.of(side, j -> entries.get(byRow ? i * side + j : j * side + i)));
    }
}
