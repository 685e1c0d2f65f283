package org.qderive.math.algebra;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.failure.TooLargeException;

/**
 * Determinants by expansion along rows, with every minor computed once. There is no division, which is what matrices
 * of symbols need; the cost is up to n·2^n products, and far fewer for a sparse matrix.
 */
public final class Minors<T> {
    private static final int MINOR_LIMIT = 200_000;

    private final Ring<T> ring;
    private final List<List<T>> rows;
    private final Map<BitSet, T> known = new HashMap<>();

    private Minors(Ring<T> ring, List<List<T>> rows) {
        this.ring = ring;
        this.rows = rows;
    }

    public static <T> T determinant(Ring<T> ring, List<List<T>> rows) {
        return new Minors<>(ring, rows).minor(allBut(rows.size(), rows.size()));
    }

    /** The cofactors of one row, which are one column of the adjugate. */
    public static <T> List<T> cofactors(Ring<T> ring, List<List<T>> rows, int row) {
        List<List<T>> others = new ArrayList<>(rows);
        others.remove(row);
        Minors<T> minors = new Minors<>(ring, others);
        return Vectors.of(rows.size(), column -> {
            T minor = minors.minor(allBut(rows.size(), column));
            return (row + column) % 2 == 0 ? minor : ring.negate(minor);
        });
    }

    private static BitSet allBut(int size, int column) {
        BitSet columns = new BitSet();
        columns.set(0, size);
        columns.clear(column);
        return columns;
    }

    /** The determinant of the last rows on these columns. */
    private T minor(BitSet columns) {
        if (columns.isEmpty()) {
            return ring.one();
        }
        T minor = known.get(columns);
        if (minor == null) {
            minor = hasEmptyColumn(columns) ? ring.zero() : expand(columns);
            known.put(columns, minor);
            if (known.size() > MINOR_LIMIT) {
                throw new TooLargeException("a symbolic determinant needs more than the limit of " + MINOR_LIMIT
                        + " minors. Give the symbols values with --set NAME=VALUE");
            }
        }
        return minor;
    }

    private boolean hasEmptyColumn(BitSet columns) {
        List<List<T>> last = rows.subList(rows.size() - columns.cardinality(), rows.size());
        return columns.stream().anyMatch(j -> last.stream().allMatch(row -> ring.isZero(row.get(j))));
    }

    private T expand(BitSet columns) {
        List<T> row = rows.get(rows.size() - columns.cardinality());
        T sum = ring.zero();
        boolean odd = false;
        for (int j = columns.nextSetBit(0); j >= 0; j = columns.nextSetBit(j + 1), odd = !odd) {
            if (!ring.isZero(row.get(j))) {
                BitSet rest = (BitSet) columns.clone();
                rest.clear(j);
                sum = ring.add(sum, ring.multiply(odd ? ring.negate(row.get(j)) : row.get(j), minor(rest)));
            }
        }
        return sum;
    }
}
