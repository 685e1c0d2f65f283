package org.qderive.model;

import java.util.List;
import java.util.Set;

/** A way to write a model down: the value of {@code kind}, its keys, and how to read them. */
public interface Kind {
    String name();

    List<String> keys();

    /** The names that the kind itself gives a value, state by state, such as the level {@code m}. */
    default Set<String> variables(Fields fields) {
        return Set.of();
    }

    /** The entries that count something, so that the symbols in them are whole numbers. */
    default List<Node> counts(Fields fields) {
        return List.of();
    }

    <T> Model<T> read(Fields fields, Reading<T> reading);
}
