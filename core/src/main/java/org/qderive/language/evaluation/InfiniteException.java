package org.qderive.language.evaluation;

import org.qderive.failure.NoResultException;

/** A value is +∞. No domain holds that, so it is an answer where it is all that was asked, and otherwise no result. */
public final class InfiniteException extends NoResultException {
    private static final long serialVersionUID = 1;

    public InfiniteException(String reason) {
        super("a value is infinite, since " + reason);
    }
}
