package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.chain.Classes;
import org.qderive.expression.NumericDomain;
import org.qderive.germ.Germs;
import org.qderive.number.Numeric;
import org.qderive.number.Sign;
import org.qderive.queue.Blocks;
import org.qderive.queue.Determinant;
import org.qderive.queue.Generator;
import org.qderive.queue.LevelLaw;
import org.qderive.queue.ListedLaw;
import org.qderive.queue.QueueModel;
import org.qderive.queue.QueueSolution;
import org.qderive.queue.Support;

/** What the witnesses prove of a queue. They say nothing of its determinant and its roots. */
record WitnessedQueue(
        QueueModel<Interval> model,
        Support<Interval> support,
        LevelLaw<Interval> law,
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
                    ListedLaw.normalised(field, descents.from(MMatrices.stationary(descents.watched(), 0))),
                    witnesses,
                    field);
        }
        LevelLaw<Interval> law = generator.settles()
                ? new GeometricLaw(support, witnesses, field)
                : truncated(exact.generator(), generator, witnesses, field);
        return new WitnessedQueue(model, support, law, witnesses, field);
    }

    /** For rates that never settle: z^level·v falls at the rate δ·z^level or faster above the cut. */
    private static LevelLaw<Interval> truncated(
            Generator<Numeric> exact, Generator<Interval> generator, Witnesses witnesses, Intervals field) {
        List<Interval> given = witnesses.row("truncation", 3);
        List<Interval> weights =
                witnesses.row("weights", generator.next().orElseThrow().size());
        Function<Interval, Numeric> fraction =
                point -> field.rational(point).orElseThrow(() -> new Rejection("a witness is too large or too small"));
        Rejection.unless(
                Interval.all(weights, Sign.POSITIVE)
                        && Interval.all(
                                List.of(field.subtract(given.get(0), field.one()), given.get(1)), Sign.POSITIVE),
                "the witnesses 'truncation' and 'weights' need z > 1, δ > 0 and v > 0");
        Rejection.unless(
                given.get(2).low().abs().compareTo(BigDecimal.valueOf(2L * Generator.STATE_LIMIT / weights.size()))
                        <= 0,
                "the cut is past the limit on states");
        BigInteger cut = given.get(2).low().toBigInteger();
        Germs<Numeric> germs = new Germs<>(new NumericDomain(64));
        boolean falls = exact
                .variation()
                .orElseThrow()
                .drift(germs, fraction.apply(given.get(0)), Vectors.map(weights, fraction))
                .stream()
                .allMatch(drift ->
                        germs.sign(germs.add(drift, germs.constant(fraction.apply(given.get(1))))) == Sign.NEGATIVE);
        Rejection.unless(
                falls
                        && germs.from()
                                .filter(from -> generator.levelFrom(from).compareTo(cut) < 0)
                                .isPresent(),
                "the witnesses 'truncation' and 'weights' do not bound the high levels of this model");
        List<Blocks<Interval>> levels = Vectors.of(
                cut.intValue() + 1, m -> generator.level(BigInteger.valueOf(m)).blocks());
        Descents descents = new Descents(levels);
        Matrix<Interval> up = levels.get(cut.intValue()).up();
        return ListedLaw.truncated(
                field,
                MMatrices.inverse(MMatrices.negatedGenerator(descents.watched(), up.rowSums())).rows().stream()
                        .map(descents::from),
                generator.top(),
                given.get(0),
                up.times(Vectors.map(weights, weight -> field.divide(weight, given.get(1)))));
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
        if (law instanceof GeometricLaw geometric) {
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
