package org.qderive.theory.lattice;

import java.util.List;
import java.util.Optional;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.TimeWords;
import org.qderive.plan.ExactSolver;
import org.qderive.study.Study;

/** A method that gives the steady-state means of a walk on a lattice in formulas. Every other steady-state quantity is defined by those. */
abstract class MeanSolver implements ExactSolver {
    final SteadyWalk walk;

    MeanSolver(Study study) {
        walk = SteadyWalk.of(study);
    }

    /**
     * The mean of a function that is not zero, once the walk is known to have a steady state.
     *
     * @param asked the lattice, with the names of the question
     * @throws UndecidedException with the reason, if this method does not give it
     */
    abstract Formula mean(List<Term> function, Symbols asked);

    static Optional<String> objectionToTimes(Expr.Quantity call) {
        return Optional.of("it knows only the steady state").filter(any -> TimeWords.isTimed(call));
    }

    @Override
    public List<Signature> quantities() {
        return List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY);
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        return objectionToTimes(call);
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return MeanQuantities.of((expression, names) -> {
            walk.requireSteadyState();
            Symbols asked = walk.symbols().in(names);
            List<Term> function = asked.terms(expression);
            return function.isEmpty() ? asked.field().zero() : mean(function, asked);
        });
    }
}
