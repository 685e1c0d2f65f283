package org.qderive.family;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qderive.failure.BadInputException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Source;

/** Kendall's notation, which is a short way to write the text of a model. */
public final class Kendall {
    private static final String COUNT = "([^/\\s]+)";
    private static final Pattern NOTATION = Pattern.compile(
            "([A-Z][A-Za-z]{0,2}[0-9]*|m)/([A-Z][A-Za-z]{0,2}[0-9]*|[md])/" + COUNT + "(?:/" + COUNT + ")?(/.*)?");
    private static final Pattern PLAIN_COUNT = Pattern.compile("-?[0-9]+(?:\\.[0-9]+)?|[A-Za-z][0-9]*|(?i:inf)|∞");

    private Kendall() {}

    /** Whether a text has the form A/S/c or A/S/c/K. */
    public static boolean resembles(String text) {
        Matcher parts = NOTATION.matcher(text);
        return parts.matches() && PLAIN_COUNT.matcher(parts.group(3)).matches();
    }

    /** The model, with the rates {@code lambda} and {@code mu}. */
    public static Source source(String notation) {
        Matcher parts = NOTATION.matcher(notation);
        if (!resembles(notation)
                || !parts.matches()
                || parts.group(5) != null
                || !parts.group(1).equalsIgnoreCase("M")
                || !(parts.group(4) == null
                        || PLAIN_COUNT.matcher(parts.group(4)).matches())) {
            throw unknown(notation);
        }
        String servers = count(parts.group(3));
        String capacity = count(Objects.requireNonNullElse(parts.group(4), "inf"));
        String room = capacity.equals("inf") ? "" : "capacity: " + capacity + "\n";
        String load = servers.equals("1") || servers.equals("inf") ? "mu" : "(" + servers + "*mu)";
        String title = "title: The " + notation.replace("inf", "∞") + " queue\n" + "load: lambda/" + load + "\n";
        if (parts.group(2).equalsIgnoreCase("D") && servers.equals("1")) {
            return new Source(
                    "kind: mg1\n" + title + "arrival: lambda\nservice: deterministic(1/mu)\n" + room,
                    notation,
                    List.of());
        }
        if (!parts.group(2).equalsIgnoreCase("M")
                || servers.equals(BirthDeathModel.LEVEL)
                || capacity.equals(BirthDeathModel.LEVEL)) {
            throw unknown(notation);
        }
        String busy = servers.equals("1") ? "" : servers.equals("inf") ? "n*" : "min(n, " + servers + ")*";
        return new Source(
                "kind: birth-death\n" + title + "birth: lambda\ndeath: " + busy + "mu\nservers: " + servers + "\n"
                        + room
                        + (capacity.equals("inf") || servers.equals("inf") || servers.equals("1")
                                ? ""
                                : "assume: [" + servers + " <= " + capacity + "]\n"),
                notation,
                List.of());
    }

    private static String count(String written) {
        return written.equalsIgnoreCase("inf") || written.equals("∞") ? "inf" : written;
    }

    private static BadInputException unknown(String notation) {
        return new BadInputException(
                        "Kendall's notation is read for M/M/c, M/M/c/K, M/D/1 and M/D/1/K, where c and K are whole numbers, letters other than n, or inf. Write any other queue as a model file")
                .at(Text.quote(notation));
    }
}
