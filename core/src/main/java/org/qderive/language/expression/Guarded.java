package org.qderive.language.expression;

import java.util.Optional;

/** A claim that is made only where a condition holds. As an expression it is {@code not guard or claim}. */
public record Guarded(Expr guard, Expr claim) {
    public static Optional<Guarded> of(Expr expression) {
        return Optional.of(expression)
                .filter(either -> either.is(Operator.OR)
                        && either.operands().size() == 2
                        && either.operand(0).is(Operator.NOT))
                .map(either -> new Guarded(either.operand(0).operand(0), either.operand(1)));
    }

    public Expr expression() {
        return Expr.of(Operator.OR, Expr.of(Operator.NOT, guard), claim);
    }
}
