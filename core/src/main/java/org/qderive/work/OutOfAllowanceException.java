package org.qderive.work;

import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;

/** Some algebra would cost more than is left for it. {@link Allowance#attempt} expects this; anywhere else it ends the work. */
public final class OutOfAllowanceException extends StopException {
    private static final long serialVersionUID = 1;

    private final BadInputException refusal;

    OutOfAllowanceException(BadInputException refusal) {
        super(String.valueOf(refusal.getMessage()));
        this.refusal = refusal;
    }

    /** This failure with its place in front, unless it names a place already. */
    public OutOfAllowanceException at(String place) {
        return new OutOfAllowanceException(refusal.at(place));
    }

    @Override
    public QderiveException explained() {
        return refusal;
    }
}
