package org.qderive.work;

import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;

/**
 * Ends some work for a reason that is no fact about the model or the question. It is no {@link QderiveException}, so nothing
 * that looks for bad input or a missing result can take it for one; the {@link Supervisor} puts it into words for the caller.
 */
public abstract class StopException extends RuntimeException {
    private static final long serialVersionUID = 1;

    protected StopException(String message) {
        super(message);
    }

    /** What the caller of the API is told. */
    public QderiveException explained() {
        return new UndecidedException(String.valueOf(getMessage()));
    }
}
