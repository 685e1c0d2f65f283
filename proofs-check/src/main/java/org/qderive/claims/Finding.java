package org.qderive.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.qderive.answer.Enclosure;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.study.Study;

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
        /**
         * This refutation of a model with some of its sizes fixed, as one of the model itself.
         *
         * @param proved the sizes for which the link does hold
         */
        Refuted where(Map<String, Expr> sizes, Optional<Expr> proved, Study study) {
            Map<String, Expr> point = new TreeMap<>(Name.ORDER);
            point.putAll(counterexample);
            List<Expr> equations = new ArrayList<>();
            sizes.forEach((name, value) -> {
                point.put(name, study.field().write(study.names().value(value.substitute(counterexample))));
                equations.add(Expr.of(Operator.EQUAL, Expr.name(name), value));
            });
            String words = "It fails for " + GivenValues.print(equations) + ". " + reason
                    + proved.map(range -> " It does hold where " + ExprPrinter.print(range) + ".")
                            .orElse("");
            return new Refuted(link, guard, words, point, left, right, gap, Optional.empty(), proved);
        }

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
