package org.qderive.failure;

/** A refusal whose message is written for the user: what went wrong, where, and how to mend it. */
public abstract sealed class QderiveException extends RuntimeException
        permits BadInputException, NoResultException, UndecidedException {
    private static final long serialVersionUID = 1;

    QderiveException(String message) {
        super(message);
    }
}
