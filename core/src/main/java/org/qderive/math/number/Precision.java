package org.qderive.math.number;

import java.util.function.IntFunction;
import org.qderive.failure.UndecidedException;
import org.qderive.work.Work;

/** Approximate, validate, double the precision. */
public final class Precision {
    private Precision() {}

    /** The bits that hold so many decimal digits. */
    public static int ofDigits(int digits) {
        return (int) Math.ceil(digits * Math.log(10) / Math.log(2));
    }

    /**
     * The result of the first attempt that is precise enough.
     *
     * @throws UndecidedException if the attempt at {@code limit} bits fails too
     */
    public static <T> T raise(int start, int limit, IntFunction<T> attempt) {
        for (int bits = start; ; bits = (int) Math.min(2L * bits, limit)) {
            Work.report("working out the digits");
            try {
                return attempt.apply(bits);
            } catch (ImpreciseException obstacle) {
                if (bits >= limit) {
                    throw new UndecidedException(
                            "could not " + obstacle.getMessage()
                                    + ", even at the highest precision that is affordable here. It may be exactly on the edge between two cases, or too near it");
                }
            }
        }
    }
}
