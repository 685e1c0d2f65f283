package org.qderive.certificate;

import java.util.List;
import java.util.function.IntFunction;
import org.qderive.Result;
import org.qderive.failure.UndecidedException;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.solver.Algorithm;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.study.Study;
import org.qderive.theory.lattice.LatticeSolver;
import org.qderive.theory.queue.QueueSolver;
import org.qderive.verifier.Witnesses;
import org.qderive.view.Views;

/** Finds the witnesses of some results to a given number of digits, for the structure that reading their model gives. */
record WitnessSearch(Study study, List<Result> results) {
    IntFunction<Witnesses> byAccuracy() {
        Views views = study.views();
        if (views.levels().isGiven()) {
            return queue(views.levels().get());
        }
        if (views.line().isGiven()) {
            study.requireSteadyState();
            return queue(views.levels().get());
        }
        if (views.chain().isGiven()) {
            return chain(views.chain().get());
        }
        if (views.lattice().isGiven()) {
            return accuracy -> LatticeWitnesses.of(study, LatticeSolver.certified(study), results, accuracy);
        }
        return semiMarkov(views.semiMarkov()
                .find()
                .orElseThrow(() -> new UndecidedException("this kind of model has no certificates")));
    }

    private IntFunction<Witnesses> queue(QueueModel<Formula> model) {
        QueueSolver solver = new QueueSolver(model, study, Algorithm.AUTO);
        solver.certified().orElseThrow().requireSteadyState();
        return accuracy -> QueueWitnesses.of(solver.certifiedAt(Precision.ofDigits(2 * accuracy)), accuracy);
    }

    private IntFunction<Witnesses> chain(ChainModel<Formula> model) {
        return accuracy -> {
            int bits = Precision.ofDigits(2 * accuracy);
            ChainModel<Numeric> chain = model.map(new NumericDomain(2 * bits + 256), Study.numbers(bits));
            return ChainWitnesses.of(study, chain, ChainQuantities.table(chain), results, accuracy);
        };
    }

    private IntFunction<Witnesses> semiMarkov(SemiMarkovModel<Formula> model) {
        return accuracy -> {
            SemiMarkovModel<Numeric> process = model.map(
                    new NumericDomain(Precision.ofDigits(4 * accuracy + 100)),
                    Study.numbers(Precision.ofDigits(2 * accuracy)));
            return ChainWitnesses.of(study, process.embedded(), process.table(), results, accuracy);
        };
    }
}
