package org.qderive.model.file;

import java.util.List;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;

/** A piece of a model file. Scalars stay text, so {@code 0.1} is never a double and {@code on} never a truth. */
public sealed interface Node {
    /** The node's place, and a scalar's content. */
    Text text();

    record Scalar(Text text) implements Node {}

    record Sequence(Text text, List<Node> items) implements Node {}

    record Mapping(Text text, List<Entry> entries) implements Node {}

    record Entry(Text key, Node value) {}

    /**
     * The text of a scalar that is not blank.
     *
     * @param what the expected content, as in "a rate"
     */
    default Text scalar(String what) {
        if (!text().content().isBlank()) {
            return text();
        }
        throw expected(what);
    }

    default List<Node> sequence(String what) {
        if (this instanceof Sequence sequence) {
            return sequence.items;
        }
        throw expected(what);
    }

    default List<Entry> mapping(String what) {
        if (this instanceof Mapping mapping) {
            return mapping.entries;
        }
        throw expected(what);
    }

    private BadInputException expected(String what) {
        String scalar = text().content().isBlank() ? "nothing" : Text.quote(text().content());
        String found = this instanceof Sequence ? "a list" : this instanceof Mapping ? "keys and values" : scalar;
        return text().error("expected " + what + ", but found " + found);
    }
}
