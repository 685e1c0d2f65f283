package org.qderive.study;

import org.qderive.birthdeath.BirthDeathModel;
import org.qderive.ctmc.ChainModel;
import org.qderive.ctmc.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.mg1.Mg1Model;
import org.qderive.model.Model;
import org.qderive.network.NetworkModel;
import org.qderive.population.PopulationModel;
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
        if (model instanceof NetworkModel<Formula> network) {
            return new NetworkSolver(network, study);
        }
        if (model instanceof SemiMarkovModel<Formula> process) {
            return new SemiMarkovSolver(process, study.field());
        }
        if (model instanceof Mg1Model<Formula> queue) {
            return new Mg1Solver(queue, study);
        }
        if (model instanceof PopulationModel<Formula> population) {
            return new PopulationSolver(population, study);
        }
        throw new IllegalArgumentException("no solver for " + model);
    }
}
