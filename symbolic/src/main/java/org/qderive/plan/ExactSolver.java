package org.qderive.plan;

import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;

/** A method that gives formulas. Where it finds none, it throws an {@link UndecidedException} with the reason. */
public interface ExactSolver extends Solver {
    Evaluator.Quantities<Formula> exact();
}
