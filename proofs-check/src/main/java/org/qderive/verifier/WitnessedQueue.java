package org.qderive.verifier;

import java.util.List;
import java.util.function.Predicate;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.queue.Determinant;
import org.qderive.queue.QueueModel;
import org.qderive.queue.QueueSolution;

/** What the witnesses prove of a queue. They say nothing of its determinant and its roots. */
record WitnessedQueue(QueueModel<Interval> model, WitnessedLaw law, Witnesses witnesses, Intervals field)
        implements QueueSolution<Interval> {
    @Override
    public Interval phase(int phase) {
        return phaseLaw().get(phase);
    }

    private List<Interval> phaseLaw() {
        List<Interval> weights =
                MMatrices.stationary(model.generator().repeating().phaseRates());
        return Vectors.map(weights, weight -> field.divide(weight, field.sum(weights)));
    }

    @Override
    public Interval meanArrivalRate() {
        return field.dot(phaseLaw(), model.generator().repeating().up().rowSums());
    }

    @Override
    public Interval meanServiceRate() {
        return field.dot(phaseLaw(), model.generator().repeating().down().rowSums());
    }

    @Override
    public Matrix<Interval> rateMatrix() {
        return law.rate();
    }

    /** The spectral radius of R is below x exactly when xI − R has a non-negative inverse. */
    @Override
    public Interval decay() {
        if (law.rate().isZero()) {
            return field.zero();
        }
        List<Interval> ends = witnesses.table("decay", 1, 2, field).row(0);
        Predicate<Interval> above = x -> MMatrices.tryInverse(
                        Matrix.identity(field, law.rate().height()).scale(x).subtract(law.rate()))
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
