package org.qderive.study;

import java.util.List;
import java.util.Optional;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.formula.Formula;
import org.qderive.number.Numeric;

/** One family of solvers, bound to one model. A new family is one more of these, and one line in {@link Solvers}. */
public interface Solver {
    Evaluator.Quantities<Formula> exact();

    /** The quantities in balls, for a model without symbols. */
    Evaluator.Quantities<Numeric> enclosed(int precision);

    /**
     * Checks that there is a unique steady state, or makes that a condition on the symbols.
     *
     * @throws NoResultException if there is none
     */
    void requireSteadyState();

    /** What {@code solve} prints when nothing is asked for. */
    List<Expr> usualMeasures();

    /** The states of a queue, over which its quantities are means. */
    default Optional<States> states() {
        return Optional.empty();
    }

    /** Where the answers to these questions may mislead; with no question, where any answer may. */
    default List<String> warnings(List<Question> questions) {
        return List.of();
    }

    /** The bits that the solver is expected to lose, which the first attempt allows for. */
    default int guardBits() {
        return 0;
    }

    /** The bits that it is worth spending on a value that may be zero, however few digits are asked for. */
    default int affordableBits() {
        return 8192;
    }

    /** Whether a quantity exists only where there is a steady state. */
    default boolean needsSteadyState(String quantity) {
        return true;
    }
}
