package org.qderive.math.dense;

/**
 * The bits of a result that matter, where it is known to be below 2^above in size, and is wanted to about 2^below. A
 * residual is the small difference of large products, so their leading bits need never be worked out: this is the middle
 * product of Hanrot, Quercia and Zimmermann (2004). What comes out is a guess, with no bound on its error.
 */
public record Window(long above, long below) {
    /** The places below the window whose products of digits still reach into it. */
    private static final int REACH = 2;

    private long top() {
        return Math.floorDiv(above, Planes.BITS);
    }

    private long bottom() {
        return Math.floorDiv(below, Planes.BITS);
    }

    /** These bits of a midpoint. */
    BallMatrix of(BallMatrix matrix) {
        return of(matrix.planes());
    }

    private BallMatrix of(Planes planes) {
        return BallMatrix.exactly(planes.upTo(top()).downTo(bottom()));
    }

    /** These bits of a·b. */
    public BallMatrix product(BallMatrix a, BallMatrix b) {
        return of(a.planes().times(b.planes(), top(), bottom() - REACH));
    }

    /** These bits of a·b·c, where a is best short. */
    public BallMatrix product(BallMatrix a, BallMatrix b, BallMatrix c) {
        Window inner = new Window(above - Planes.BITS * a.planes().bottom(), below - a.magnitude());
        return product(a, inner.product(b, c));
    }
}
