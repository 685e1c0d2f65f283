package org.qderive.math.number;

/** A ball was too wide for what was asked of it. More precision may help. */
public final class ImpreciseException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param obstacle what could not be settled, as a phrase that can follow "could not" */
    public ImpreciseException(String obstacle) {
        super(obstacle, null, false, false);
    }
}
