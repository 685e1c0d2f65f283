package org.qderive.plan;

import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;

/**
 * What the planner is asked for.
 *
 * @param call a quantity; with none, whether there is a steady state
 * @param exact whether a formula is wanted, and not digits
 */
record Goal(Optional<Expr.Quantity> call, boolean exact) {
    static final Goal STEADY_STATE = new Goal(Optional.empty(), true);

    static Goal formula(Expr.Quantity call) {
        return new Goal(Optional.of(call), true);
    }

    static Goal digits(Expr.Quantity call) {
        return new Goal(Optional.of(call), false);
    }

    Optional<String> objectionOf(Solver solver) {
        return call.flatMap(quantity -> solver.objection(quantity, exact));
    }

    /** What a method would do for it, as in "finds a formula for L". */
    String sought() {
        return call.isEmpty() ? "decides " + this : "finds " + this;
    }

    /** A long call, or one in names that no text can spell, is one that a definition has made. */
    @Override
    public String toString() {
        return call.map(quantity -> {
                    String printed = ExprPrinter.print(quantity);
                    return (exact ? "a formula for " : "the digits of ")
                            + (printed.contains("#") || printed.length() > 80 ? quantity.name() + "(…)" : printed);
                })
                .orElse("whether there is a steady state");
    }
}
