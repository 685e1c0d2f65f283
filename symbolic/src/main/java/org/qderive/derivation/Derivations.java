package org.qderive.derivation;

import java.util.List;
import org.qderive.diagram.Diagrams;
import org.qderive.document.Document;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.queue.QueueModel;
import org.qderive.study.BirthDeathSolver;
import org.qderive.study.ChainSolver;
import org.qderive.study.Mg1Solver;
import org.qderive.study.NetworkSolver;
import org.qderive.study.PopulationSolver;
import org.qderive.study.QueueSolver;
import org.qderive.study.SemiMarkovSolver;
import org.qderive.study.Study;

/** Chooses the derivation for a model. */
public final class Derivations {
    private Derivations() {}

    public static Document of(Study study, int digits) {
        study.requireSettingsUsed(List.of());
        Document derivation = study.field().budget().within(Budget.FULL, () -> write(study, digits));
        return Diagrams.figure(study).map(derivation::withInFirstSection).orElse(derivation);
    }

    private static Document write(Study study, int digits) {
        if (study.solver() instanceof QueueSolver solver) {
            QueueModel<Formula> model = solver.queue().model();
            boolean constant = model.isModulated()
                    && model.generator().settles()
                    && model.generator().top() == 0
                    && !model.generator().repeating().blocks().up().isZero();
            return constant
                    ? new QueueDerivation(study, solver, digits).write()
                    : new LevelDerivation(study, solver, digits).write();
        }
        if (study.solver() instanceof ChainSolver solver) {
            return new ChainDerivation(study, solver, digits).write();
        }
        if (study.solver() instanceof BirthDeathSolver solver) {
            return new BirthDeathDerivation(study, solver, digits).write();
        }
        if (study.solver() instanceof NetworkSolver solver) {
            return new NetworkDerivation(study, solver, digits).write();
        }
        if (study.solver() instanceof SemiMarkovSolver solver) {
            return new SemiMarkovDerivation(study, solver, digits).write();
        }
        if (study.solver() instanceof Mg1Solver solver) {
            return new Mg1Derivation(study, solver, digits).write();
        }
        if (study.solver() instanceof PopulationSolver solver) {
            return new PopulationDerivation(study, solver, digits).write();
        }
        throw new IllegalArgumentException("no derivation for " + study.model());
    }
}
