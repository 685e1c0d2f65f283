package org.qderive.certificate;

import java.util.List;
import java.util.function.IntFunction;
import org.qderive.Result;
import org.qderive.failure.UndecidedException;
import org.qderive.family.Family;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.lattice.solver.CertifiedLattice;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.solver.Method;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.study.Study;
import org.qderive.theory.lattice.LatticeSolver;
import org.qderive.theory.queue.QueueSolver;
import org.qderive.verifier.Witnesses;

/** For each family, how to find the witnesses of some results to a given number of digits. */
record WitnessSearch(Study study, List<Result> results) implements Family.Cases<Formula, IntFunction<Witnesses>> {

    private static UndecidedException none() {
        return new UndecidedException("this kind of model has no certificates");
    }

    @Override
    public IntFunction<Witnesses> queue(QueueModel<Formula> model) {
        QueueSolver solver = new QueueSolver(model, study, Method.AUTO);
        solver.certified().orElseThrow().requireSteadyState();
        return accuracy -> QueueWitnesses.of(solver.certifiedAt(Precision.ofDigits(2 * accuracy)), accuracy);
    }

    @Override
    public IntFunction<Witnesses> birthDeath(BirthDeathModel<Formula> model) {
        study.solver().requireSteadyState();
        return queue(study.field().allowance().within(Study.READING, model.asQueue()));
    }

    @Override
    public IntFunction<Witnesses> chain(ChainModel<Formula> model) {
        return accuracy -> {
            int bits = Precision.ofDigits(2 * accuracy);
            ChainModel<Numeric> chain = model.map(new NumericDomain(2 * bits + 256), Study.numbers(bits));
            return ChainWitnesses.of(study, chain, ChainQuantities.table(chain), results, accuracy);
        };
    }

    @Override
    public IntFunction<Witnesses> lattice(LatticeModel<Formula> model) {
        CertifiedLattice solver = new LatticeSolver(model, study).certified();
        return accuracy -> LatticeWitnesses.of(study, model, solver, results, accuracy);
    }

    @Override
    public IntFunction<Witnesses> semiMarkov(SemiMarkovModel<Formula> model) {
        return accuracy -> {
            SemiMarkovModel<Numeric> process = model.map(
                    new NumericDomain(Precision.ofDigits(4 * accuracy + 100)),
                    Study.numbers(Precision.ofDigits(2 * accuracy)));
            return ChainWitnesses.of(study, process.embedded(), process.table(), results, accuracy);
        };
    }

    @Override
    public IntFunction<Witnesses> network(NetworkModel<Formula> model) {
        throw none();
    }

    @Override
    public IntFunction<Witnesses> mg1(Mg1Model<Formula> model) {
        throw none();
    }

    @Override
    public IntFunction<Witnesses> population(PopulationModel<Formula> model) {
        throw none();
    }

    @Override
    public IntFunction<Witnesses> general(GeneralModel<Formula> model) {
        throw none();
    }
}
