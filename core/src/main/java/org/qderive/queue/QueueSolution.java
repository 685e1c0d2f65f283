package org.qderive.queue;

import org.qderive.algebra.Matrix;
import org.qderive.algebra.Polynomial;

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

    /** |A(z)|. */
    Polynomial<T> determinant();

    /** The number of roots of Q in |z| &lt; 1, with multiplicity. */
    int rootsInside();

    /** The number of roots of Q in |z| &gt; 1, with multiplicity. */
    int rootsOutside();

    /** The number of distinct roots of Q in (0, 1). */
    int rootsInUnitInterval();

    /** A root of Q in |z| &lt; 1, counted from 0 by real and then imaginary part. */
    T root(int index);

    /** A root of Q in |z| &gt; 1, counted likewise. */
    T pole(int index);

    /** The spectral radius of {@link #rateMatrix}. */
    T decay();

    /** Neuts's R, for which p_{m+1} = p_m R above the boundary. */
    Matrix<T> rateMatrix();

    /** Q(z) = |A(z)| / (z − 1). */
    default Polynomial<T> reducedDeterminant() {
        Polynomial<T> determinant = determinant();
        return determinant.quotient(
                Polynomial.vanishingAt(determinant.field(), determinant.field().one()));
    }
}
