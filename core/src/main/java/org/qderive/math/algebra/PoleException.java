package org.qderive.math.algebra;

import org.qderive.failure.BadInputException;

/**
 * An operation has no value, as a division by zero has none. Inside a derivation that does not show that anything asked for
 * lacks one, since a closed form may be 0/0 where what it stands for is not.
 */
public final class PoleException extends BadInputException {
    private static final long serialVersionUID = 1;

    public PoleException(String message) {
        super(message);
    }
}
