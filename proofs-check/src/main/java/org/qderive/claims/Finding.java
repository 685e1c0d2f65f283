package org.qderive.claims;

import java.util.Map;
import java.util.Optional;
import org.qderive.expression.Expr;
import org.qderive.study.Enclosure;

/** What became of one link of a claim. */
public sealed interface Finding {
    Expr link();

    /** A sentence. */
    String reason();

    record Proved(Expr link, String reason) implements Finding {}

    /**
     * A link that fails.
     *
     * @param counterexample exact values by name, with a phase or state as its number
     * @param gap left minus right, where the sides are too close for a reader to compare
     */
    record Refuted(
            Expr link,
            String reason,
            Map<String, Expr> counterexample,
            Enclosure left,
            Enclosure right,
            Optional<Gap> gap,
            Optional<Correction> correction)
            implements Finding {}

    /** The left side and its excess over the right, each to a few digits. */
    record Gap(Enclosure left, Enclosure excess) {}

    record Undecided(Expr link, String reason) implements Finding {}
}
