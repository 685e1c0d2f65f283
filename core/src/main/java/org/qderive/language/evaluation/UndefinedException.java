package org.qderive.language.evaluation;

import org.qderive.failure.BadInputException;

/**
 * An expression that was asked for has no value, as where it divides by zero. Other bad input is wrong whatever the symbols are; this is about
 * the values at hand, so the other case of an {@code if} may well have one.
 */
public final class UndefinedException extends BadInputException {
    private static final long serialVersionUID = 1;

    public UndefinedException(String message) {
        super(message);
    }
}
