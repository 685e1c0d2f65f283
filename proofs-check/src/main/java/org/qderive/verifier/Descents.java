package org.qderive.verifier;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.qderive.family.queue.Blocks;
import org.qderive.math.algebra.Matrix;

/** The levels up to a highest one, with the lower ones removed in turn. */
final class Descents {
    private final Deque<Matrix<Interval>> descents = new ArrayDeque<>();
    private Matrix<Interval> watched;

    Descents(List<Blocks<Interval>> levels) {
        watched = levels.get(0).local();
        for (int m = 1; m < levels.size(); m++) {
            Matrix<Interval> up = levels.get(m - 1).up();
            descents.push(levels.get(m)
                    .down()
                    .multiply(MMatrices.inverse(MMatrices.negatedGenerator(watched, up.rowSums()))));
            watched = levels.get(m).local().add(descents.getFirst().multiply(up));
        }
    }

    /** The rates within the highest level, when an excursion below it counts as one jump. */
    Matrix<Interval> watched() {
        return watched;
    }

    /** The vector of every level, from that of the highest. */
    List<List<Interval>> from(List<Interval> highest) {
        Deque<List<Interval>> levels = new ArrayDeque<>(List.of(highest));
        descents.forEach(descent -> levels.push(descent.timesOnLeft(levels.getFirst())));
        return List.copyOf(levels);
    }
}
