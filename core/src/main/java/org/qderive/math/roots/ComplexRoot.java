package org.qderive.math.roots;

import java.util.Optional;
import org.qderive.failure.UndecidedException;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;

/** The only root of a polynomial in a disk. Newton's method refines it, and each new disk must lie inside the first. */
public final class ComplexRoot implements Root {
    private final Refinement refinement;
    private final boolean conjugated;

    /** @param isolating holds no other root, and is centred on the real axis if the root is real, else above it */
    ComplexRoot(IntegerPolynomial polynomial, Disk isolating, Disk enclosing) {
        this(new Refinement(polynomial, isolating, enclosing), false);
    }

    private ComplexRoot(Refinement refinement, boolean conjugated) {
        this.refinement = refinement;
        this.conjugated = conjugated;
    }

    ComplexRoot conjugate() {
        return new ComplexRoot(refinement, !conjugated);
    }

    /** Whether the two were isolated together as a conjugate pair. */
    public boolean isConjugateOf(Root other) {
        return other instanceof ComplexRoot that && refinement == that.refinement && conjugated != that.conjugated;
    }

    @Override
    public IntegerPolynomial polynomial() {
        return refinement.polynomial;
    }

    @Override
    public boolean isReal() {
        return refinement.isolating.centre().isReal();
    }

    @Override
    public boolean isAboveRealAxis() {
        return !isReal() && !conjugated;
    }

    @Override
    public ComplexBall enclose(int precision) {
        ComplexBall box = refinement.to(precision).box(precision);
        return conjugated ? box.conjugate() : box;
    }

    private static final class Refinement {
        private final IntegerPolynomial polynomial;
        private final IntegerPolynomial derivative;
        private final Disk isolating;
        private Disk best;
        private int guardBits = 64;

        Refinement(IntegerPolynomial polynomial, Disk isolating, Disk enclosing) {
            this.polynomial = polynomial;
            this.isolating = isolating;
            derivative = polynomial.derivative();
            best = enclosing;
        }

        Disk to(int target) {
            while (best.accuracy() < target) {
                int precision = (int) Math.min(2 * Math.max(best.accuracy(), 0), target) + guardBits;
                Optional<Disk> next = step(precision);
                if (next.isPresent()) {
                    best = next.get();
                } else if (guardBits > polynomial.precisionLimit()) {
                    throw new UndecidedException("could not refine a complex root, which lies too near to another");
                } else {
                    guardBits *= 2;
                }
            }
            return best;
        }

        private Optional<Disk> step(int precision) {
            try {
                ComplexBall centre = best.centre();
                for (int i = 0; i < (best.accuracy() < 64 ? 3 : 1); i++) {
                    centre = centre.subtract(correction(centre, precision), precision)
                            .midpoint();
                }
                return Optional.of(Disk.aroundRoot(centre, correction(centre, precision), polynomial.degree()))
                        .filter(disk -> disk.radius().isBelow(best.radius()) && isolating.contains(disk));
            } catch (ImpreciseException tooFewBits) {
                return Optional.empty();
            }
        }

        private ComplexBall correction(ComplexBall point, int precision) {
            return polynomial.at(point, precision).divide(derivative.at(point, precision), precision);
        }
    }
}
