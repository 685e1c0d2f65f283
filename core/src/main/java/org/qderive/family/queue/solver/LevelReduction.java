package org.qderive.family.queue.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Floating;
import org.qderive.math.markov.StateReduction;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Numeric;
import org.qderive.work.Work;

/**
 * Removes the levels from 0 upwards, which leaves the highest as the only unknown. The cost is linear in their number
 * (Gaver, Jacobs and Latouche 1984).
 */
public final class LevelReduction<T> {
    private final List<Matrix<T>> descents;
    private final Matrix<T> watched;

    private LevelReduction(List<Matrix<T>> descents, Matrix<T> watched) {
        this.descents = descents;
        this.watched = watched;
    }

    /** Reduces the levels of a generator in which every state leads to the highest of them. */
    public static <T> LevelReduction<T> of(List<Blocks<T>> levels) {
        List<Matrix<T>> descents = new ArrayList<>();
        Matrix<T> rates = levels.get(0).local();
        for (int m = 1; m < levels.size(); m++) {
            Work.report("reducing the levels", m, levels.size());
            Matrix<T> up = levels.get(m - 1).up();
            Matrix<T> descent =
                    StateReduction.occupation(rates, up.rowSums(), levels.get(m).down());
            descents.add(descent);
            rates = levels.get(m).local().add(descent.multiply(up)).withoutDiagonal();
        }
        return new LevelReduction<>(descents, rates);
    }

    /** As {@link #of}, in balls whose precision need not grow with the number of levels. The rates are fractions. */
    static LevelReduction<Numeric> enclosing(List<Blocks<Numeric>> levels, NumericDomain domain) {
        Floating floating = new Floating(
                domain.precision(), levels.stream().mapToLong(Blocks::size).sum());
        LevelReduction<Ball> rounded = of(Vectors.map(levels, level -> level.map(floating, floating::rate)));
        return new LevelReduction<>(
                Vectors.map(rounded.descents, descent -> descent.map(domain, floating::enclose)),
                rounded.watched.map(domain, floating::enclose));
    }

    /** This reduction, with its matrices over another field of the same numbers. */
    LevelReduction<T> over(Field<T> field) {
        return new LevelReduction<>(descents, watched.map(field, rate -> rate));
    }

    /** The steady state, if these are all the levels and all their states are recurrent. */
    public LevelDistribution<T> distribution(Domain<T> domain) {
        return ListedDistribution.normalised(domain, levelsFrom(StateReduction.stationary(watched)));
    }

    /** The rates within the highest level, when an excursion below it counts as one jump. */
    public Matrix<T> watched() {
        return watched;
    }

    /** The weights that give the probability of all lower levels from the vector of the highest. */
    public List<T> massBelow() {
        Field<T> field = watched.field();
        List<T> mass = Collections.nCopies(
                descents.isEmpty() ? watched.height() : descents.get(0).width(), field.zero());
        for (Matrix<T> descent : descents) {
            mass = descent.times(Vectors.add(field, mass, Vectors.ones(field, mass.size())));
        }
        return mass;
    }

    /** The vector of every level, from that of the highest. */
    public List<List<T>> levelsFrom(List<T> highest) {
        Deque<List<T>> levels = new ArrayDeque<>(List.of(highest));
        for (int m = descents.size() - 1; m >= 0; m--) {
            levels.addFirst(descents.get(m).timesOnLeft(levels.getFirst()));
        }
        return List.copyOf(levels);
    }
}
