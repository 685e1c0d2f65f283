package org.qderive.family.lattice;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state: its phase, and the values of the coordinates in their order. */
public record Site(int phase, List<Long> values) {
    /** The sum of the coordinates. */
    public long height() {
        return values.stream().mapToLong(value -> value).sum();
    }

    /** The usual hash of a list of small numbers collides for most tuples. */
    @Override
    public int hashCode() {
        long hash = phase;
        for (long value : values) {
            hash = (hash + 1) * 0x9E3779B97F4A7C15L + value;
        }
        return Long.hashCode(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Site that && phase == that.phase && values.equals(that.values);
    }
}
