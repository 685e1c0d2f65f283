package org.qderive.family.rules;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A state of a model that is written as rules.
 *
 * @param level the value of the unbounded variable; 0 if there is none
 * @param phase the values of the others
 */
record Point(long level, List<Long> phase) {
    static final Comparator<List<Long>> PHASE_ORDER = (a, b) -> IntStream.range(0, a.size())
            .map(k -> a.get(k).compareTo(b.get(k)))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(0);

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
