package org.qderive.family.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A state of a model that is written as rules.
 *
 * @param level the value of the unbounded variable; 0 if there is none
 * @param phase the values of the others
 */
record Point(long level, List<Long> phase) {

    Point after(Move<?> move) {
        return new Point(level + move.jump(), move.phase());
    }

    /** The usual hash of a list of small numbers collides for most tuples. */
    @Override
    public int hashCode() {
        long hash = level;
        for (long value : phase) {
            hash = (hash + 1) * 0x9E3779B97F4A7C15L + value;
        }
        return Long.hashCode(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point that && level == that.level && phase.equals(that.phase);
    }
}
