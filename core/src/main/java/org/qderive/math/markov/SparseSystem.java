package org.qderive.math.markov;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.qderive.work.Work;

/**
 * Approximate solutions in doubles, for a large sparse M-matrix A: BiCGSTAB (van der Vorst 1992), preconditioned by
 * {@link IncompleteFactors}. Nothing is proved of them; the caller takes exact residuals.
 */
public final class SparseSystem {
    /** What the factors drop, from the cheapest to the best. Better ones are made only when the iteration is slow. */
    private static final double[] DROPPED = {Double.POSITIVE_INFINITY, 1e-3, 1e-5};

    /** The most entries of the factors, for each of the matrix and in all. On a plane they suffice for the best. */
    private static final double FILL = 30;

    private static final double ENTRY_LIMIT = 8e7;
    private static final double TOLERANCE = 1e-13;
    private static final int PATIENCE = 100;
    private static final int ITERATIONS = 500;

    private final SparseMatrix matrix;
    private IncompleteFactors factors;
    private int tried = 1;

    private SparseSystem(SparseMatrix matrix) {
        this.matrix = matrix;
        factors = IncompleteFactors.of(matrix, DROPPED[0], Double.POSITIVE_INFINITY)
                .orElseThrow();
    }

    /** The system A·x = b, for functions of the state. */
    public static SparseSystem backward(SparseMatrix matrix) {
        return new SparseSystem(matrix);
    }

    /** The system x·A = b, for the times in the states. */
    public static SparseSystem forward(SparseMatrix matrix) {
        return new SparseSystem(matrix.transpose());
    }

    /** The last iterate that is finite. */
    public double[] solve(double[] b) {
        return solve(b, TOLERANCE);
    }

    /** The same, if it is enough that the residual shrinks by some factor. */
    double[] solve(double[] b, double factor) {
        double goal = Math.pow(Math.max(factor, TOLERANCE), 2) * dot(b, b);
        double[] x = new double[b.length];
        while (tried < DROPPED.length) {
            if (iterate(b, x, goal, PATIENCE)) {
                return x;
            }
            Optional<IncompleteFactors> better =
                    IncompleteFactors.of(matrix, DROPPED[tried], Math.min(ENTRY_LIMIT, FILL * matrix.count()));
            tried = better.isPresent() ? tried + 1 : DROPPED.length;
            factors = better.orElse(factors);
            Arrays.fill(x, 0);
        }
        iterate(b, x, goal, ITERATIONS);
        return x;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** Some steps of the simplest iteration. For a right side that is not negative they rise towards the solution, and show its shape. */
    double[] sketch(double[] b, int steps) {
        double[] x = new double[b.length];
        double[] residual = b.clone();
        double[] step = new double[b.length];
        double[] image = new double[b.length];
        for (int k = 0; k < steps; k++) {
            Work.checkpoint();
            factors.solve(residual, step);
            matrix.times(step, image);
            add(x, 1, step);
            add(residual, -1, image);
        }
        return x;
    }

    /** Turns zeros into a solution, and tells whether so many rounds were enough. */
    private boolean iterate(double[] b, double[] x, double goal, int rounds) {
        double[] residual = b.clone();
        double[] direction = b.clone();
        double[] step = new double[b.length];
        double[] image = new double[b.length];
        double[] secondImage = new double[b.length];
        double[] shadow = new SplittableRandom(1).doubles(b.length).toArray();

        double agreement = dot(shadow, residual);
        for (int round = 0; round < rounds && dot(residual, residual) > goal; round++) {
            Work.checkpoint();
            factors.solve(direction, step);
            matrix.times(step, image);
            double alpha = agreement / dot(shadow, image);
            if (!Double.isFinite(alpha)) {
                break;
            }
            add(x, alpha, step);
            add(residual, -alpha, image);
            factors.solve(residual, step);
            matrix.times(step, secondImage);
            double omega = dot(secondImage, residual) / dot(secondImage, secondImage);
            if (!Double.isFinite(omega)) {
                break;
            }
            add(x, omega, step);
            add(residual, -omega, secondImage);
            double before = agreement;
            agreement = dot(shadow, residual);
            double beta = agreement / before * alpha / omega;
            for (int i = 0; i < direction.length; i++) {
                direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
            }
        }

        return dot(residual, residual) <= goal;
    }
}
