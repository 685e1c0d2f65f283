package org.qderive.family.queue.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.qderive.failure.BadInputException;
import org.qderive.family.queue.InLevel;
import org.qderive.math.algebra.Matrix;

/** The levels from K on as p_K·R^j. Its terms are never negative, so a level of any height costs no precision. */
final class MatrixGeometricTail<T> implements Boundary.Tail<T> {
    private final List<T> top;
    private final Matrix<T> rate;
    private final NavigableMap<BigInteger, List<T>> known = new TreeMap<>();

    MatrixGeometricTail(List<T> top, Matrix<T> rate) {
        this.top = top;
        this.rate = rate;
    }

    @Override
    public List<T> level(BigInteger steps) {
        Map.Entry<BigInteger, List<T>> below =
                Objects.requireNonNullElse(known.floorEntry(steps), Map.entry(BigInteger.ZERO, top));
        List<T> level = rate.powerOnLeft(below.getValue(), steps.subtract(below.getKey()));
        known.put(steps, level);
        return level;
    }

    @Override
    public List<T> generating(T z) {

        return Matrix.identity(rate.field(), top.size())
                .subtract(rate.scale(z))
                .transpose()
                .solve(top);
    }

    @Override
    public InLevel<T> closedForm() {
        throw new BadInputException("a level must be an exact whole number");
    }
}
