package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.Comparator;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Precision;

/** Orders algebraic numbers by real and then imaginary part. Equal real parts are proved equal, not assumed so. */
public enum RootOrder implements Comparator<Root> {
    BY_REAL_THEN_IMAGINARY_PART;

    private static final int PRECISION_LIMIT = 1 << 18;

    /** The two must be the same object or different numbers. */
    @Override
    public int compare(Root a, Root b) {
        if (a.equals(b)) {
            return 0;
        }
        boolean conjugate = a instanceof ComplexRoot root && root.isConjugateOf(b);
        return Precision.raise(64, PRECISION_LIMIT, bits -> {
            ComplexBall gap = a.enclose(bits).subtract(b.enclose(bits), bits);
            if (!gap.re().containsZero()) {
                return gap.re().mantissa().signum();
            }
            if (!gap.im().containsZero() && (conjugate || gap.re().magnitude() < -leastGapBits(a, b))) {
                return gap.im().mantissa().signum();
            }
            throw new ImpreciseException("put two roots in order");
        });
    }

    /**
     * Liouville's inequality: if x = a + ā − b − b̄ is not zero, then |x| ≥ 2^(−degree·height), where the logarithmic
     * height of a root is at most the logarithm of its polynomial's 1-norm.
     */
    private static double leastGapBits(Root a, Root b) {
        return realPartDegree(a) * realPartDegree(b) * (2 * height(a) + 2 * height(b) + 2) + 1;
    }

    private static double realPartDegree(Root root) {
        double degree = root.polynomial().degree();
        return root.isReal() ? degree : degree * (degree - 1) / 2;
    }

    private static double height(Root root) {
        return root.polynomial().height()
                + BigInteger.valueOf(root.polynomial().degree() + 1L).bitLength();
    }
}
