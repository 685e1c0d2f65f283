package org.qderive.model.file;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;

/** Tabs are read as spaces. Where a file indents with both, editors differ on what lines up, and that is said in place of a guess. */
final class Indentation {
    private static final Pattern INDENT = Pattern.compile("[ \t]*+");

    /** An item of a list that is one plain value. YAML would join to it a next line that starts further right. */
    private static final Pattern PLAIN_ITEM = Pattern.compile("[ \t]*+- [^:\\[{'\"|>-][^:]*+");

    private Indentation() {}

    private static String indent(String line) {
        Matcher start = INDENT.matcher(line);
        return start.lookingAt() && !line.isBlank() ? start.group() : "";
    }

    private static BadInputException mixed(String origin, int withTab, int withSpaces) {
        return new Text("", origin, withTab + 1, 1)
                .error("this line is indented with a tab, and line " + (withSpaces + 1)
                        + " with spaces, so they do not line up. Indent with spaces only");
    }

    /** For a text that is not valid YAML: fails if it indents in both ways, which is the likely cause. */
    static void requireOneKind(String text, String origin) {
        List<String> indents = text.lines().map(Indentation::indent).toList();
        OptionalInt tab = IntStream.range(0, indents.size())
                .filter(k -> indents.get(k).contains("\t"))
                .findFirst();
        OptionalInt spaces = IntStream.range(0, indents.size())
                .filter(k -> indents.get(k).matches(" +"))
                .findFirst();
        if (tab.isPresent() && spaces.isPresent()) {
            throw mixed(origin, tab.getAsInt(), spaces.getAsInt());
        }
    }

    /** Fails where the mixture would turn two items, such as 3 and 2, into the one value 3 - 2. */
    static void requireAlignedItems(String text, String origin) {
        List<String> lines = text.contains("\t") ? text.lines().toList() : List.of();
        for (int k = 1; k < lines.size(); k++) {
            String above = indent(lines.get(k - 1));
            String own = indent(lines.get(k));
            if (above.contains("\t") != own.contains("\t")
                    && PLAIN_ITEM.matcher(lines.get(k - 1)).matches()
                    && lines.get(k).startsWith("- ", own.length())
                    && TextCleanup.withoutTabs(own).length()
                            > TextCleanup.withoutTabs(above).length()) {
                throw own.contains("\t") ? mixed(origin, k, k - 1) : mixed(origin, k - 1, k);
            }
        }
    }
}
