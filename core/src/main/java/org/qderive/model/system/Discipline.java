package org.qderive.model.system;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Fields;

/** The order in which a queue serves its customers. */
public enum Discipline {
    FCFS("in the order of their arrival"),
    LCFS("latest first, without interrupting a service"),
    LCFS_PREEMPTIVE("latest first, and an interrupted service is resumed"),
    PS("all at once, in equal shares");

    public static final String KEY = "discipline";

    /** How the customers are served. */
    public final String words;

    Discipline(String words) {
        this.words = words;
    }

    /** The one that a model names, if it does. */
    public static Optional<Discipline> in(Fields fields) {
        List<String> names = Stream.of(values()).map(Discipline::toString).toList();
        return fields.optional(KEY).map(node -> node.scalar("a discipline")).map(text -> {
            int position = names.indexOf(text.content()
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replace("fifo", "fcfs")
                    .replace("lifo", "lcfs"));
            if (position < 0) {
                throw text.error("unknown discipline " + Text.quote(text.content()) + ". "
                        + Suggestions.among(text.content(), names));
            }
            return values()[position];
        });
    }

    /** Whether a model serves all its customers at once, so that none waits, however many servers it has. */
    public static boolean isShared(Fields fields) {
        return in(fields).equals(Optional.of(PS));
    }

    /** Whether every service starts on arrival. */
    public boolean startsAtOnce() {
        return this == LCFS_PREEMPTIVE || this == PS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
