package org.qderive.failure;

/** The quantity may well exist, but the engine found no proof of a value for it. */
public final class UndecidedException extends QderiveException {
    private static final long serialVersionUID = 1;

    public UndecidedException(String message) {
        super(message);
    }
}
