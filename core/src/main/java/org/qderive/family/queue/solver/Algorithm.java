package org.qderive.family.queue.solver;

import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Text;

/** How the certified solver treats the levels that repeat. Either way every digit is proved. */
public enum Algorithm {
    /** By roots for a few phases. For more by first passages, and by roots where that fails. */
    AUTO,

    /** From the exact determinant and its isolated roots. */
    ROOTS,

    /** From the matrix G, found in doubles and refined. */
    PASSAGE;

    private static final int MANY_PHASES = 10;

    public static Algorithm named(String name) {
        return Stream.of(values())
                .filter(method -> method.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "there is no method " + Text.quote(name) + ". Choose auto, roots or passage"));
    }

    boolean triesPassage(int phases) {
        return this == PASSAGE || (this == AUTO && phases >= MANY_PHASES);
    }
}
