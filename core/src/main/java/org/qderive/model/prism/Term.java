package org.qderive.model.prism;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Text;

/** An expression or a property as it is written, before its names are looked up. */
sealed interface Term {
    /** The token at which a message about the term points. */
    Text token();

    /** A number, {@code true} or {@code false}. */
    record Literal(Text token) implements Term {}

    record Identifier(Text token) implements Term {}

    /** A label or the name of a property, with its quotes. */
    record Quoted(Text token) implements Term {}

    /** {@code !} or {@code -} before its operand. */
    record Prefix(Text token, Term operand) implements Term {}

    /** Operands with signs of one precedence between them, as in {@code a + b - c}. */
    record Infix(List<Term> operands, List<Text> signs) implements Term {
        @Override
        public Text token() {
            return operands.get(0).token();
        }
    }

    record Conditional(Term condition, Term yes, Term no) implements Term {
        @Override
        public Text token() {
            return condition.token();
        }
    }

    record Call(Text token, List<Term> arguments) implements Term {}

    /** One of the operators X, F, G, U, W and R of paths, or C, I and S of rewards. An interval of time is two bounds. */
    record Temporal(Text token, List<Bound> bounds, List<Term> operands) implements Term {}

    /**
     * P, S, R or T.
     *
     * @param rewards the name or the number of a reward structure
     */
    record Measure(Text token, Optional<Term> rewards, Optional<Bound> threshold, Term operand) implements Term {}

    /** Its token is the kind of the filter. */
    record Filtered(Text token, Term value, Optional<Term> states) implements Term {}

    /** A limit on a time or on a value, as in {@code <=5}. */
    record Bound(String sign, Term value) {}
}
