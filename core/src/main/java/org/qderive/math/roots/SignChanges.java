package org.qderive.math.roots;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;

/** Simple points that between them show every sign that a polynomial takes on the positive axis. */
public final class SignChanges {
    private SignChanges() {}

    public static boolean hasPositiveRoot(IntegerPolynomial polynomial) {
        return !positiveRoots(polynomial).isEmpty();
    }

    static List<RealRoot> positiveRoots(IntegerPolynomial polynomial) {
        return new SturmSequence(SquareFree.partOf(polynomial).without(Rational.ZERO)).isolatePositive();
    }

    /**
     * The simplest fraction in each gap between positive roots, in increasing order. If only whole numbers count, 0 and
     * those next to each root.
     */
    public static List<Rational> witnesses(IntegerPolynomial polynomial, boolean whole) {
        List<RealRoot> roots = positiveRoots(polynomial);
        return Precision.raise(16, polynomial.precisionLimit(), bits -> {
            SortedSet<Rational> points = new TreeSet<>();
            Rational low = Rational.ZERO;
            for (RealRoot root : roots) {
                Ball ball = root.enclose(bits).re();
                if (low.compareTo(ball.lower()) >= 0
                        || ball.upper().subtract(ball.lower()).compareTo(Rational.HALF) > 0) {
                    throw new ImpreciseException("separate the roots of a polynomial");
                }
                if (whole) {
                    IntStream.range(-1, 3)
                            .forEach(k -> points.add(Rational.of(ball.lower().floor())
                                    .add(Rational.of(k))
                                    .max(Rational.ZERO)));
                } else {
                    points.add(simplestBetween(low, ball.lower()));
                }
                low = ball.upper();
            }
            points.add(whole ? Rational.ZERO : Rational.of(low.floor()).add(Rational.ONE));
            return List.copyOf(points);
        });
    }

    /** The fraction of least denominator strictly between two that are not negative, by continued fractions. */
    static Rational simplestBetween(Rational low, Rational high) {
        Rational whole = Rational.of(low.floor());
        if (whole.add(Rational.ONE).compareTo(high) < 0) {
            return whole.add(Rational.ONE);
        }
        Rational nearer = high.subtract(whole).reciprocal();
        Rational rest = low.equals(whole)
                ? Rational.of(nearer.floor()).add(Rational.ONE)
                : simplestBetween(nearer, low.subtract(whole).reciprocal());
        return whole.add(rest.reciprocal());
    }
}
