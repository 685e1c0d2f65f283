package org.qderive.math.number;

import java.math.BigInteger;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatContext;
import org.apfloat.ApfloatMath;
import org.apfloat.Apint;
import org.qderive.failure.TooLargeException;

/** Elementary functions of balls. Each series is summed in ball arithmetic, and its remainder added to the radius. */
public final class Elementary {
    private static final int ARGUMENT_BITS = 48;

    private Elementary() {}

    public static Ball exp(Ball x, int precision) {
        return exp(ComplexBall.of(x), precision).re();
    }

    /** Halves the argument until the Taylor series is short, then squares back. */
    public static ComplexBall exp(ComplexBall z, int precision) {
        if (z.isZero()) {
            return ComplexBall.ONE;
        }
        if (z.magnitude() > ARGUMENT_BITS) {
            if (z.containsZero()) {
                throw new ImpreciseException("bound the argument of an exponential");
            }
            throw new TooLargeException("the argument of exp, sin or cos is too large: the limit is about 10^13");
        }
        int halvings = (int) Math.max(0, z.magnitude() + 1 + (long) Math.sqrt(precision));
        int working = precision + 2 * halvings + 32;
        ComplexBall small = new ComplexBall(z.re().timesPowerOfTwo(-halvings), z.im().timesPowerOfTwo(-halvings));
        ComplexBall term = ComplexBall.ONE;
        ComplexBall sum = term;
        for (long k = 1; term.magnitude() > -working; k++) {
            term = term.multiply(small, working).divide(ComplexBall.of(Ball.of(k)), working);
            sum = sum.add(term, working);
        }
        // Each further term is at most half the one before, so together they are at most the last one added.
        Ball remainder = Ball.ONE.timesPowerOfTwo(term.magnitude());
        sum = new ComplexBall(
                sum.re().widen(remainder, working),
                z.isReal() ? Ball.ZERO : sum.im().widen(remainder, working));
        for (int i = 0; i < halvings; i++) {
            sum = sum.multiply(sum, working);
        }
        return new ComplexBall(sum.re().round(precision), sum.im().round(precision));
    }

    public static Ball cos(Ball x, int precision) {
        return exp(new ComplexBall(Ball.ZERO, x), precision).re();
    }

    public static Ball sin(Ball x, int precision) {
        return exp(new ComplexBall(Ball.ZERO, x), precision).im();
    }

    /** Takes Apfloat's unproved value y, and encloses log x = y + log(1 + u), where u = x·exp(−y) − 1 is tiny. */
    public static Ball log(Ball x, int precision) {
        if (x.sign() != Sign.POSITIVE) {
            throw new ImpreciseException("show that the argument of a logarithm is positive");
        }
        int working = precision + 64;
        Ball guess = approximateLog(x, working / 2 + 64);
        Ball u = x.multiply(exp(guess.negate(), working), working).subtract(Ball.ONE, working);
        if (u.magnitude() > -1) {
            throw new ImpreciseException("enclose a logarithm");
        }
        // |log(1 + u) - u| <= u² for |u| <= 1/2.
        return guess.add(u, working).widen(u.multiply(u, working), precision);
    }

    private static Ball approximateLog(Ball x, int precision) {
        int digits = precision / 3 + 20;
        ApfloatContext callers = ApfloatContext.getThreadContext();
        ApfloatContext context = (ApfloatContext) ApfloatContext.getContext().clone();
        context.setMemoryThreshold(Long.MAX_VALUE); // or it spills files into the working directory
        ApfloatContext.setThreadContext(context);
        try {
            Apfloat log = ApfloatMath.log(new Apfloat(x.mantissa(), digits))
                    .add(ApfloatMath.log(new Apfloat(2, digits)).multiply(new Apint(x.exponent())));
            BigInteger scaled = log.multiply(new Apint(BigInteger.ONE.shiftLeft(precision)))
                    .truncate()
                    .toBigInteger();
            return Ball.of(scaled).timesPowerOfTwo(-precision);
        } finally {
            if (callers == null) {
                ApfloatContext.removeThreadContext();
            } else {
                ApfloatContext.setThreadContext(callers);
            }
        }
    }
}
