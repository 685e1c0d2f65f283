package org.qderive.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A way to write a model down: the value of {@code kind}, its keys, and how to read them. */
public interface Kind {
    String name();

    List<String> keys();

    /** The name by which the rates know the number of customers, if the kind fixes one. */
    default Optional<String> level() {
        return Optional.empty();
    }

    /** The names that the kind itself gives a value, state by state. */
    default Set<String> variables(Fields fields) {
        return level().map(Set::of).orElse(Set.of());
    }

    /** The entries that count something, so that the symbols in them are whole numbers. */
    default List<Node> counts(Fields fields) {
        return List.of();
    }

    <T> Model<T> read(Fields fields, Reading<T> reading);
}
