package org.qderive.study;

import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.ctmc.ChainModel;
import org.qderive.formula.Formula;
import org.qderive.model.Model;
import org.qderive.queue.QueueModel;

/** Chooses the solver for a model. */
final class Solvers {
    private Solvers() {}

    static Solver of(Model<Formula> model, Study study) {
        if (model instanceof QueueModel<Formula> queue) {
            return new QueueSolver(queue, study);
        }
        if (model instanceof ChainModel<Formula> chain) {
            return new ChainSolver(chain, study.field());
        }
        if (model instanceof BirthDeathModel<Formula> process) {
            return new BirthDeathSolver(process, study);
        }
        throw new IllegalArgumentException("no solver for " + model);
    }
}
