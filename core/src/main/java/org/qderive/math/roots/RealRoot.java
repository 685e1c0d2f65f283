package org.qderive.math.roots;

import org.jspecify.annotations.Nullable;
import org.qderive.failure.UndecidedException;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Rational;

/** The only root of a polynomial in an open interval. Bisection narrows it until interval Newton steps can take over. */
public final class RealRoot implements Root {
    private final IntegerPolynomial polynomial;
    private final IntegerPolynomial derivative;
    private final Rational low;
    private final Rational high;
    private int guardBits = 64;
    private @Nullable Ball best;

    RealRoot(SquareFree source, Rational low, Rational high) {
        polynomial = source.polynomial();
        derivative = polynomial.derivative();
        this.low = low;
        this.high = high;
    }

    /** The lower end of the isolating interval. */
    public Rational low() {
        return low;
    }

    /** The upper end of the isolating interval. */
    public Rational high() {
        return high;
    }

    @Override
    public IntegerPolynomial polynomial() {
        return polynomial;
    }

    @Override
    public boolean isReal() {
        return true;
    }

    @Override
    public ComplexBall enclose(int precision) {
        // No ball around 0 has any relative accuracy.
        if (low.signum() < 0 && high.signum() > 0 && polynomial.signAt(Rational.ZERO) == 0) {
            return ComplexBall.of(Ball.ZERO);
        }
        Ball ball = best == null ? bisect() : best;
        while (ball.accuracy() < precision) {
            ball = newtonStep(ball, precision);
        }
        best = ball;
        return ComplexBall.of(ball.round(precision));
    }

    /** A ball around the root on which the derivative is nearly constant, so that Newton's method contracts. */
    private Ball bisect() {
        int signAfterLow = polynomial.signAt(low) == 0 ? derivative.signAt(low) : polynomial.signAt(low);
        Rational left = low;
        Rational right = high;
        for (int step = 0; ; step++) {
            Rational middle = left.add(right).multiply(Rational.HALF);
            int sign = polynomial.signAt(middle);
            left = sign == 0 || sign == signAfterLow ? middle : left;
            right = sign == signAfterLow ? right : middle;
            if (step % 8 == 7) {
                int precision = guardBits + step + left.bitLength();
                Ball ball = Ball.between(left, right, precision);
                if (ball.accuracy() > 8 && derivative.at(ball, precision).accuracy() > 8) {
                    guardBits += step;
                    return ball;
                }
            }
        }
    }

    /** By the mean value theorem, a root in X lies in c − p(c)/p′(X) for any c in X. */
    private Ball newtonStep(Ball ball, int target) {
        while (true) {
            int precision = Math.min(2 * ball.accuracy(), target) + guardBits;
            Ball centre = ball.midpoint();
            Ball slope = derivative.at(ball, precision);
            if (!slope.containsZero()) {
                Ball next = centre.subtract(polynomial.at(centre, precision).divide(slope, precision), precision);
                if (next.accuracy() > ball.accuracy()) {
                    return next;
                }
            }
            if (guardBits > polynomial.precisionLimit()) {
                throw new UndecidedException("could not refine a real root, which lies too near to another");
            }
            guardBits *= 2;
        }
    }
}
