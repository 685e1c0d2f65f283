package org.qderive.math.roots;

import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Sign;

/** One root of an integer polynomial, told apart from all its other roots. Not thread-safe. */
public sealed interface Root permits RealRoot, ComplexRoot {
    IntegerPolynomial polynomial();

    /** A rectangle around the root, of a size about 2^−precision times its modulus. A real root gets a real ball. */
    ComplexBall enclose(int precision);

    boolean isReal();

    default boolean isPositive() {
        return isReal() && enclose(16).re().sign() == Sign.POSITIVE;
    }

    default boolean isAboveRealAxis() {
        return false;
    }

    /** Whether |z| &lt; 1, for a root that is known not to lie on the unit circle. */
    default boolean isInsideUnitDisk() {
        return Precision.raise(32, polynomial().precisionLimit(), bits -> {
            Ball excess = enclose(bits).normSquared(bits).subtract(Ball.ONE, bits);
            if (excess.containsZero()) {
                throw new ImpreciseException("tell on which side of the unit circle a root lies");
            }
            return excess.sign() == Sign.NEGATIVE;
        });
    }
}
