package org.qderive.family.rules;

import java.util.List;
import java.util.function.Supplier;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Parameters;

/**
 * A comparison that must hold in each reachable state that meets a condition.
 *
 * @param message the error otherwise, and its place. In it {@code {}} stands for the value of the left side, and the state
 */
record Assertion(Expr when, Expr comparison, Text message) {
    static Assertion read(Node node, Parameters<?> parameters) {
        Fields fields = new Fields(node, "an assertion, as in {that: n + k <= 5, else: too many}")
                .allowing(List.of("when", "that", "else"));
        Expr when = fields.optional("when")
                .map(condition -> parameters.parse(condition.scalar("a condition")))
                .orElse(Expr.of(Operator.TRUE));
        Expr comparison = parameters.parse(fields.required("that", "n + k <= 5").scalar("a comparison"));
        if (!when.isCondition() || !comparison.isComparison()) {
            throw node.text().error("an assertion takes a condition under 'when' and one comparison under 'that'");
        }
        return new Assertion(
                when, comparison, fields.required("else", "too many").scalar("a message"));
    }

    /**
     * Checks the assertion in the state to which an evaluator is bound.
     *
     * @param where that state, as in " in the state n = 3"
     */
    <T> void check(Evaluator<T> state, Supplier<String> where) {
        Domain<T> domain = state.domain();
        Supplier<String> occasion = () -> "," + where.get();
        boolean applies = domain.sign(message.blame(occasion, () -> state.value(when))) == Sign.POSITIVE;
        if (applies && message.blame(occasion, () -> fails(state))) {
            String value = domain.describe(state.value(comparison.operand(0)));
            throw message.error(message.content().replace("{}", value + where.get()));
        }
    }

    /** A comparison fails only if that is certain: for some values of its symbols it may hold. */
    <T> boolean fails(Evaluator<T> state) {
        Domain<T> domain = state.domain();
        T difference = domain.subtract(state.value(comparison.operand(0)), state.value(comparison.operand(1)));
        return domain.sign(difference)
                .excludes(((Expr.Operation) comparison).operator().sign());
    }
}
