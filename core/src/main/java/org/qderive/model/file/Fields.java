package org.qderive.model.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;

/** A mapping with fixed keys, in any letter case and each given once. */
public final class Fields {
    private final Text place;
    private final Map<String, Node.Entry> entries = new LinkedHashMap<>();

    /** @param what the expected content, for the message when the node is no mapping */
    public Fields(Node node, String what) {
        place = node.text();
        for (Node.Entry entry : node.mapping(what)) {
            Node.Entry earlier = entries.put(entry.key().content().strip().toLowerCase(Locale.ROOT), entry);
            if (earlier != null) {
                throw givenTwice(entry.key(), earlier.key());
            }
        }
    }

    public static BadInputException givenTwice(Text again, Text first) {
        return again.error(Text.quote(again.content()) + " is given twice"
                + (first.line() > 0 ? ", here and on line " + first.line() : "") + ". Remove one");
    }

    /** Entries whose keys are names, by the one spelling of each. */
    public static Map<String, Node.Entry> named(List<Node.Entry> entries) {
        Map<String, Node.Entry> named = new LinkedHashMap<>();
        for (Node.Entry entry : entries) {
            String name = Parser.nameIn(entry.key())
                    .orElseThrow(() -> entry.key()
                            .error(Text.quote(entry.key().content())
                                    + " is not a name. A name is letters and then perhaps a subscript, as in mu1"));
            Node.Entry earlier = named.put(name, entry);
            if (earlier != null) {
                throw givenTwice(entry.key(), earlier.key());
            }
        }
        return named;
    }

    /** These fields, once it is checked that there is no key but the allowed ones. */
    public Fields allowing(List<String> allowed) {
        entries.forEach((key, entry) -> {
            if (!allowed.contains(key)) {
                throw entry.key()
                        .error("unknown key " + Text.quote(entry.key().content()) + ". "
                                + Suggestions.among(key, allowed));
            }
        });
        return this;
    }

    public Optional<Node> optional(String key) {
        return Optional.ofNullable(entries.get(key)).map(Node.Entry::value);
    }

    /**
     * The value of a key that must be there.
     *
     * @param example a value that the key might have, for the message when it is missing
     */
    public Node required(String key, String example) {
        return optional(key)
                .orElseThrow(() ->
                        place.error("the key '" + key + "' is missing. Add it, as in '" + key + ": " + example + "'"));
    }
}
