package org.qderive.crosscheck;

import java.util.Map;
import java.util.stream.Collectors;
import org.qderive.math.number.Rational;
import org.qderive.work.StopException;

/**
 * A result that qderive derived disagrees with the model solved in numbers. No search or fallback catches this, so the
 * result is withheld and the user is told.
 */
public final class SelfCheckException extends StopException {
    private static final long serialVersionUID = 1;

    /** @param result what was about to be printed, as in "the formula for L" */
    public SelfCheckException(String result, Map<String, Rational> point) {
        super("qderive found a fault in itself, and withholds " + result + ": it fails when the model is solved with "
                + point.entrySet().stream()
                        .map(value -> value.getKey() + " = " + value.getValue())
                        .collect(Collectors.joining(", "))
                + ". Please report this with the model. Values given with --set do not depend on it");
    }
}
