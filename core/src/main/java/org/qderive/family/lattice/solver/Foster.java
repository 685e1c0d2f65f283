package org.qderive.family.lattice.solver;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Site;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * A proof that the walk has one steady state, in which w = (1 + height)^degree has a finite mean.
 *
 * <p>The function V is expected to change at the rate {@code slack} − 2w or less, everywhere. So where w ≥ {@code slack} it falls at
 * the rate w, and elsewhere V − U does, but at home. Then W = V − U + max U bounds the mean integral of w on the way home (Foster 1953).
 *
 * @param lyapunov V, for each phase
 * @param finer whether the cones are also cut where two coordinates are equal
 * @param approach U, which is zero where it is not given
 */
public record Foster(
        int degree,
        List<MultivariatePolynomial<Numeric>> lyapunov,
        Rational slack,
        boolean finer,
        Site home,
        Map<Site, Rational> approach) {
    /** The forms along which the cones are cut further. */
    public static List<Affine> cuts(Lattice lattice, boolean finer) {
        List<String> names = finer ? lattice.coordinates() : List.of();
        return names.stream()
                .flatMap(a -> names.subList(0, names.indexOf(a)).stream()
                        .map(b -> Affine.of(a).minus(Affine.of(b))))
                .toList();
    }

    public static MultivariatePolynomial<Numeric> weight(LatticeWalk walk, int degree) {
        return MultivariatePolynomial.of(walk.domain(), walk.lattice().height().plus(1))
                .pow(degree);
    }

    /** The greatest height at which w is below a number. */
    public static long radius(Rational slack, int degree) {
        return Integers.floorRoot(slack.ceiling().max(BigInteger.ONE), degree)
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .longValue();
    }

    /** Whether all the inequalities hold. V must grow with each coordinate, so that the walk cannot explode. */
    public boolean proves(LatticeWalk walk) {
        NumericDomain domain = walk.domain();
        MultivariatePolynomial<Numeric> allowed = MultivariatePolynomial.constant(domain, slack)
                .subtract(weight(walk, degree).scale(domain.of(2)));
        long reach = approach.keySet().stream().mapToLong(Site::height).max().orElse(0);
        return lyapunov.stream()
                        .allMatch(v -> v.terms().values().stream().allMatch(c -> domain.sign(c) == Sign.POSITIVE)
                                && walk.lattice().coordinates().stream()
                                        .allMatch(name -> v.terms().containsKey(List.of(name))))
                && ConeDrift.throughout(walk, cuts(walk.lattice(), finer)).stream()
                        .allMatch(cone -> cone.of(lyapunov::get).stream()
                                .allMatch(drift ->
                                        cone.isNonNegative(cone.cleared(allowed).subtract(drift))))
                && walk.holds(home)
                && approach.entrySet().stream()
                        .allMatch(entry -> entry.getValue().signum() >= 0 && walk.holds(entry.getKey()))
                && Stream.concat(walk.upTo(radius(slack, degree)), approach.keySet().stream())
                        .distinct()
                        .filter(site -> !site.equals(home))
                        .allMatch(site -> domain.sign(excess(walk, site, reach)) == Sign.NEGATIVE);
    }

    private Numeric value(LatticeWalk walk, Site site) {
        return walk.domain()
                .subtract(walk.at(lyapunov.get(site.phase()), site), approach.getOrDefault(site, Rational.ZERO));
    }

    /** The drift of V − U in a state, plus w. */
    public Numeric excess(LatticeWalk walk, Site site, long reach) {
        NumericDomain domain = walk.domain();
        Numeric here = value(walk, site);
        Numeric far = domain.subtract(
                walk.beyond(site, reach, lyapunov::get), domain.multiply(here, walk.beyond(site, reach)));
        return walk.from(site, reach).stream()
                .map(jump -> domain.multiply(jump.rate(), domain.subtract(value(walk, jump.to()), here)))
                .reduce(domain.add(far, domain.of(Rational.of(site.height() + 1).pow(degree))), domain::add);
    }

    /** For each phase, a polynomial that is not below W. */
    public List<MultivariatePolynomial<Numeric>> ceiling(LatticeWalk walk) {
        Rational most = approach.values().stream().reduce(Rational.ZERO, Rational::max);
        return Vectors.map(
                lyapunov,
                v -> v.add(MultivariatePolynomial.constant(walk.domain(), most))
                        .map(walk.domain(), RegenerationCycle::size));
    }
}
