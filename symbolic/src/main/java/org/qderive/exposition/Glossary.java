package org.qderive.exposition;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.qderive.document.Box;

/** The letters that a document brings in. Each is defined once, after the first display that needs it. */
final class Glossary {
    private final Map<Box, Box> definitions = new LinkedHashMap<>();
    private final Set<Box> wanted = new HashSet<>();
    private final Set<Box> defined = new HashSet<>();

    /** A letter to be defined when a display holds it. */
    void offer(Box letter, Box definition) {
        definitions.putIfAbsent(letter, definition);
    }

    /** A letter to be defined after the next display, since that or another definition needs it. */
    void require(Box letter, Box definition) {
        offer(letter, definition);
        wanted.add(letter);
    }

    /** The definitions that must follow these statements. One that begins with a letter defines that letter itself. */
    List<Box> after(List<Box> statements) {
        statements.forEach(statement -> statement.parts().stream().limit(1).forEach(defined::add));
        List<Box> fresh = definitions.entrySet().stream()
                .filter(entry -> wanted.contains(entry.getKey())
                        || statements.stream().anyMatch(statement -> statement.contains(entry.getKey())))
                .filter(entry -> defined.add(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        wanted.clear();
        return fresh;
    }
}
