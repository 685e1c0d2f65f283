package org.qderive.family.lattice.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Site;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.markov.SparseSystem;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/** Finds a Lyapunov function by linear programming (Kumar and Meyn 1995), and the correction near home in doubles. */
final class FosterSearch {
    private static final int COLUMN_LIMIT = 400;
    private static final int STATE_LIMIT = 60_000;
    private static final int HOMES = 3;

    private final LatticeWalk walk;
    private final NumericDomain domain;

    FosterSearch(LatticeWalk walk) {
        this.walk = walk;
        domain = walk.domain();
    }

    /** A checked proof for this degree. */
    Optional<Foster> find(int degree) {
        Work.report("seeking a Lyapunov function");
        return Stream.of(false, true)
                .limit(Math.min(2, Math.max(1, walk.lattice().coordinates().size())))
                .flatMap(finer -> lyapunov(degree, finer).stream())
                .flatMap(this::corrected)
                .filter(proof -> proof.proves(walk))
                .findFirst();
    }

    /** The program asks for 3w where 2w is checked, and gives V a small share of each coordinate. */
    private Optional<Foster> lyapunov(int degree, boolean finer) {
        DriftProgram program = new DriftProgram(walk, degree + 1);
        if (program.size() > COLUMN_LIMIT) {
            throw new TooLargeException(
                    "a Lyapunov function for this many phases and variables, and this power, has more than the limit of "
                            + COLUMN_LIMIT + " coefficients");
        }
        long speed = walk.lattice().steps().stream()
                .flatMap(step -> walk.shape(step).above().terms().values().stream())
                .mapToLong(rate -> rate.enclose(64).magnitude())
                .max()
                .orElse(0);
        MultivariatePolynomial<Numeric> share = MultivariatePolynomial.of(
                        domain, walk.lattice().height())
                .scale(Rational.dyadic(BigInteger.ONE, (int) -speed - 8));
        for (ConeDrift cone : ConeDrift.throughout(walk, Foster.cuts(walk.lattice(), finer))) {
            List<List<MultivariatePolynomial<Numeric>>> drifts = program.forEach(cone::of);
            List<MultivariatePolynomial<Numeric>> fixed = cone.of(phase -> share);
            IntStream.range(0, fixed.size())
                    .forEach(extreme -> program.require(
                            Vectors.map(drifts, drift -> drift.get(extreme).scale(domain.of(-1))),
                            cone.cleared(MultivariatePolynomial.constant(domain, domain.one())),
                            cone.cleared(Foster.weight(walk, degree).scale(domain.of(-3)))
                                    .subtract(fixed.get(extreme)),
                            monomial -> true));
        }
        return program.solve()
                .map(solution -> new Foster(
                        degree,
                        Vectors.map(program.function(solution), share::add),
                        Rational.of(solution.get(program.size()).ceiling()),
                        finer,
                        walk.origin(),
                        Map.of()));
    }

    /** Proofs with a correction on ever more states, and with the likeliest of them as home. */
    private Stream<Foster> corrected(Foster bare) {
        long radius = Math.max(
                Foster.radius(bare.slack(), bare.degree()), walk.origin().height());
        return LongStream.of(radius + radius / 4 + 4, 2 * radius + 16).boxed().flatMap(height -> {
            List<Site> sites = walk.upTo(height)
                    .limit(STATE_LIMIT + 1L)
                    .sorted(Comparator.comparingLong(Site::height).reversed())
                    .toList();
            if (sites.size() > STATE_LIMIT) {
                throw new TooLargeException("the walk keeps to more than the limit of " + STATE_LIMIT
                        + " states. It may be nearly critical");
            }
            double discount = 1
                    / (16
                            * (1
                                    + sites.stream()
                                            .mapToDouble(site -> Section.approximate(
                                                    walk.at(bare.lyapunov().get(site.phase()), site)))
                                            .max()
                                            .orElseThrow()));
            Section section = new Section(walk, sites, height, discount);
            double[] times = section.forward().solve(section.unit(walk.origin()));
            SparseSystem backward = section.backward();
            double[] excess = sites.stream()
                    .mapToDouble(site -> Section.approximate(bare.excess(walk, site, height)))
                    .toArray();
            return IntStream.range(0, sites.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> -times[k]))
                    .limit(HOMES)
                    .flatMap(home -> {
                        // The discounted chance u of coming home has the drift discount·u elsewhere.
                        double[] u = backward.solve(section.unit(sites.get(home)));
                        double scale = IntStream.range(0, u.length)
                                .filter(k -> k != home && excess[k] >= -0.25)
                                .mapToDouble(k ->
                                        u[k] > 0 ? 2 * (excess[k] + 1) / (discount * u[k]) : Double.POSITIVE_INFINITY)
                                .max()
                                .orElse(0);
                        if (!Double.isFinite(scale * u[home])) {
                            return Stream.of();
                        }
                        Map<Site, Rational> approach = new LinkedHashMap<>();
                        IntStream.range(0, u.length)
                                .filter(k -> u[k] > 0)
                                .forEach(
                                        k -> approach.put(sites.get(k), Rational.of(BigDecimal.valueOf(scale * u[k]))));
                        return Stream.of(new Foster(
                                bare.degree(), bare.lyapunov(), bare.slack(), bare.finer(), sites.get(home), approach));
                    });
        });
    }
}
