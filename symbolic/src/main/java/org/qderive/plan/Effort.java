package org.qderive.plan;

import java.util.function.IntUnaryOperator;
import org.qderive.math.number.Precision;

/**
 * What precision costs a method.
 *
 * @param guardBits those that it is expected to lose, which the first attempt allows for
 * @param comparedDigits those to which two values are compared before they are said to agree
 * @param affordableBits those that it is worth spending on a value that may be zero, given the bits of the first attempt
 */
public record Effort(int guardBits, int comparedDigits, IntUnaryOperator affordableBits) {
    public static final Effort USUAL = new Effort(0, 60, first -> Math.max(8 * first, 8192));

    public Effort withGuardBits(int bits) {
        return new Effort(bits, comparedDigits, affordableBits);
    }

    public int bitsToCompare() {
        return bitsToCompare(Integer.MAX_VALUE);
    }

    /** The bits for a comparison that needs no more than some, and the guard bits. */
    public int bitsToCompare(int most) {
        return Math.min(most, Math.max(96, Precision.ofDigits(2 * comparedDigits))) + guardBits;
    }
}
