package org.qderive.family.queue;

import java.util.List;
import org.qderive.math.algebra.Matrix;

/** What a solver knows of a queue with phases, in some domain. Every quantity follows from this. */
public interface QueueSolution<T> {
    QueueModel<T> model();

    Support<T> support();

    /**
     * The steady state, on the levels of the support's generator.
     *
     * @throws NoResultException if there is no unique steady state
     */
    LevelDistribution<T> distribution();

    /** The stationary distribution of the phases of a modulated queue; for any other, of the states of the levels that repeat. */
    List<T> phases();

    Determinant<T> determinant();

    /** The spectral radius of {@link #rateMatrix}. */
    T spectralRadius();

    /** Neuts's R, for which p_{m+1} = p_m R above the boundary. */
    Matrix<T> rateMatrix();
}
