package org.qderive.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;

/**
 * A cap on algebraic work, counted in operations on single terms. It is charged before the work is done, and does not
 * look at the clock, so the same input is refused on every machine, and quickly.
 */
public final class Allowance {
    /** For a result that was asked for. The system property {@code qderive.effort} multiplies it, by up to 1000. */
    public static final long FULL = 4_000_000 * Math.max(1, Math.min(1000, Long.getLong("qderive.effort", 1)));

    /** For a result that would only be a bonus. */
    public static final long SMALL = 250_000;

    private long left = FULL;

    /** What is left for a search, whatever allowances its steps are given. */
    private long ceiling = Long.MAX_VALUE;

    /**
     * Charges work that is about to be done.
     *
     * @throws OutOfAllowanceException if the allowance does not cover so much more
     */
    public void spend(double units) {
        Work.checkpoint();
        requireRoom(units);
        left -= (long) units;
        ceiling -= (long) units;
    }

    /**
     * Checks that work of about this size could be paid for.
     *
     * @throws OutOfAllowanceException if the allowance does not cover it
     */
    public void requireRoom(double units) {
        if (units > Math.min(left, ceiling)) {
            throw new OutOfAllowanceException(
                    new TooLargeException("the formulas are too large to expand: the limit is " + FULL / 1_000_000
                            + " million operations on terms for one result. Give some of the symbols values with --set NAME=VALUE,"
                            + " or all of them to get proved digits"));
        }
    }

    /** Does the work on an allowance of its own. */
    public <T> T within(long units, Supplier<T> task) {
        long before = left;
        left = units;
        try {
            return task.get();
        } finally {
            left = before;
        }
    }

    /** A value that is worked out once. If that fails for its size, it is not tried again without a larger allowance. */
    public <T> Supplier<T> once(Supplier<T> task) {
        List<T> value = new ArrayList<>(1);
        NavigableMap<Long, RuntimeException> failures = new TreeMap<>();
        return () -> {
            if (value.isEmpty()) {
                long room = Math.min(left, ceiling);
                Map.Entry<Long, RuntimeException> earlier = failures.ceilingEntry(room - room / 8);
                if (earlier != null) {
                    throw earlier.getValue();
                }
                try {
                    value.add(task.get());
                } catch (OutOfAllowanceException | TooLargeException failure) {
                    failures.put(room, failure);
                    throw failure;
                }
            }
            return value.get(0);
        };
    }

    /** The result of the work, unless it is too large for the allowance, lies past a fixed limit, or cannot be decided. */
    public <T> Optional<T> attempt(long units, Supplier<T> task) {
        try {
            return Optional.of(within(units, task));
        } catch (OutOfAllowanceException | TooLargeException | UndecidedException outOfReach) {
            return Optional.empty();
        }
    }

    /** As {@link #attempt}, for a search that makes attempts of its own: those count against its allowance too. */
    public <T> Optional<T> search(long units, Supplier<T> task) {
        long before = ceiling;
        long granted = Math.min(before, units);
        ceiling = granted;
        try {
            return attempt(units, task);
        } finally {
            ceiling = before - (granted - ceiling);
        }
    }
}
