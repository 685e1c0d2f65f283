package org.qderive.study;

import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Rational;

/**
 * A result that qderive derived disagrees with the model solved in numbers. No search or fallback catches this, so the
 * result is withheld and the user is told.
 */
public final class SelfCheckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param result what was about to be printed, as in "the formula for L" */
    public SelfCheckException(String result, Map<String, Rational> point) {
        super("qderive found a fault in itself, and withholds " + result + ": it fails when the model is solved with "
                + point.entrySet().stream()
                        .map(value -> value.getKey() + " = " + value.getValue())
                        .collect(Collectors.joining(", "))
                + ". Please report this with the model. Values given with --set do not depend on it");
    }

    /** The result of some work, where a fault of this kind reaches the caller as a result that is undecided. */
    public static <T> T reported(Supplier<T> work) {
        try {
            return work.get();
        } catch (SelfCheckException fault) {
            throw new UndecidedException(String.valueOf(fault.getMessage()));
        }
    }
}
