package org.qderive.verifier;

import org.qderive.family.Family;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.LongRun;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.math.number.Numeric;
import org.qderive.model.reading.ModelFile;

/** For each family, its quantities as far as the witnesses enclose them. */
record WitnessedFamilies(ModelFile file, Evaluator<Interval> names, Witnesses witnesses, Intervals field)
        implements Family.Cases<Numeric, Evaluator.Quantities<Interval>> {
    private static Rejection uncovered() {
        return Intervals.unsupported("this kind of model");
    }

    private LongRun<Interval> longRun(ChainModel<Interval> chain) {
        return new LongRun<>(chain, field, new WitnessedChain(witnesses, field));
    }

    @Override
    public Evaluator.Quantities<Interval> queue(QueueModel<Numeric> model) {
        return PhaseQuantities.<Interval>table(model.rulebook())
                .of(WitnessedQueue.of(model, witnesses, field), model.labels());
    }

    @Override
    public Evaluator.Quantities<Interval> birthDeath(BirthDeathModel<Numeric> model) {
        WitnessedQueue queue = WitnessedQueue.of(model.asQueue().get(), witnesses, field);
        return LineQuantities.<Interval>stationary()
                .of(new WitnessedLine(new Line<>(model, names), queue), model.labels());
    }

    @Override
    public Evaluator.Quantities<Interval> chain(ChainModel<Numeric> model) {
        return ChainQuantities.<Interval>table(model).of(longRun(model.map(field, field::rate)), model.labels());
    }

    @Override
    public Evaluator.Quantities<Interval> lattice(LatticeModel<Numeric> model) {
        return LatticeModel.<Interval>table(model.lattice().rules())
                .of(WitnessedLattice.of(model.lattice(), file, witnesses, field)::mean, model.labels());
    }

    @Override
    public Evaluator.Quantities<Interval> semiMarkov(SemiMarkovModel<Numeric> model) {
        SemiMarkovModel<Interval> enclosed = model.map(field, field::rate);
        return enclosed.table().of(longRun(enclosed.embedded()), model.labels());
    }

    @Override
    public Evaluator.Quantities<Interval> network(NetworkModel<Numeric> model) {
        throw uncovered();
    }

    @Override
    public Evaluator.Quantities<Interval> mg1(Mg1Model<Numeric> model) {
        throw uncovered();
    }

    @Override
    public Evaluator.Quantities<Interval> population(PopulationModel<Numeric> model) {
        throw uncovered();
    }

    @Override
    public Evaluator.Quantities<Interval> general(GeneralModel<Numeric> model) {
        throw uncovered();
    }
}
