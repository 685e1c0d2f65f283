package org.qderive.math.roots;

import java.util.ArrayList;
import java.util.List;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Isolates all complex roots of a square-free polynomial.
 *
 * <p>Around each approximation lies a disk that must hold a root; when the disks are as many as the degree and disjoint,
 * each holds exactly one, and a disk centred on the real axis holds a real one.
 */
public final class ComplexIsolation {
    private final IntegerPolynomial polynomial;
    private final IntegerPolynomial derivative;
    private final int degree;

    private ComplexIsolation(IntegerPolynomial polynomial) {
        this.polynomial = polynomial;
        derivative = polynomial.derivative();
        degree = polynomial.degree();
    }

    /** Every root, in no particular order. */
    public static List<Root> rootsOf(SquareFree source) {
        List<Root> roots = new ArrayList<>();
        IntegerPolynomial rest = source.without(Rational.ZERO).polynomial();
        if (rest.degree() < source.polynomial().degree()) {
            Disk origin = new Disk(ComplexBall.ZERO, Ball.ZERO);
            roots.add(new ComplexRoot(IntegerPolynomial.of(0, 1), origin, origin));
        }
        ComplexIsolation isolation = new ComplexIsolation(rest);
        Aberth approximations = new Aberth(rest);
        roots.addAll(Precision.raise(
                64,
                rest.precisionLimit(),
                bits -> isolation.validate(
                        approximations.converge(bits), 2 * bits + rest.height() + 2 * rest.degree())));
        return roots;
    }

    private List<Root> validate(List<ComplexBall> points, int precision) {
        List<Disk> disks = new ArrayList<>();
        for (ComplexBall point : points) {
            ComplexBall correction = polynomial.at(point, precision).divide(derivative.at(point, precision), precision);
            Disk disk = Disk.aroundRoot(point, correction, degree);
            if (disk.mayMeetRealAxis()) {
                disks.add(disk.centredOnRealAxis());
            } else if (point.im().sign() == Sign.POSITIVE) {
                disks.addAll(List.of(disk, disk.conjugate()));
            }
        }
        if (disks.size() != degree) {
            throw new ImpreciseException("pair the complex roots of a polynomial");
        }
        List<Root> roots = new ArrayList<>();
        for (int i = 0; i < degree; i++) {
            ComplexRoot root = new ComplexRoot(polynomial, isolatingDisk(disks, i), disks.get(i));
            roots.add(root);
            if (!root.isReal()) {
                roots.add(root.conjugate());
                i++;
            }
        }
        return roots;
    }

    /** A disk that reaches a quarter of the way to the nearest neighbour, with room for Newton's method to converge. */
    private Disk isolatingDisk(List<Disk> disks, int i) {
        Disk disk = disks.get(i);
        Ball nearest = Ball.ONE.timesPowerOfTwo(disk.centre().magnitude());
        for (int j = 0; j < degree; j++) {
            Ball distance = j == i ? nearest : disk.distanceTo(disks.get(j));
            if (distance.accuracy() < 8) {
                throw new ImpreciseException("separate two roots of a polynomial");
            }
            nearest = distance.midpoint().isBelow(nearest) ? distance.midpoint() : nearest;
        }
        if (!disk.radius().multiply(Ball.of(16L * degree), 32).isBelow(nearest)) {
            throw new ImpreciseException("separate two roots of a polynomial");
        }
        return new Disk(disk.centre(), nearest.timesPowerOfTwo(-2));
    }
}
