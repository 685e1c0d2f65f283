package org.qderive.verifier;

import java.util.List;
import java.util.function.Predicate;
import org.qderive.family.queue.Determinant;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.Support;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.number.Numeric;

/** What the witnesses prove of a queue. They say nothing of its determinant and its roots. */
record WitnessedQueue(
        QueueModel<Interval> model,
        Support<Interval> support,
        LevelDistribution<Interval> distribution,
        Witnesses witnesses,
        Intervals field)
        implements QueueSolution<Interval> {
    static WitnessedQueue of(QueueModel<Numeric> exact, Witnesses witnesses, Intervals field) {
        QueueModel<Interval> model = exact.map(field, field::rate);
        Support<Interval> support = new Support<>(model);
        Generator<Interval> generator = support.generator();
        if (generator.isFinite()) {
            Rejection.unless(!support.climbs(), "certificates do not cover infinitely many transient states");
            Descents descents = new Descents(generator.blocks());
            return new WitnessedQueue(
                    model,
                    support,
                    CutDistribution.finite(descents.from(MMatrices.stationary(descents.watched(), 0)), field),
                    witnesses,
                    field);
        }
        LevelDistribution<Interval> distribution = generator.settles()
                ? new MatrixGeometricDistribution(support, witnesses, field)
                : CutDistribution.witnessed(exact.generator(), generator, witnesses, field);
        return new WitnessedQueue(model, support, distribution, witnesses, field);
    }

    @Override
    public List<Interval> phases() {
        Matrix<Interval> rates =
                model.generator().phaseBlocks(model.isModulated()).phaseRates();
        List<Interval> weights =
                MMatrices.stationary(rates, Classes.of(rates).closed().get(0).get(0));
        return Vectors.map(weights, weight -> field.divide(weight, field.sum(weights)));
    }

    @Override
    public Matrix<Interval> rateMatrix() {
        if (distribution instanceof MatrixGeometricDistribution geometric) {
            return geometric.rate();
        }
        throw Intervals.unsupported("R where the steady state has no geometric tail");
    }

    /** The spectral radius of R is below x exactly when xI − R has a non-negative inverse. */
    @Override
    public Interval spectralRadius() {
        List<Interval> ends = witnesses.row("decay", 2);
        Predicate<Interval> above = x -> MMatrices.tryInverse(
                        Matrix.identity(field, rateMatrix().height()).scale(x).subtract(rateMatrix()))
                .isPresent();
        Rejection.unless(
                !above.test(ends.get(0)) && above.test(ends.get(1)),
                "the witness 'decay' does not enclose the decay rate");
        return new Interval(ends.get(0).low(), ends.get(1).high());
    }

    @Override
    public Determinant<Interval> determinant() {
        throw Intervals.unsupported("the determinant and its roots");
    }
}
