package org.qderive.failure;

/** The model, an expression or an option is wrong, or lies past a stated limit. */
public non-sealed class BadInputException extends QderiveException {
    private static final long serialVersionUID = 1;

    private final boolean placed;

    public BadInputException(String message) {
        this(message, false);
    }

    BadInputException(String message, boolean placed) {
        super(message);
        this.placed = placed;
    }

    /** This failure with its place in front, unless it names a place already. */
    public final BadInputException at(String place) {
        return placed ? this : placed(place + ": " + getMessage());
    }

    BadInputException placed(String message) {
        return new BadInputException(message, true);
    }
}
