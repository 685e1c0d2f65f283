package org.qderive.exposition;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.language.expression.Expr;
import org.qderive.shortform.ShortForm;

/** The letters that a document brings in. Each is defined once, after the first display that needs it. */
final class Glossary {
    private final Author author;
    private final Map<String, ShortForm.Definition> parts = new LinkedHashMap<>();
    private final Set<String> wanted = new HashSet<>();
    private final Set<Box> defined = new HashSet<>();

    Glossary(Author author) {
        this.author = author;
    }

    /** A letter to be defined when a display holds it. */
    void offer(ShortForm.Definition part) {
        parts.putIfAbsent(part.name(), part);
    }

    /** A letter to be defined after the next display, since that or another definition needs it. */
    void require(ShortForm.Definition part) {
        offer(part);
        wanted.add(part.name());
    }

    /** The parts that must follow these statements. One that begins with a letter defines that letter itself. */
    List<ShortForm.Definition> after(List<Box> statements) {
        statements.forEach(statement -> statement.parts().stream().limit(1).forEach(defined::add));
        List<ShortForm.Definition> fresh = parts.values().stream()
                .filter(part -> wanted.contains(part.name())
                        || statements.stream().anyMatch(statement -> statement.contains(letter(part))))
                .filter(part -> defined.add(letter(part)))
                .toList();
        wanted.clear();
        return fresh;
    }

    private Box letter(ShortForm.Definition part) {
        return author.set(Expr.name(part.name()));
    }
}
