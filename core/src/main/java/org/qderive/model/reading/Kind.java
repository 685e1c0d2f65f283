package org.qderive.model.reading;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.Model;

/** A way to write a model down: the value of {@code kind}, and what must be known of its keys before they are read. */
public interface Kind {
    String name();

    List<String> keys();

    /** The model that the keys describe, with its rates checked. */
    <T> Model<T> read(Fields fields, ModelReader<T> reading);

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

    /** The names that the kind's own keys make functions. */
    default Set<String> functions(Fields fields) {
        return Set.of();
    }
}
