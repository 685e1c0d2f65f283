package org.qderive.family.lattice.solver;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Site;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;

/**
 * Guesses at the mean time that is spent in each state of a regeneration cycle, and how far they can be wrong.
 *
 * <p>Where the flow into a state misses the flow out by r, the error in the integral of a function f is r times its mean integral on
 * the way home. For |f| ≤ w that is at most |r|·W.
 *
 * @param times 1 at home, and 0 where none is given
 * @param residuals the flow into each state but home, less the flow out
 * @param error the sum of |r|·W
 */
public record RegenerationCycle(Map<Site, Numeric> times, Map<Site, Numeric> residuals, Numeric error) {
    /** The residuals and the error of some guesses, for states that lie in the polyhedra of their phases. */
    public static RegenerationCycle of(LatticeWalk walk, Foster proof, Map<Site, Numeric> times) {
        NumericDomain domain = walk.domain();
        NumericDomain rough = new NumericDomain(64);
        List<MultivariatePolynomial<Numeric>> ceiling = proof.ceiling(walk);
        long reach = times.keySet().stream().mapToLong(Site::height).max().orElseThrow();
        Map<Site, Numeric> residuals = new LinkedHashMap<>();
        Numeric error = domain.zero();
        for (Map.Entry<Site, Numeric> time : times.entrySet()) {
            Numeric out = domain.multiply(time.getValue(), walk.beyond(time.getKey(), reach));
            for (LatticeWalk.Jump jump : walk.from(time.getKey(), reach)) {
                Numeric flow = domain.multiply(time.getValue(), jump.rate());
                residuals.merge(jump.to(), flow, domain::add);
                out = domain.add(out, flow);
            }
            residuals.merge(time.getKey(), domain.negate(out), domain::add);
            error = rough.add(
                    error, size(rough.multiply(time.getValue(), walk.beyond(time.getKey(), reach, ceiling::get))));
        }
        residuals.remove(proof.home());
        List<MultivariatePolynomial<Numeric>> bounds =
                Vectors.map(ceiling, polynomial -> polynomial.map(rough, coefficient -> coefficient));
        for (Map.Entry<Site, Numeric> residual : residuals.entrySet()) {
            error = rough.add(
                    error,
                    rough.multiply(
                            size(residual.getValue()),
                            walk.at(bounds.get(residual.getKey().phase()), residual.getKey())));
        }
        return new RegenerationCycle(times, residuals, size(error));
    }

    /** A number that is not below the absolute value. */
    public static Numeric size(Numeric value) {
        return ComplexBall.of(value.enclose(64).re().round(64).largest());
    }

    /**
     * The mean of a function in the steady state.
     *
     *
     * @param bound a c with |f| ≤ c·w
     */
    Numeric mean(LatticeWalk walk, List<Piece> function, Evaluator<Numeric> evaluator, Numeric bound) {
        NumericDomain domain = walk.domain();
        List<String> coordinates = walk.lattice().coordinates();
        Numeric sum = domain.zero();
        Numeric total = domain.zero();
        for (Map.Entry<Site, Numeric> time : times.entrySet()) {
            Site site = time.getKey();
            Numeric weight = time.getValue();
            total = domain.add(total, weight);
            for (Piece piece : function) {
                if (piece.phase() == site.phase() && piece.polyhedron().contains(walk.point(site))) {
                    sum = domain.add(sum, domain.multiply(weight, piece.at(coordinates, walk.point(site), evaluator)));
                }
            }
        }
        return domain.divide(domain.widen(sum, domain.multiply(bound, error)), domain.widen(total, error));
    }
}
