package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The work of {@link Adjugate} modulo one prime. */
final class ModularImage {
    private final PrimeField field;
    private final long prime;
    private final long[][][] entries;
    private final int size;
    private final int width;

    /** @param rows a square matrix, with the constant columns to its right */
    ModularImage(PrimeField field, List<List<IntegerPolynomial>> rows) {
        this.field = field;
        prime = field.prime();
        size = rows.size();
        width = rows.get(0).size();
        entries = new long[size][width][];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < width; j++) {
                List<BigInteger> coefficients = rows.get(i).get(j).coefficients();
                entries[i][j] = new long[coefficients.size()];
                Arrays.setAll(entries[i][j], k -> field.reduce(coefficients.get(k)));
            }
        }
    }

    /** The coefficients of every result; empty if the determinant vanishes modulo this prime. */
    Optional<long[][]> interpolate(int count) {
        int[] points = new int[count];
        long[][] values = new long[count][];
        int found = 0;
        for (int point = 0; found < count; point++) {
            if (point - found >= count) {
                return Optional.empty();
            }
            long[] value = solveAt(point);
            if (value[0] != 0) {
                points[found] = point;
                values[found++] = value;
            }
        }
        long[] inverses = new long[points[count - 1] + 1];
        Arrays.setAll(inverses, field::inverse);
        long[][] results = new long[values[0].length][];
        Arrays.setAll(
                results,
                i -> newton(
                        points,
                        Arrays.stream(values).mapToLong(value -> value[i]).toArray(),
                        inverses));
        return Optional.of(results);
    }

    /** Divided differences, and then Newton's form multiplied out, both in place. */
    private long[] newton(int[] points, long[] values, long[] inverses) {
        for (int order = 1; order < points.length; order++) {
            for (int k = points.length - 1; k >= order; k--) {
                values[k] = (values[k] + prime - values[k - 1]) * inverses[points[k] - points[k - order]] % prime;
            }
        }
        for (int order = points.length - 2; order >= 0; order--) {
            for (int k = order; k < points.length - 1; k++) {
                values[k] = (values[k] + (prime - points[order]) * values[k + 1]) % prime;
            }
        }
        return values;
    }

    /** The determinant at a point, followed, unless it is zero, by the determinant times each solution. */
    private long[] solveAt(long point) {
        long[][] matrix = evaluate(point);
        long[] result = new long[1 + size * (width - size)];
        long determinant = triangulate(matrix);
        for (int i = size - 1; i >= 0 && determinant != 0; i--) {
            for (int above = 0; above < i; above++) {
                field.subtractMultiple(matrix[above], matrix[above][i], matrix[i], size);
            }
            for (int column = size; column < width; column++) {
                result[1 + (column - size) * size + i] = matrix[i][column] * determinant % prime;
            }
        }
        result[0] = determinant;
        return result;
    }

    private long[][] evaluate(long point) {
        long[][] matrix = new long[size][width];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < width; j++) {
                for (int k = entries[i][j].length - 1; k >= 0; k--) {
                    matrix[i][j] = (matrix[i][j] * point + entries[i][j][k]) % prime;
                }
            }
        }
        return matrix;
    }

    /** Brings the matrix to upper triangular form with a unit diagonal, and returns its determinant. */
    private long triangulate(long[][] matrix) {
        long determinant = 1;
        for (int k = 0; k < size; k++) {
            int row = k;
            while (matrix[row][k] == 0) {
                if (++row == size) {
                    return 0;
                }
            }
            long[] pivot = matrix[row];
            matrix[row] = matrix[k];
            matrix[k] = pivot;
            determinant = determinant * (row == k ? pivot[k] : prime - pivot[k]) % prime;
            long inverse = field.inverse(pivot[k]);
            for (int j = k; j < width; j++) {
                pivot[j] = pivot[j] * inverse % prime;
            }
            for (int below = k + 1; below < size; below++) {
                field.subtractMultiple(matrix[below], matrix[below][k], pivot, k);
            }
        }
        return determinant;
    }
}
