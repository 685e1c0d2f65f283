package org.qderive.language.evaluation;

import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.math.number.Sign;

/**
 * A value is +∞ or −∞, wherever the provisos of its evaluation so far hold. No domain has such a value, so it travels as an
 * exception, through the arithmetic of {@link ExtendedReals}.
 */
public final class InfiniteException extends NoResultException {
    private static final long serialVersionUID = 1;

    private final Sign sign;
    private final boolean printed;

    /** +∞, which is printed as {@code inf}. */
    public InfiniteException(String reason) {
        this("a value is infinite, since " + reason, Sign.POSITIVE, true);
    }

    private InfiniteException(String message, Sign sign, boolean printed) {
        super(message);
        this.sign = sign;
        this.printed = printed;
    }

    /** +∞, for a quantity that is then reported as having no result. */
    public static InfiniteException unprinted(String message) {
        return new InfiniteException(message, Sign.POSITIVE, false);
    }

    public Sign sign() {
        return sign;
    }

    public boolean isPrinted() {
        return printed;
    }

    /** This value times a number of some sign. Unless that sign is strict, the product has no value. */
    public NoResultException times(Sign factor) {
        return factor.isStrict()
                ? new InfiniteException(String.valueOf(getMessage()), sign.times(factor), printed)
                : withoutValue();
    }

    /** For an expression that has this value inside it, and need not be infinite itself. */
    public NoResultException withoutValue() {
        return new NoResultException(String.valueOf(getMessage()));
    }

    /** The result of some work that cannot go on with an infinite value. */
    public static <T> T excluded(Supplier<T> work) {
        try {
            return work.get();
        } catch (InfiniteException infinite) {
            throw infinite.withoutValue();
        }
    }
}
