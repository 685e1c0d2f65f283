package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;

/** The tokens of a text in the PRISM language, with a position among them. */
final class Words {
    private static final Pattern SPACE = Pattern.compile(
            "(?<end>\\r\\n?|\\n)|[\\s\\p{Zs}\\p{Cf}]|//line (?<line>[1-9][0-9]{0,7}) of (?<origin>.++)\\n|//[^\\r\\n]*+");
    private static final Pattern TOKEN = Pattern.compile(
            "[A-Za-z_]\\w*+|[0-9]*\\.(?!\\.)[0-9]+(?:[eE][-+]?[0-9]{1,4})?|[0-9]+(?:[eE][-+]?[0-9]{1,4})?|\"[^\"\\n]*\"|<=>|=>|->|[<>!]=|\\.\\.|.",
            Pattern.DOTALL);
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]");
    private static final Pattern NUMBER = Pattern.compile("\\.?[0-9]");

    private final List<Text> all = new ArrayList<>();
    private final List<Integer> offsets = new ArrayList<>();
    private final String text;
    private int position;

    Words(Text source) {
        text = source.content();
        Matcher space = SPACE.matcher(text);
        Matcher token = TOKEN.matcher(text);
        String origin = source.origin();
        int line = source.line();
        int lineStart = 0;
        int at = 0;
        while (true) {
            while (space.region(at, text.length()).lookingAt()) {
                at = space.end();
                if (space.group("origin") != null) {
                    origin = space.group("origin");
                    line = Integer.parseInt(space.group("line"));
                    lineStart = at;
                } else if (space.group("end") != null) {
                    line += line > 0 ? 1 : 0;
                    lineStart = at;
                }
            }
            boolean more = token.region(at, text.length()).lookingAt();
            all.add(new Text(more ? token.group() : "", origin, line, at - lineStart + 1));
            offsets.add(at);
            if (!more) {
                return;
            }
            at = token.end();
        }
    }

    /** A comment and spaces, after which the next token has this place, whatever text it is put into. */
    static String directive(Text place) {
        return "\n//line " + place.line() + " of " + place.origin().replaceAll("\\R", " ") + "\n"
                + " ".repeat(place.column() - 1);
    }

    /** The next token, which is empty at the end. */
    Text peek() {
        return all.get(position);
    }

    /** Whether a token so many further on is one of some. */
    boolean is(int ahead, String... words) {
        return Arrays.asList(words)
                .contains(all.get(Math.min(position + ahead, all.size() - 1)).content());
    }

    boolean isEnd() {
        return position == all.size() - 1;
    }

    Text take() {
        Text token = peek();
        position += isEnd() ? 0 : 1;
        return token;
    }

    boolean accept(String... words) {
        boolean found = is(0, words);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw unexpected(Text.quote(word));
        }
    }

    Text name() {
        if (!NAME.matcher(peek().content()).lookingAt()) {
            throw unexpected("a name");
        }
        return take();
    }

    boolean isNumber() {
        return NUMBER.matcher(peek().content()).lookingAt();
    }

    boolean isQuoted() {
        return peek().content().length() > 1 && peek().content().startsWith("\"");
    }

    /** Whether the name of a property comes next, with its colon. */
    boolean isNaming() {
        return isQuoted() && is(1, ":");
    }

    /** Where the next token begins in the text. */
    int offset() {
        return offsets.get(position);
    }

    /** The text from an offset to the end of the last token that was taken. */
    String since(int offset) {
        return text.substring(
                offset,
                offsets.get(position - 1) + all.get(position - 1).content().length());
    }

    BadInputException unexpected(String wanted) {
        return peek().error(
                        "expected " + wanted + " but found " + (isEnd() ? "the end" : Text.quote(peek().content())));
    }
}
