package org.qderive.math.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.math.number.Rational;

/** Linear programs in exact fractions, by the dual simplex method. */
public final class Simplex {
    private static final int PIVOT_LIMIT = 2000;

    private Simplex() {}

    /**
     * The cheapest x ≥ 0 that meets some inequalities; empty if there is none, or it is not found within a limit on the steps.
     *
     * @param inequalities in each, the coefficients of x and then a constant: their sum must not be negative
     * @param costs none is negative
     */
    public static Optional<List<Rational>> cheapest(Collection<List<Rational>> inequalities, List<Rational> costs) {
        int n = costs.size();
        // Every row is a quantity that must not be negative, in the n that are zero for now. The first rows are x
        // itself.
        List<Rational[]> rows = new ArrayList<>(Vectors.of(
                n, i -> Vectors.unit(RationalField.RATIONALS, n + 1, i).toArray(Rational[]::new)));
        inequalities.stream()
                .distinct()
                .filter(row -> row.stream().anyMatch(entry -> entry.signum() < 0))
                .forEach(row -> rows.add(row.toArray(Rational[]::new)));
        Rational[] prices = Vectors.concat(costs, List.of(Rational.ZERO)).toArray(Rational[]::new);
        for (int step = 0; step < PIVOT_LIMIT; step++) {
            Rational[] worst =
                    Collections.min(rows, Comparator.comparing(row -> row[n])).clone();
            if (worst[n].signum() >= 0) {
                return Optional.of(Vectors.of(n, i -> rows.get(i)[n]));
            }
            Optional<Integer> entering = IntStream.range(0, n)
                    .filter(j -> worst[j].signum() > 0)
                    .boxed()
                    .min(Comparator.comparing(j -> prices[j].divide(worst[j])));
            if (entering.isEmpty()) {
                break;
            }
            rows.forEach(row -> pivot(row, worst, entering.get()));
            pivot(prices, worst, entering.get());
        }
        return Optional.empty();
    }

    /** Rewrites a row so that another takes the place of one column. */
    private static void pivot(Rational[] row, Rational[] other, int column) {
        if (row[column].signum() != 0) {
            Rational share = row[column].divide(other[column]);
            for (int j = 0; j < row.length; j++) {
                row[j] = j == column
                        ? share
                        : other[j].signum() == 0 ? row[j] : row[j].subtract(share.multiply(other[j]));
            }
        }
    }
}
