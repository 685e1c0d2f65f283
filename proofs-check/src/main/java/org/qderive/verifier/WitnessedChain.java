package org.qderive.verifier;

import java.util.List;
import org.qderive.family.chain.ChainMethods;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Sign;

/** What the witnesses prove of a finite chain: the expected occupation times of its stays, and nothing that depends on time. */
record WitnessedChain(Witnesses witnesses, Intervals field) implements ChainMethods<Interval> {
    /** The stay surely ends, so A has a non-negative inverse, and lower·A ≤ start ≤ upper·A puts the times between the two. */
    @Override
    public List<Interval> times(Sojourn<Interval> stay) {
        if (stay.start().isEmpty()) {
            return List.of();
        }
        Matrix<Interval> bounds = witnesses.table(stay.name(), 2, stay.start().size(), field);
        Rejection.unless(
                Interval.all(stay.residual(bounds.row(0)), Sign.NON_NEGATIVE)
                        && Interval.all(stay.residual(bounds.row(1)), Sign.NON_POSITIVE),
                "the witness '" + stay.name() + "' does not enclose the mean times of this model");
        return Vectors.of(bounds.width(), i -> field.hull(bounds.get(0, i), bounds.get(1, i)));
    }

    @Override
    public Interval transition(int from, int to, Interval time) {
        throw Intervals.unsupported("P(t)");
    }

    @Override
    public Interval eigenvalue(int index) {
        throw Intervals.unsupported("eigenvalues");
    }

    @Override
    public Interval steps(int from, int to, Interval count) {
        throw Intervals.unsupported("the distribution after some steps");
    }
}
