package org.qderive.queue;

import org.qderive.algebra.Matrix;

/** What a solver knows of a queue in some domain. Every quantity follows from this. */
public interface QueueSolution<T> {
    QueueModel<T> model();

    /**
     * The steady state.
     *
     * @throws NoResultException if there is no unique steady state
     */
    LevelLaw<T> law();

    /** The share of time in a phase. */
    T phase(int phase);

    /** The mean rate of moves up, far from the boundary. */
    T meanArrivalRate();

    /** The mean rate of moves down, far from the boundary. */
    T meanServiceRate();

    Determinant<T> determinant();

    /** The spectral radius of {@link #rateMatrix}. */
    T decay();

    /** Neuts's R, for which p_{m+1} = p_m R above the boundary. */
    Matrix<T> rateMatrix();
}
