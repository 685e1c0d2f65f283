package org.qderive.theory;

import java.util.List;
import org.qderive.family.queue.solver.Algorithm;
import org.qderive.formula.Calculus;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Source;
import org.qderive.plan.Candidate;
import org.qderive.study.Study;
import org.qderive.study.Theory;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.theory.chain.ChainSolver;
import org.qderive.theory.general.GeneralSolver;
import org.qderive.theory.lattice.DriftSolver;
import org.qderive.theory.lattice.LatticeSolver;
import org.qderive.theory.lattice.SteadyWalk;
import org.qderive.theory.lattice.SubstitutionSolver;
import org.qderive.theory.lattice.TransformSolver;
import org.qderive.theory.mg1.Mg1Solver;
import org.qderive.theory.network.NetworkSolver;
import org.qderive.theory.population.PopulationSolver;
import org.qderive.theory.queue.QueueSolver;
import org.qderive.theory.semimarkov.SemiMarkovSolver;
import org.qderive.theory.system.DefinitionSolver;
import org.qderive.theory.system.StabilitySolver;
import org.qderive.theory.system.StateByState;
import org.qderive.variation.Variation;
import org.qderive.view.Views;
import org.qderive.work.Work;

/** Every method, in the order in which the planner tries them. */
public record Methods(Algorithm algorithm) implements Theory {
    private List<Method<?>> all() {
        return List.of(
                Method.of("the test for a steady state", Views::model, StabilitySolver::new),
                Method.presenting(
                        "the embedded chain of a semi-Markov process", Views::semiMarkov, SemiMarkovSolver::new),
                Method.presenting("the chain at departures", Views::mg1, Mg1Solver::new),
                Method.presenting("the transform of a general distribution", Views::general, GeneralSolver::new),
                Method.presenting("the product form of a network", Views::network, NetworkSolver::new),
                Method.presenting("the cuts of a birth–death process", Views::line, BirthDeathSolver::new)
                        .evenAfterLarge(),
                Method.presenting(
                        "levels and phases", Views::levels, (queue, study) -> new QueueSolver(queue, study, algorithm)),
                Method.presenting("a finite chain", Views::chain, ChainSolver::new),
                Method.presenting("the moment equations of affine rates", Views::affine, PopulationSolver::new),
                Method.presenting("a regeneration cycle", Views::lattice, LatticeSolver::new),
                Method.of("a linear Lyapunov function", Views::lattice, SteadyWalk::new),
                Method.of("substituting geometric terms", Views::lattice, SubstitutionSolver::new),
                Method.of("drift identities", Views::lattice, DriftSolver::new),
                Method.of("generating functions", Views::lattice, TransformSolver::new),
                Method.of("following the states", Views::system, StateByState::new),
                Method.of("its definition", Views::model, DefinitionSolver::new));
    }

    @Override
    public List<Candidate> methods(Study study) {
        return Vectors.map(all(), method -> method.on(study));
    }

    @Override
    public Calculus calculus(Study study) {
        return new Variation(study);
    }

    /** A model, read and ready for questions. */
    public static Study study(Source source, Algorithm algorithm, Work work) {
        return new Study(source, new Methods(algorithm), work);
    }

    public static Study study(Source source, Work work) {
        return study(source, Algorithm.AUTO, work);
    }
}
