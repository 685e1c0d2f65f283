package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;

/**
 * Approximates all roots of a polynomial that is not zero at 0, by Aberth's iteration (1973) from the circles of the
 * Newton polygon (Bini 1996). The approximations prove nothing.
 */
final class Aberth {
    private static final int STEP_PRECISION = 53;

    private final IntegerPolynomial polynomial;
    private final int degree;
    private final ComplexBall[] points;
    private final double[] re;
    private final double[] im;

    Aberth(IntegerPolynomial polynomial) {
        this.polynomial = polynomial;
        degree = polynomial.degree();
        points = new ComplexBall[degree];
        re = new double[degree];
        im = new double[degree];
        for (int from = 0; from < degree; ) {
            int to = degree;
            for (int k = degree - 1; k > from; k--) {
                to = polynomial.coefficient(k).signum() != 0 && logRadius(from, k) < logRadius(from, to) ? k : to;
            }
            double logRadius = logRadius(from, to);
            long scale = (long) Math.floor(logRadius);
            double modulus = Math.pow(2, logRadius - (double) scale);
            for (int k = from; k < to; k++) {
                double angle = 2 * Math.PI * k / (to - from) + 0.7 + from;
                place(
                        k,
                        new ComplexBall(
                                Ball.of(modulus * Math.cos(angle)).timesPowerOfTwo(scale),
                                Ball.of(modulus * Math.sin(angle)).timesPowerOfTwo(scale)));
            }
            from = to;
        }
    }

    private double logRadius(int from, int to) {
        return (double) (polynomial.coefficient(from).bitLength()
                        - polynomial.coefficient(to).bitLength())
                / (to - from);
    }

    private void place(int i, ComplexBall point) {
        points[i] = point;
        re[i] = point.re().approximate();
        im[i] = point.im().approximate();
    }

    /** Moves each point until its steps are lost in this precision, and returns them all. */
    List<ComplexBall> converge(int precision) {
        BitSet moving = new BitSet();
        moving.set(0, degree);
        for (int round = 0; round < 2 * (precision + degree) && !moving.isEmpty(); round++) {
            for (int i = moving.nextSetBit(0); i >= 0; i = moving.nextSetBit(i + 1)) {
                moving.set(i, move(i, precision));
            }
        }
        return List.of(points);
    }

    private boolean move(int i, int precision) {
        List<ComplexBall> taylor = valueAndSlope(points[i], precision);
        if (taylor.get(0).isZero()) {
            return false;
        }
        ComplexBall pull = taylor.get(1)
                .divide(taylor.get(0), precision)
                .subtract(repulsion(i, precision), precision)
                .midpoint();
        if (pull.isZero()) {
            return false;
        }
        ComplexBall step = ComplexBall.ONE.divide(pull, precision);
        place(i, points[i].subtract(step.midpoint(), precision).midpoint());
        return step.magnitude() > points[i].magnitude() - precision + 16;
    }

    /** Horner's rule in fixed point, which is several times as fast as in balls. */
    private List<ComplexBall> valueAndSlope(ComplexBall point, int precision) {
        int shift = Math.toIntExact(precision - point.magnitude());
        BigInteger x = point.re().timesPowerOfTwo(shift).lower().floor();
        BigInteger y = point.im().timesPowerOfTwo(shift).lower().floor();
        BigInteger[] sums = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};
        for (int k = degree; k >= 0; k--) {
            for (int part = 2; part >= 0; part -= 2) {
                BigInteger a = sums[part];
                BigInteger b = sums[part + 1];
                sums[part] = a.multiply(x)
                        .subtract(b.multiply(y))
                        .shiftRight(shift)
                        .add(part > 0 ? sums[0] : polynomial.coefficient(k).shiftLeft(2 * precision));
                sums[part + 1] =
                        a.multiply(y).add(b.multiply(x)).shiftRight(shift).add(part > 0 ? sums[1] : BigInteger.ZERO);
            }
        }
        return Vectors.of(2, k -> new ComplexBall(Ball.of(sums[2 * k]), Ball.of(sums[2 * k + 1])));
    }

    /** The sum of 1/(z − w) over the other points: in doubles, but for neighbours that doubles cannot tell apart. */
    private ComplexBall repulsion(int i, int precision) {
        ComplexBall near = ComplexBall.ZERO;
        double sumRe = 0;
        double sumIm = 0;
        double size = re[i] * re[i] + im[i] * im[i];
        for (int j = 0; j < degree; j++) {
            double x = re[i] - re[j];
            double y = im[i] - im[j];
            double norm = x * x + y * y;
            if (norm > 1e-14 * size && norm > 1e-200 && norm < 1e200) {
                sumRe += x / norm;
                sumIm -= y / norm;
            } else if (j != i) {
                ComplexBall gap = points[i].subtract(points[j], precision).midpoint();
                near = gap.isZero() ? near : near.add(ComplexBall.ONE.divide(gap, STEP_PRECISION), STEP_PRECISION);
            }
        }
        return near.add(new ComplexBall(Ball.of(sumRe), Ball.of(sumIm)), STEP_PRECISION);
    }
}
