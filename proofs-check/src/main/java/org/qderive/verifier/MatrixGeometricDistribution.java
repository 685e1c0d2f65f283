package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.family.queue.Reach;
import org.qderive.family.queue.Support;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;

/** The steady state of a generator whose levels repeat, enclosed by way of its witnesses. */
final class MatrixGeometricDistribution implements LevelDistribution<Interval> {
    private final Intervals field;
    private final BigInteger top;
    private final Matrix<Interval> rate;
    private final Matrix<Interval> tail;
    private final List<List<Interval>> levels;

    MatrixGeometricDistribution(Support<Interval> support, Witnesses witnesses, Intervals field) {
        Generator<Interval> generator = support.generator();
        this.field = field;
        top = BigInteger.valueOf(generator.top());
        Blocks<Interval> level = generator.repeating().blocks();
        requireNegativeDrift(level, witnesses.row("drift", level.size()));
        Matrix<Interval> returns = level.up()
                .multiply(firstPassage(level, witnesses.table("first_passage", level.size(), level.size(), field)));
        rate = level.up()
                .multiply(MMatrices.inverse(MMatrices.negatedGenerator(
                        level.local().add(returns), level.down().rowSums())));
        tail = MMatrices.inverse(Matrix.identity(field, level.size()).subtract(rate));
        Descents descents = new Descents(generator.blocks());
        int recurrent = IntStream.range(0, level.size())
                .filter(state -> support.recurs(top, state))
                .findFirst()
                .orElseThrow();
        List<List<Interval>> unscaled =
                descents.from(MMatrices.stationary(descents.watched().add(returns), recurrent));
        Interval below = field.sum(Vectors.map(unscaled.subList(0, generator.top()), field::sum));
        Interval total = field.add(below, field.sum(tail.timesOnLeft(unscaled.get(generator.top()))));
        levels = Vectors.map(unscaled, vector -> Vectors.map(vector, entry -> field.divide(entry, total)));
    }

    /** If level + w(phase) tends to fall in every phase, the level surely comes down, so G is stochastic. */
    private void requireNegativeDrift(Blocks<Interval> level, List<Interval> w) {
        List<Interval> change =
                level.up().add(level.localWithDiagonal()).add(level.down()).times(w);
        List<Interval> drift = Vectors.add(
                field,
                Vectors.subtract(field, level.up().rowSums(), level.down().rowSums()),
                change);
        Rejection.unless(
                Interval.all(drift, Sign.NEGATIVE), "the witness 'drift' does not show that this model is stable");
    }

    /** G is the least X ≥ 0 with down + local·X + up·X² ≤ 0, its rows sum to 1, and it is 0 where no path leads. */
    private Matrix<Interval> firstPassage(Blocks<Interval> level, Matrix<Interval> x) {
        Matrix<Interval> residual = level.down()
                .add(level.localWithDiagonal().add(level.up().multiply(x)).multiply(x));
        Rejection.unless(
                x.rows().stream().allMatch(row -> Interval.all(row, Sign.NON_NEGATIVE))
                        && residual.rows().stream().allMatch(row -> Interval.all(row, Sign.NON_POSITIVE)),
                "the witness 'first_passage' is no upper bound on G for this model");
        List<Interval> excess = Vectors.subtract(field, x.rowSums(), Vectors.ones(field, x.height()));
        Reach reach = Reach.of(level);
        return Matrix.of(
                field,
                x.height(),
                x.width(),
                (i, j) -> reach.canLand(i, j)
                        ? new Interval(
                                field.subtract(x.get(i, j), excess.get(i)).low().max(BigDecimal.ZERO),
                                x.get(i, j).high())
                        : field.zero());
    }

    Matrix<Interval> rate() {
        return rate;
    }

    /** p_{K+j} = p_K·R^j. */
    @Override
    public List<Interval> level(BigInteger level) {
        return rate.powerOnLeft(
                levels.get(level.min(top).intValue()), level.subtract(top).max(BigInteger.ZERO));
    }

    @Override
    public List<List<Interval>> binomialMoments(BigInteger from, int order) {
        return Stream.iterate(tail.timesOnLeft(level(from)), moment -> tail.timesOnLeft(rate.timesOnLeft(moment)))
                .limit(order + 1L)
                .toList();
    }

    /** As (I + zR)·(I − z²R²)⁻¹, which has the right signs for a negative z too. */
    @Override
    public List<Interval> generating(Interval z) {
        Matrix<Interval> step = rate.scale(z);
        Matrix<Interval> identity = Matrix.identity(field, rate.height());
        return MMatrices.inverse(identity.subtract(step.multiply(step)))
                .timesOnLeft(identity.add(step).timesOnLeft(level(top)));
    }
}
