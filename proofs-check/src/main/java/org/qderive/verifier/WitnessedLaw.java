package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.number.Sign;
import org.qderive.queue.Blocks;
import org.qderive.queue.LevelLaw;
import org.qderive.queue.Qbd;

/** The steady state of a level-and-phase generator, enclosed by way of its witnesses. */
final class WitnessedLaw implements LevelLaw<Interval> {
    private final Intervals field;
    private final BigInteger top;
    private final Matrix<Interval> rate;
    private final Matrix<Interval> tail;
    private final List<List<Interval>> levels;

    WitnessedLaw(Qbd<Interval> generator, Witnesses witnesses, Intervals field) {
        this.field = field;
        top = BigInteger.valueOf(generator.top());
        Blocks<Interval> level = generator.repeating();
        requireNegativeDrift(
                level, witnesses.table("drift", 1, level.size(), field).row(0));
        Matrix<Interval> returns = level.up()
                .multiply(firstPassage(level, witnesses.table("first_passage", level.size(), level.size(), field)));
        rate = level.up()
                .multiply(MMatrices.inverse(MMatrices.negatedGenerator(
                        level.local().add(returns), level.down().rowSums())));
        tail = MMatrices.inverse(Matrix.identity(field, level.size()).subtract(rate));

        List<List<Interval>> unscaled = boundary(generator.boundary(), returns);
        Interval below = field.sum(Vectors.map(unscaled.subList(0, generator.top()), field::sum));
        Interval total = field.add(below, field.sum(tail.timesOnLeft(unscaled.get(generator.top()))));
        levels = Vectors.map(unscaled, vector -> Vectors.map(vector, entry -> field.divide(entry, total)));
    }

    /** Step 1: if level + w(phase) tends to fall in every phase, the level surely comes down, so G is stochastic. */
    private void requireNegativeDrift(Blocks<Interval> level, List<Interval> w) {
        List<Interval> change =
                level.up().add(level.localWithDiagonal()).add(level.down()).times(w);
        List<Interval> drift = Vectors.add(
                field,
                Vectors.subtract(field, level.up().rowSums(), level.down().rowSums()),
                change);
        Rejection.unless(
                drift.stream().allMatch(entry -> entry.sign() == Sign.NEGATIVE),
                "the witness 'drift' does not show that this model is stable");
    }

    /** Step 2: G is the least X ≥ 0 with down + local·X + up·X² ≤ 0, and its rows sum to 1. */
    private Matrix<Interval> firstPassage(Blocks<Interval> level, Matrix<Interval> x) {
        Matrix<Interval> residual = level.down()
                .add(level.localWithDiagonal().add(level.up().multiply(x)).multiply(x));
        Rejection.unless(
                all(x, Sign.NON_NEGATIVE) && all(residual, Sign.NON_POSITIVE),
                "the witness 'first_passage' is no upper bound on G for this model");
        List<Interval> excess = Vectors.subtract(field, x.rowSums(), Vectors.ones(field, x.height()));
        return Matrix.of(
                field,
                x.height(),
                x.width(),
                (i, j) -> new Interval(
                        field.subtract(x.get(i, j), excess.get(i)).low().max(BigDecimal.ZERO),
                        x.get(i, j).high()));
    }

    private static boolean all(Matrix<Interval> matrix, Sign sign) {
        return matrix.rows().stream()
                .flatMap(List::stream)
                .allMatch(entry -> entry.sign().implies(sign));
    }

    /** Step 3: watch the chain only at the top of the boundary, and then put the lower levels back. */
    private static List<List<Interval>> boundary(List<Blocks<Interval>> blocks, Matrix<Interval> returns) {
        Deque<Matrix<Interval>> descents = new ArrayDeque<>();
        Matrix<Interval> watched = blocks.get(0).local();
        for (int m = 1; m < blocks.size(); m++) {
            Matrix<Interval> up = blocks.get(m - 1).up();
            descents.push(blocks.get(m)
                    .down()
                    .multiply(MMatrices.inverse(MMatrices.negatedGenerator(watched, up.rowSums()))));
            watched = blocks.get(m).local().add(descents.getFirst().multiply(up));
        }
        Deque<List<Interval>> levels = new ArrayDeque<>(List.of(MMatrices.stationary(watched.add(returns))));
        descents.forEach(descent -> levels.push(descent.timesOnLeft(levels.getFirst())));
        return List.copyOf(levels);
    }

    Matrix<Interval> rate() {
        return rate;
    }

    /** Step 4: p_{K+j} = p_K·R^j. */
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
