package org.qderive.family.queue.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.InLevel;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.math.algebra.Echelon;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.StateReduction;

/** The linear equations for p_K, the vector at the top of the boundary, and the distribution that follows from their solution. */
public final class Boundary<T> {
    /** The levels from K on, in whatever form a solver has them. */
    public interface Tail<T> {
        /** p_{K+steps}. */
        List<T> level(BigInteger steps);

        /** H(z). */
        List<T> generating(T z);

        InLevel<T> closedForm();
    }

    private final Blocks<T> repeating;
    private final Field<T> field;
    private final LevelReduction<T> reduction;
    private final Moments<T> moments;
    private final Matrix<T> down;
    private final Matrix<T> local;
    private final Matrix<T> slope;
    private final Matrix<T> censored;

    /** @param reduction of the levels 0 to K */
    public Boundary(LevelReduction<T> reduction, Blocks<T> repeating, PhaseProcess<T> phases) {
        this.reduction = reduction;
        this.repeating = repeating;
        field = repeating.field();
        moments = new Moments<>(repeating, phases);
        down = repeating.down();
        local = repeating.localWithDiagonal();
        Matrix<T> change = repeating.local().subtract(reduction.watched());
        slope = change.subtract(Matrix.diagonal(field, Vectors.add(field, change.rowSums(), down.rowSums())));
        censored = local.subtract(slope);
    }

    /** r₀ + z·r₁, for a given p_K. */
    public List<Polynomial<T>> rightSide(List<T> top) {
        List<T> constant = down.timesOnLeft(top);
        List<T> linear = slope.timesOnLeft(top);
        return Vectors.of(top.size(), j -> Polynomial.of(field, List.of(constant.get(j), linear.get(j))));
    }

    /** The weights that give the total probability from p_K. */
    private List<T> mass() {
        return Vectors.add(field, reduction.massBelow(), moments.mass(down, slope));
    }

    /** p_K from the matrix G, which tells where each excursion above level K ends. */
    List<T> solve(Matrix<T> firstPassage) {
        List<T> weights =
                StateReduction.stationary(reduction.watched().add(repeating.up().multiply(firstPassage)));
        return Vectors.scale(field, weights, field.divide(field.one(), field.dot(weights, mass())));
    }

    /** The equations for p_K: that all probabilities sum to 1, and the root conditions. */
    public Echelon<T> solve(List<RootCondition<T>> conditions) {
        List<List<T>> equations = new ArrayList<>();
        equations.add(Vectors.concat(mass(), List.of(field.one())));
        conditions.forEach(condition -> equations.add(Vectors.concat(coefficients(condition), List.of(field.zero()))));
        return Echelon.of(field, down.height(), equations);
    }

    /**
     * The c for which a root condition says p_K·c = 0.
     *
     * <p>A root at 0 means that {@code down} is singular, and then r(z) does not see all of p_K. Such a condition is put
     * on the series from level K + 1 instead, whose right side is −p_K·(local − slope + z·up).
     */
    public List<T> coefficients(RootCondition<T> condition) {
        return condition.awayFromZero()
                ? Vectors.add(field, down.times(condition.constant()), slope.times(condition.linear()))
                : Vectors.add(
                        field,
                        censored.times(condition.constant()),
                        repeating.up().times(condition.linear()));
    }

    public LevelDistribution<T> distribution(List<T> top, Supplier<Tail<T>> tail) {
        return new Distribution(reduction.levelsFrom(top), tail);
    }

    private final class Distribution implements LevelDistribution<T> {
        private final List<List<T>> levels;
        private final Supplier<Tail<T>> tail;
        private final BigInteger top;

        Distribution(List<List<T>> levels, Supplier<Tail<T>> tail) {
            this.levels = levels;
            this.tail = tail;
            top = BigInteger.valueOf(levels.size() - 1L);
        }

        @Override
        public List<T> level(BigInteger level) {
            return level.compareTo(top) <= 0
                    ? levels.get(level.intValue())
                    : tail.get().level(level.subtract(top));
        }

        /** From any level m above the top, the right side is p_m·down + z·(p_m·local + p_{m+1}·down). */
        @Override
        public List<List<T>> binomialMoments(BigInteger from, int order) {
            List<T> first = level(from);
            List<T> linear = from.equals(top)
                    ? slope.timesOnLeft(first)
                    : Vectors.add(field, local.timesOnLeft(first), down.timesOnLeft(level(from.add(BigInteger.ONE))));
            return moments.upTo(order, down.timesOnLeft(first), linear);
        }

        @Override
        public List<T> generating(T z) {
            return tail.get().generating(z);
        }

        @Override
        public InLevel<T> closedForm() {
            return tail.get().closedForm();
        }
    }
}
