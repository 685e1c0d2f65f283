package org.qderive.math.dense;

/** Doubles are too coarse or too narrow for a problem. More precision would not help; another method does. */
public final class IllConditionedException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
