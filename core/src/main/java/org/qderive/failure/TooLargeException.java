package org.qderive.failure;

/** The input is well formed, but the work it asks for lies past a stated limit. */
public final class TooLargeException extends BadInputException {
    private static final long serialVersionUID = 1;

    public TooLargeException(String message) {
        super(message);
    }

    private TooLargeException(String message, boolean placed) {
        super(message, placed);
    }

    @Override
    BadInputException placed(String message) {
        return new TooLargeException(message, true);
    }
}
