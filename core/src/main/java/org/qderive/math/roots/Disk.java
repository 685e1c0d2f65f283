package org.qderive.math.roots;

import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;

/** A closed disk with an exact centre and an exact radius. */
record Disk(ComplexBall centre, Ball radius) {
    private static final int RADIUS_PRECISION = 32;

    /** A polynomial of degree d has a root within d·|p(z)/p′(z)| of any z, since p′/p = Σ 1/(z − root). */
    static Disk aroundRoot(ComplexBall centre, ComplexBall newtonCorrection, int degree) {
        Ball radius = bound(newtonCorrection).multiply(Ball.of(degree), RADIUS_PRECISION);
        return new Disk(centre, radius.largest());
    }

    /** An upper bound on the modulus. */
    private static Ball bound(ComplexBall z) {
        return z.re().largest().add(z.im().largest(), RADIUS_PRECISION).largest();
    }

    /** The distance between the centres. */
    Ball distanceTo(Disk other) {
        return offset(other).normSquared(RADIUS_PRECISION).sqrt(RADIUS_PRECISION);
    }

    private ComplexBall offset(Disk other) {
        return centre.subtract(other.centre, Math.max(length(), other.length()) + RADIUS_PRECISION);
    }

    private int length() {
        return Math.max(
                centre.re().mantissa().bitLength(), centre.im().mantissa().bitLength());
    }

    boolean contains(Disk other) {
        return bound(offset(other)).add(other.radius, RADIUS_PRECISION).isBelow(radius);
    }

    boolean mayMeetRealAxis() {
        return !radius.isBelow(centre.im().abs());
    }

    /** A disk centred on the real axis that contains this one. */
    Disk centredOnRealAxis() {
        return new Disk(
                ComplexBall.of(centre.re()),
                radius.add(centre.im().abs(), RADIUS_PRECISION).largest());
    }

    Disk conjugate() {
        return new Disk(centre.conjugate(), radius);
    }

    /** About the number of bits by which the radius is smaller than the centre. */
    long accuracy() {
        return radius.isZero() ? Long.MAX_VALUE : centre.magnitude() - radius.magnitude() - 2;
    }

    /** A rectangle around the disk; for a centre on the real axis, around its real points. */
    ComplexBall box(int precision) {
        return new ComplexBall(
                centre.re().widen(radius, precision),
                centre.isReal() ? Ball.ZERO : centre.im().widen(radius, precision));
    }
}
