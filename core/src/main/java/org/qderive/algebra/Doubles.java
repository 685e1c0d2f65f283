package org.qderive.algebra;

import java.util.Arrays;
import java.util.Optional;

/** Linear algebra in doubles, to guide searches. Nothing that is proved rests on it. */
public final class Doubles {
    private Doubles() {}

    /**
     * Solves a system whose matrix has no positive entry off its diagonal, and overwrites both arguments. There is no
     * result unless the matrix seems to have a non-negative inverse.
     */
    public static Optional<double[]> solvePositive(double[][] matrix, double[] right) {
        int n = right.length;
        for (int k = 0; k < n; k++) {
            if (!(matrix[k][k] > 0)) {
                return Optional.empty();
            }
            for (int i = k + 1; i < n; i++) {
                double factor = matrix[i][k] / matrix[k][k];
                for (int j = k + 1; j < n && factor != 0; j++) {
                    matrix[i][j] -= factor * matrix[k][j];
                }
                right[i] -= factor * right[k];
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int j = k + 1; j < n; j++) {
                right[k] -= matrix[k][j] * right[j];
            }
            right[k] /= matrix[k][k];
        }
        return Optional.of(right).filter(solution -> Arrays.stream(solution).allMatch(Double::isFinite));
    }
}
