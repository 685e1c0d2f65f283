package org.qderive.queue;

import java.util.List;
import java.util.function.Function;
import org.qderive.algebra.Field;
import org.qderive.algebra.Vectors;

/**
 * The generator of a quasi-birth-and-death process. Every level above the boundary has the repeating blocks.
 *
 * @param boundary levels 0 to K, which may differ in size; level K has the phases and the up block of those above it
 */
public record Qbd<T>(List<Blocks<T>> boundary, Blocks<T> repeating) {
    /** K, the highest level of the boundary. */
    public int top() {
        return boundary.size() - 1;
    }

    public Blocks<T> level(int level) {
        return level <= top() ? boundary.get(level) : repeating;
    }

    public <S> Qbd<S> map(Field<S> target, Function<T, S> function) {
        return new Qbd<>(Vectors.map(boundary, level -> level.map(target, function)), repeating.map(target, function));
    }
}
