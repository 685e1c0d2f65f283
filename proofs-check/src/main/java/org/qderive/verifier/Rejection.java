package org.qderive.verifier;

/** The reason why a certificate, or one of its results, is not proved. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    Rejection(String reason) {
        super(reason);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Rejection(reason);
        }
    }
}
