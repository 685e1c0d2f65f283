package org.qderive.failure;

/** The quantity does not exist: the model is unstable, its steady state is not unique, or a series diverges. */
public non-sealed class NoResultException extends QderiveException {
    private static final long serialVersionUID = 1;

    public NoResultException(String message) {
        super(message);
    }
}
