package org.qderive.language.expression;

import java.util.function.Supplier;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.work.OutOfAllowanceException;

/**
 * Something that the user wrote, and where.
 *
 * @param origin a file's name, or a description such as {@code --set mu=2}
 * @param line counted from 1, or 0 where there are no lines
 * @param column of the first character, counted from 1
 */
public record Text(String content, String origin, int line, int column) {
    private static final int QUOTED_LENGTH = 60;

    /** Text that comes from no file, such as an argument on the command line. */
    public static Text of(String content) {
        return new Text(content, quote(content), 0, 1);
    }

    /** A user's text between quotes, cut short if it is long. */
    public static String quote(String text) {
        String plain = text.replaceAll("\\p{Cc}", " ");
        return "'" + (plain.length() > QUOTED_LENGTH ? plain.substring(0, QUOTED_LENGTH) + "…" : plain) + "'";
    }

    public Text withContent(String other) {
        return new Text(other, origin, line, column);
    }

    public String place() {
        return line == 0 ? origin : placeOf(0);
    }

    private String placeOf(int offset) {
        return origin + (line == 0 ? "" : ", line " + line) + ", column " + (column + offset);
    }

    public BadInputException error(String message) {
        return new BadInputException(message).at(place());
    }

    public BadInputException errorAt(int offset, String message) {
        return new BadInputException(message).at(placeOf(offset));
    }

    /** Does some work on this text, and blames the text for bad input that has no place of its own. */
    public <T> T blame(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException failure) {
            throw failure.at(place());
        } catch (OutOfAllowanceException failure) {
            throw failure.at(place());
        }
    }

    /** As {@link #blame}, and a failure to decide gets the place too. Both get some words on the occasion. */
    public <T> T blame(Supplier<String> occasion, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException failure) {
            throw failure.at(place() + occasion.get());
        } catch (OutOfAllowanceException failure) {
            throw failure.at(place() + occasion.get());
        } catch (UndecidedException failure) {
            throw new UndecidedException(place() + occasion.get() + ": " + failure.getMessage());
        }
    }
}
