package org.qderive.theory;

import java.util.Optional;
import org.qderive.family.Family;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.solver.Method;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.model.file.Source;
import org.qderive.study.Solver;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.theory.chain.ChainSolver;
import org.qderive.theory.general.GeneralSolver;
import org.qderive.theory.lattice.LatticeSolver;
import org.qderive.theory.mg1.Mg1Solver;
import org.qderive.theory.network.NetworkSolver;
import org.qderive.theory.population.PopulationSolver;
import org.qderive.theory.queue.QueueSolver;
import org.qderive.theory.semimarkov.SemiMarkovSolver;
import org.qderive.work.Work;

/** The solver of each family. */
public record Theories(Study study, Method method) implements Family.Cases<Formula, Solver> {
    /** A model, read and ready for questions. */
    public static Study study(Source source, Method method, Work work) {
        return new Study(source, study -> study.family().match(new Theories(study, method)), work);
    }

    public static Study study(Source source, Work work) {
        return study(source, Method.AUTO, work);
    }

    @Override
    public Solver queue(QueueModel<Formula> model) {
        return new QueueSolver(model, study, method);
    }

    @Override
    public Solver birthDeath(BirthDeathModel<Formula> model) {
        return new BirthDeathSolver(model, study, queue -> {
            QueueSolver solver = new QueueSolver(queue, study, Method.AUTO);
            return Optional.of(new BirthDeathSolver.InLevels(
                    () -> solver.times((goal, start) -> Optional.empty()),
                    precision -> solver.times(precision, (goal, start) -> Optional.empty())));
        });
    }

    @Override
    public Solver chain(ChainModel<Formula> model) {
        return new ChainSolver(model, study);
    }

    @Override
    public Solver lattice(LatticeModel<Formula> model) {
        return new LatticeSolver(model, study);
    }

    @Override
    public Solver semiMarkov(SemiMarkovModel<Formula> model) {
        return new SemiMarkovSolver(model, study);
    }

    @Override
    public Solver network(NetworkModel<Formula> model) {
        return new NetworkSolver(model, study);
    }

    @Override
    public Solver mg1(Mg1Model<Formula> model) {
        return new Mg1Solver(model, study);
    }

    @Override
    public Solver population(PopulationModel<Formula> model) {
        return new PopulationSolver(model, study);
    }

    @Override
    public Solver general(GeneralModel<Formula> model) {
        return new GeneralSolver(model, study);
    }
}
