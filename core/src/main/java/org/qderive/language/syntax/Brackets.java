package org.qderive.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text where no bracket is open. */
public final class Brackets {
    private Brackets() {}

    /** The pieces between those uses of a character that are outside all brackets. */
    public static List<String> split(String text, char separator) {
        return split(text, Pattern.compile(Pattern.quote(String.valueOf(separator))));
    }

    /** The pieces between those matches of a pattern that start outside all brackets. It must not match nothing. */
    public static List<String> split(String text, Pattern separator) {
        List<String> pieces = new ArrayList<>();
        Matcher matcher = separator.matcher(text).useTransparentBounds(true);
        int start = 0;
        int depth = 0;
        for (int at = 0; at < text.length(); ) {
            if (depth == 0 && matcher.region(at, text.length()).lookingAt()) {
                pieces.add(text.substring(start, at));
                start = matcher.end();
                at = start;
            } else {
                depth += change(text.charAt(at++));
            }
        }
        pieces.add(text.substring(start));
        return pieces;
    }

    /** By how much a character changes the number of open brackets. */
    public static int change(char character) {
        return "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
    }
}
