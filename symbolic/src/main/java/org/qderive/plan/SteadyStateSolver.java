package org.qderive.plan;

import java.util.List;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;

/** A method that decides whether there is a steady state. If it cannot, it throws an {@link UndecidedException} with the reason. */
public interface SteadyStateSolver extends Solver {
    /**
     * Checks that there is a unique steady state, or makes that a condition on the symbols.
     *
     * @throws NoResultException if there is none
     */
    void requireSteadyState();

    /**
     * For a model with symbols, 1 exactly where it has a unique steady state, and else 0. This assumes nothing of the symbols.
     *
     * @throws NoResultException if it has none anywhere
     */
    Formula stability();

    /** What the formulas so far take for given that is no condition on the symbols, such as a finite moment. */
    default List<Expr> assumed() {
        return List.of();
    }
}
