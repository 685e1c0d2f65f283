package org.qderive.math.number;

/** A rectangle in the complex plane. It is known to be real when its imaginary part is exactly zero. */
public record ComplexBall(Ball re, Ball im) implements Numeric {
    public static final ComplexBall ZERO = of(Ball.ZERO);
    public static final ComplexBall ONE = of(Ball.ONE);

    public static ComplexBall of(Ball real) {
        return new ComplexBall(real, Ball.ZERO);
    }

    public boolean isReal() {
        return im.isZero();
    }

    public boolean isZero() {
        return re.isZero() && im.isZero();
    }

    public boolean containsZero() {
        return re.containsZero() && im.containsZero();
    }

    public ComplexBall negate() {
        return new ComplexBall(re.negate(), im.negate());
    }

    public ComplexBall conjugate() {
        return new ComplexBall(re, im.negate());
    }

    public ComplexBall midpoint() {
        return new ComplexBall(re.midpoint(), im.midpoint());
    }

    public ComplexBall add(ComplexBall other, int precision) {
        return new ComplexBall(re.add(other.re, precision), im.add(other.im, precision));
    }

    public ComplexBall subtract(ComplexBall other, int precision) {
        return add(other.negate(), precision);
    }

    public ComplexBall multiply(ComplexBall other, int precision) {
        if (other.isReal()) {
            return new ComplexBall(re.multiply(other.re, precision), im.multiply(other.re, precision));
        }
        return new ComplexBall(
                re.multiply(other.re, precision).subtract(im.multiply(other.im, precision), precision),
                re.multiply(other.im, precision).add(im.multiply(other.re, precision), precision));
    }

    public ComplexBall divide(ComplexBall other, int precision) {
        if (other.isReal()) {
            return new ComplexBall(re.divide(other.re, precision), im.divide(other.re, precision));
        }
        return multiply(other.conjugate(), precision).divide(of(other.normSquared(precision)), precision);
    }

    /** |z|². */
    public Ball normSquared(int precision) {
        return re.multiply(re, precision).add(im.multiply(im, precision), precision);
    }

    /** An integer k with |z| ≤ 2^k. */
    public long magnitude() {
        return Math.max(re.magnitude(), im.magnitude()) + 1;
    }

    @Override
    public ComplexBall enclose(int precision) {
        return this;
    }
}
