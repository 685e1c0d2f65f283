package org.qderive.theory.lattice;

import java.util.List;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.study.Study;

/** Tries a sum of geometric terms in each region, or a product of geometric distributions, in the balance equations. */
public final class SubstitutionSolver extends MeanSolver {
    private static final Signature DECAY = QueueQuantities.table().signature("decay");

    public SubstitutionSolver(Lattice lattice, Study study) {
        super(study);
    }

    @Override
    public List<Signature> quantities() {
        return Vectors.concat(super.quantities(), List.of(DECAY));
    }

    private ModalDistribution distribution() {
        return walk.distribution()
                .orElseThrow(() ->
                        new UndecidedException("the distribution is no sum of geometric terms, nor a product of such"));
    }

    @Override
    Formula mean(List<Term> function, Symbols asked) {
        return distribution().mean(function, asked);
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        Evaluator.Quantities<Formula> means = super.exact();
        return (call, names) -> {
            if (!DECAY.matches(call)) {
                return means.value(call, names);
            }
            walk.requireSteadyState();
            return distribution().decay();
        };
    }
}
