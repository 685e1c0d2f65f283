package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;

/**
 * A command, translated.
 *
 * @param requirements those of the expressions in its updates, which count only where it is taken
 */
record Command(Text place, Expr guard, List<Update> updates, List<Requirement> requirements) {
    /** An expression, and where it was written. */
    record Placed(Text place, Expr expression) {}

    /** A probability or a rate, and the new value of each variable that changes. */
    record Update(Placed rate, Map<String, Placed> values) {}

    /** The sum of the probabilities or rates. Terms that cancel are left out, so that p and 1-p give 1 without any state. */
    Expr total() {
        List<Expr> terms = new ArrayList<>();
        for (Update update : updates) {
            Expr rate = update.rate.expression;
            for (Expr term : rate.is(Operator.ADD) ? rate.operands() : List.of(rate)) {
                if (!terms.remove(term.negated())) {
                    terms.add(term);
                }
            }
        }
        return Expr.sum(terms);
    }
}
