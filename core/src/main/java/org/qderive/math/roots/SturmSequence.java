package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/**
 * Counts and isolates real roots in exact arithmetic. By Sturm's theorem the roots in (a, b] number V(a) − V(b), where
 * V counts the changes of sign along the sequence p, p′, and their negated remainders.
 */
public final class SturmSequence {
    private final SquareFree source;
    private final List<IntegerPolynomial> members;
    private final Map<Rational, List<Integer>> signs = new HashMap<>();

    public SturmSequence(SquareFree source) {
        this.source = source;
        members = source.polynomial().remainderSequence(source.polynomial().derivative());
    }

    /** The sequence, each member up to a positive factor. */
    public List<IntegerPolynomial> members() {
        return members;
    }

    public List<Integer> signsAt(Rational point) {
        return signs.computeIfAbsent(point, at -> Vectors.map(members, member -> member.signAt(at)));
    }

    public int variationsAt(Rational point) {
        int[] nonZero = signsAt(point).stream()
                .mapToInt(sign -> sign)
                .filter(sign -> sign != 0)
                .toArray();
        return (int) IntStream.range(1, nonZero.length)
                .filter(k -> nonZero[k] != nonZero[k - 1])
                .count();
    }

    /** The number of roots in the open interval. */
    public int count(Rational low, Rational high) {
        return variationsAt(low) - variationsAt(high) - (isRoot(high) ? 1 : 0);
    }

    /** The roots in the open interval, in increasing order, each alone in an open interval found by bisection. */
    public List<RealRoot> isolate(Rational low, Rational high) {
        List<RealRoot> roots = new ArrayList<>();
        Deque<Rational> ends = new ArrayDeque<>(List.of(high));
        for (Rational start = low; !ends.isEmpty(); ) {
            Rational end = ends.getFirst();
            int count = count(start, end);
            if (count > 1) {
                ends.addFirst(splitPoint(start, end));
            } else {
                if (count == 1) {
                    roots.add(new RealRoot(source, start, end));
                }
                start = ends.removeFirst();
            }
        }
        return roots;
    }

    /** All positive roots, in increasing order. They lie below Cauchy's bound. */
    public List<RealRoot> isolatePositive() {
        return isolate(
                Rational.ZERO,
                Rational.dyadic(BigInteger.ONE, source.polynomial().height() + 1));
    }

    private Rational splitPoint(Rational low, Rational high) {
        Rational point = low.add(high).multiply(Rational.HALF);
        while (isRoot(point)) {
            point = point.add(high).multiply(Rational.HALF);
        }
        return point;
    }

    private boolean isRoot(Rational point) {
        return signsAt(point).get(0) == 0;
    }
}
