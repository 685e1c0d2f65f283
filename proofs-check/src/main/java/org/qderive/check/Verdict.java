package org.qderive.check;

import java.util.Map;
import java.util.Optional;

/** What became of a claim, or of one link of it. */
public sealed interface Verdict {
    /** The claim as it was written, or the link in the expression language. */
    String claim();

    String reason();

    /** It holds for all values that meet the assumptions and conditions, by the exact argument that the reason names. */
    record Proved(String claim, String reason) implements Verdict {}

    /**
     * It fails at a point that meets the assumptions and conditions.
     *
     * @param counterexample an exact value for each symbol, by name; empty if the claim is about numbers
     * @param left the left side there, in decimal
     * @param correction the true equation in the expression language, where there is a short one
     */
    record Refuted(
            String claim,
            String reason,
            Map<String, String> counterexample,
            String left,
            String right,
            Optional<String> correction)
            implements Verdict {}

    /** Neither a proof nor a counterexample was found. */
    record Undecided(String claim, String reason) implements Verdict {}
}
