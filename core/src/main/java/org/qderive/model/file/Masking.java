package org.qderive.model.file;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Hides from YAML the two things that it would misread: a pasted matrix, and the commas of a call such as min(m, 2) inside a
 * list. Their characters are moved to a range for private use, one for one, so every place in the text stays where it is.
 */
final class Masking {
    private static final char FIRST = '\uE000';
    private static final char COMMA = '\uE080';

    /** A comment or a quoted text, which is passed over; an opening bracket; or the place after a key where a matrix may start. */
    private static final Pattern START = Pattern.compile(
            "(?<!\\S)#.*+|\"[^\"\n]*+\"|(?<=[\\s\\[{,])'[^'\n]*+'|\\(|:(\\s++)(?=[\\[{$\\\\]|[acmnr][\\w.]*+\\()");

    private Masking() {}

    static String mask(String text) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        Matcher start = START.matcher(text);
        for (int from = 0; start.find(from); from = Math.max(copied, start.end())) {
            boolean matrix = start.group(1) != null;
            OptionalInt end = matrix
                    ? PastedMatrix.end(text, start.end())
                    : start.group().equals("(") ? closing(text, start.end()) : OptionalInt.empty();
            if (end.isPresent()) {
                String part = text.substring(start.end(), end.getAsInt());
                out.append(text, copied, start.start())
                        .append(
                                matrix
                                        ? ": " + shifted(part) + (start.group(1) + part).replaceAll("[^\n]", "")
                                        : "(" + part.replace(',', COMMA));
                copied = end.getAsInt() + (matrix && text.startsWith(";", end.getAsInt()) ? 1 : 0);
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    /** Where an open bracket is closed, if that is on its own line. */
    private static OptionalInt closing(String text, int from) {
        for (int at = from, open = 1; at < text.length() && text.charAt(at) != '\n'; at++) {
            open += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
            if (open == 0) {
                return OptionalInt.of(at + 1);
            }
        }
        return OptionalInt.empty();
    }

    private static String shifted(String matrix) {
        StringBuilder out = new StringBuilder();
        matrix.chars().forEach(c -> out.append((char) (c < COMMA - FIRST ? FIRST + c : c)));
        return out.toString();
    }

    /** @param listed whether the scalar is in a list in brackets, where (0,1) and (0, 1) are one name */
    static String unmask(String scalar, boolean listed) {
        StringBuilder out = new StringBuilder();
        (listed && scalar.indexOf(COMMA) >= 0 ? scalar.replaceAll(" *" + COMMA + " *", ", ") : scalar)
                .chars()
                .forEach(c -> out.append((char) (c == COMMA ? ',' : c >= FIRST && c < COMMA ? c - FIRST : c)));
        return out.toString();
    }
}
