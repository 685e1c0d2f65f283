package org.qderive.verifier;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.qderive.math.algebra.Matrix;

/**
 * The hints that a certificate gives. Wrong ones can only get it rejected.
 *
 * @param precision the significant digits of the verifier's arithmetic
 * @param tables matrices of exact decimal fractions, by name
 */
public record Witnesses(int precision, Map<String, List<List<BigDecimal>>> tables) {
    List<Interval> row(String name, int width) {
        return table(name, 1, width, new Intervals(precision)).row(0);
    }

    /** The rows of a matrix, however many they are. */
    List<List<BigDecimal>> rows(String name, int width) {
        List<List<BigDecimal>> rows = tables.get(name);
        if (rows == null) {
            throw new Rejection("the witness '" + name + "' is missing");
        }
        Rejection.unless(
                rows.stream().allMatch(row -> row.size() == width),
                "the witness '" + name + "' must have " + width + " columns");
        return rows;
    }

    Matrix<Interval> table(String name, int height, int width, Intervals field) {
        List<List<BigDecimal>> rows = tables.get(name);
        if (rows == null) {
            throw new Rejection("the witness '" + name + "' is missing");
        }
        Rejection.unless(
                rows.size() == height && rows.stream().allMatch(row -> row.size() == width),
                "the witness '" + name + "' must be " + height + " by " + width);
        return Matrix.of(field, height, width, (i, j) -> Interval.at(rows.get(i).get(j)));
    }
}
