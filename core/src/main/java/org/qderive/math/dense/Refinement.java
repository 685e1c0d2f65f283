package org.qderive.math.dense;

import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.qderive.work.Work;

/** Turns solutions in doubles into solutions to any precision. It proves nothing: the caller validates the result. */
public final class Refinement {
    /** The bits beyond those that are wanted to which residuals are worked out. They cover what doubles can solve. */
    public static final int GUARD = 48;

    /** The bits that one solution in doubles is expected to give. */
    private static final int STEP = 40;

    private static final int LEAST_GAIN = 4;

    /** The bits on either side of a residual's window, for the sums of errors. */
    private static final int MARGIN = 16;

    /** A linear map, which adds its value to a window. */
    public interface LinearMap {
        void addTo(Window window, BallMatrix x);
    }

    /** For an equation f(x) = 0 at some x, the value f(x) and the derivative f′(x). */
    public record Tangent(BallMatrix residual, LinearMap derivative) {}

    private Refinement() {}

    /**
     * An exact x for which map(x) is {@code right} to so many bits, or up to {@link #STEP} fewer. The leading half of the bits is
     * found first, and the rest from its residual, so each halving costs about one product at the full precision.
     *
     * @param inverse roughly the inverse of the map
     * @throws IllConditionedException if the residual does not shrink
     */
    public static BallMatrix solve(LinearMap map, UnaryOperator<Doubles> inverse, BallMatrix right, int bits) {
        BallMatrix wanted = right.round(bits + MARGIN).midpoint();
        if (bits <= STEP || wanted.isZero()) {
            return BallMatrix.near(inverse.apply(wanted.approximate(wanted.place())), wanted.place());
        }
        int half = (bits + 1) / 2;
        long size = wanted.magnitude();
        BallMatrix leading = solve(map, inverse, wanted, half);
        Window window = new Window(wanted, size - half + STEP + MARGIN, size - bits - MARGIN);
        map.addTo(window, leading);
        BallMatrix excess = window.complete();
        long gained = size - excess.magnitude();
        if (gained < LEAST_GAIN) {
            throw new IllConditionedException();
        }
        return gained >= bits ? leading : leading.minus(solve(map, inverse, excess, (int) (bits - gained)));
    }

    /**
     * Newton's method for a quadratic equation whose coefficients and solution are about 1 in size. It doubles the
     * precision with each step, until the residual should be below 2^−bits.
     *
     * @param equation the tangent at a point, to so many bits
     * @param inverse roughly the inverse of the derivative at the solution
     * @throws IllConditionedException if the steps do not shrink
     */
    public static BallMatrix newton(
            BiFunction<BallMatrix, Integer, Tangent> equation,
            UnaryOperator<Doubles> inverse,
            Doubles start,
            int bits) {
        BallMatrix x = BallMatrix.near(start);
        for (int known = 0; known < bits; ) {
            Work.report("refining the digits", known, bits);
            int aim = bits;
            while (aim > 2 * Math.max(known, STEP)) {
                aim = aim / 2 + STEP / 2;
            }
            Tangent tangent = equation.apply(x, aim + GUARD);
            BallMatrix step = solve(tangent.derivative, inverse, tangent.residual, (int)
                    Math.max(1, aim + tangent.residual.magnitude()));
            long reached = Math.min(aim, -2 * (step.magnitude() + BallMatrix.exponentOf(x.width())));
            if (reached <= known) {
                throw new IllConditionedException();
            }
            x = x.minus(step).round(aim + GUARD / 2).midpoint();
            known = (int) reached;
        }
        return x;
    }
}
