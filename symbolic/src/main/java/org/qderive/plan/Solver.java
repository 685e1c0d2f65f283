package org.qderive.plan;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;

/** One method, set to work on one model. The interfaces that extend this one say what it can give. */
public interface Solver {
    /** The quantities that it may answer. */
    List<Signature> quantities();

    /**
     * Why it declines a call of one of those without trying, in the user's terms.
     *
     * @param exact whether a formula is wanted, and not digits
     */
    default Optional<String> objection(Expr.Quantity call, boolean exact) {
        return Optional.empty();
    }
}
