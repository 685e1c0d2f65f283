package org.qderive.claims;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.study.Enclosure;

/** What became of one link of a claim. */
public sealed interface Finding {
    /** What is claimed, without its guard. */
    Expr link();

    /** Where it is claimed, if not everywhere. */
    Optional<Expr> guard();

    /** A sentence. */
    String reason();

    record Proved(Expr link, Optional<Expr> guard, String reason) implements Finding {}

    /**
     * A link that fails.
     *
     * @param counterexample exact values by name, with a phase or state as its number
     * @param gap left minus right, where the sides are too close for a reader to compare
     * @param validity a range of levels within which the link is proved
     */
    record Refuted(
            Expr link,
            Optional<Expr> guard,
            String reason,
            Map<String, Expr> counterexample,
            Enclosure left,
            Enclosure right,
            Optional<Gap> gap,
            Optional<Correction> correction,
            Optional<Expr> validity)
            implements Finding {
        /** One side of a link, as a word if it is one and else in decimal. */
        public static String shown(Expr link, Enclosure side) {
            List<String> words =
                    Binding.of(link) == Binding.RELATION ? link.operand(0).words() : List.of("false", "true");
            return words.isEmpty()
                    ? side.decimal()
                    : words.get(side.exact().orElseThrow().numerator().intValue());
        }
    }

    /** The left side and its excess over the right, each to a few digits. */
    record Gap(Enclosure left, Enclosure excess) {}

    record Undecided(Expr link, Optional<Expr> guard, String reason) implements Finding {}
}
