package org.qderive.verifier;

import java.util.List;
import org.qderive.family.birthdeath.BirthDeathKind;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.StationaryQuantities;
import org.qderive.family.chain.ChainKind;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.LongRun;
import org.qderive.family.derived.DerivedQuantities;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.queue.ModulatedKind;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.family.queue.QbdKind;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.rules.RulesKind;
import org.qderive.family.semimarkov.SemiMarkovKind;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Numeric;
import org.qderive.model.file.Source;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.ModelReader;

/** The kinds of model that certificates cover, and their quantities as far as the witnesses enclose them. */
record WitnessedModels(
        ModelFile file, ModelReader<Numeric> reading, Evaluator<Interval> names, Witnesses witnesses, Intervals field) {
    /** The readers of the other kinds are not trusted, so to the verifier those kinds are unknown. */
    private static final List<Kind> KINDS = List.of(
            new ModulatedKind(),
            new QbdKind(),
            new RulesKind(),
            new BirthDeathKind(),
            new ChainKind(false),
            new ChainKind(true),
            new SemiMarkovKind());

    static ModelFile parse(Source source) {
        return ModelFile.parse(source, KINDS, true);
    }

    /** The quantities of a steady state, and their enclosures. */
    record Covered(List<Signature> signatures, Evaluator.Quantities<Interval> values) {
        static <S> Covered by(QuantityTable<S, Interval> table, S solution, Model<?> model) {
            return new Covered(table.signatures(), table.of(solution, model.labels()));
        }
    }

    Covered cover(Model<Numeric> model) {
        if (model instanceof QueueModel<Numeric> queue) {
            return Covered.by(
                    PhaseQuantities.table(queue.writtenRules()), WitnessedQueue.of(queue, witnesses, field), model);
        }
        if (model instanceof BirthDeathModel<Numeric> line) {
            WitnessedQueue queue = WitnessedQueue.of(BirthDeathKind.levels(file.fields(), reading), witnesses, field);
            return Covered.by(StationaryQuantities.table(), new WitnessedLine(new Line<>(line, names), queue), model);
        }
        if (model instanceof ChainModel<Numeric> chain) {
            return Covered.by(ChainQuantities.table(chain), longRun(chain.map(field, field::rate)), model);
        }
        if (model instanceof LatticeModel<Numeric> walk) {
            DerivedQuantities.Means<Interval> means = WitnessedLattice.of(walk.lattice(), file, witnesses, field)::mean;
            return Covered.by(DerivedQuantities.ofStates(walk.lattice().rules()), means, model);
        }
        if (model instanceof SemiMarkovModel<Numeric> process) {
            SemiMarkovModel<Interval> enclosed = process.map(field, field::rate);
            return Covered.by(enclosed.table(), longRun(enclosed.embedded()), model);
        }
        throw Intervals.unsupported("this kind of model");
    }

    private LongRun<Interval> longRun(ChainModel<Interval> chain) {
        return new LongRun<>(chain, field, new WitnessedChain(witnesses, field));
    }
}
