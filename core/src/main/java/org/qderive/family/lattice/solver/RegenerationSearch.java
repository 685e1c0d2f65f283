package org.qderive.family.lattice.solver;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Site;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.markov.SparseMatrix;
import org.qderive.math.markov.SparseSystem;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/** Improves the times of a cycle: it takes in more states where too much flows out, and else corrects the times by their residuals. */
final class RegenerationSearch {
    private static final int STATE_LIMIT = 250_000;
    private static final int JUMP_LIMIT = 3_000_000;

    private final Foster proof;
    private final Map<Site, Numeric> times = new LinkedHashMap<>();
    private List<Site> unknowns = List.of();
    private SparseSystem system = SparseSystem.forward(SparseMatrix.of(List.of()));
    private long jumps;

    RegenerationSearch(Foster proof) {
        this.proof = proof;
        times.put(proof.home(), Rational.ONE);
    }

    /**
     * A cycle whose error is below 2^−bits.
     *
     * @throws TooLargeException if that needs more states than so many bits are worth
     */
    RegenerationCycle to(LatticeWalk walk, int bits) {
        List<MultivariatePolynomial<Numeric>> ceiling = proof.ceiling(walk);
        long before = Long.MAX_VALUE;
        for (RegenerationCycle cycle = RegenerationCycle.of(walk, proof, times);
                ;
                cycle = RegenerationCycle.of(walk, proof, times)) {
            Work.report("cutting the walk off at " + times.size() + " states");
            long error = cycle.error().enclose(64).magnitude();
            long goal = times.values().stream()
                            .mapToLong(time -> time.enclose(64).magnitude())
                            .max()
                            .orElseThrow()
                    - 3
                    - bits;
            if (error <= goal) {
                return new RegenerationCycle(new LinkedHashMap<>(times), Map.of(), cycle.error());
            }
            Map<Site, Long> sizes = new LinkedHashMap<>();
            cycle.residuals()
                    .forEach((site, residual) -> sizes.put(
                            site,
                            residual.enclose(64).magnitude()
                                    + Math.getExponent(Section.approximate(walk.at(ceiling.get(site.phase()), site)))));
            long inside = unknowns.stream()
                            .mapToLong(site -> sizes.getOrDefault(site, Long.MIN_VALUE / 2))
                            .max()
                            .orElse(Long.MIN_VALUE / 2)
                    + Integer.SIZE
                    - Integer.numberOfLeadingZeros(times.size());
            if (inside < error - 4) {
                if (times.size() > Math.min(STATE_LIMIT, 64L * (bits - 28) * (bits - 28)) || jumps > JUMP_LIMIT) {
                    throw new TooLargeException("the walk was cut off at " + times.size()
                            + " states, the limit for so many digits, and still too much lies beyond. It proves about "
                            + Math.max(0, (goal + bits - error) * 3 / 10 - 6)
                            + " digits: ask for no more with --digits");
                }
                // Only where most flows out, so that the cut follows a ridge of the distribution.
                grow(
                        walk,
                        sizes.keySet().stream()
                                .filter(site -> !times.containsKey(site)
                                        && requireNonNull(sizes.get(site)) > Math.max(goal, error - 8) - 16)
                                .toList());
                before = Long.MAX_VALUE;
            } else if (inside >= before - 1) {
                throw new UndecidedException("the equations of the cut-off walk are too stiff to be solved in doubles");
            } else {
                before = inside;
            }
            correct(walk, cycle.residuals());
        }
    }

    /** Takes in these states and their neighbours, layer by layer, until there are half as many again. */
    private void grow(LatticeWalk walk, List<Site> frontier) {
        long highest = times.keySet().stream().mapToLong(Site::height).max().orElseThrow();
        long reach = highest + highest / 3 + 8;
        int wanted = times.size() * 3 / 2 + 32;
        List<Site> layer = Stream.concat(
                        frontier.stream(),
                        walk.from(proof.home(), reach).stream().map(LatticeWalk.Jump::to))
                .toList();
        if (walk.lattice().steps().stream().anyMatch(step -> step.rate().span().isPresent())) {
            layer = Stream.concat(
                            layer.stream(),
                            times.keySet().stream()
                                    .flatMap(site -> walk.from(site, reach).stream())
                                    .map(LatticeWalk.Jump::to))
                    .distinct()
                    .toList();
        }
        while (!layer.isEmpty() && times.size() < wanted) {
            layer = layer.stream().filter(site -> times.putIfAbsent(site, Rational.ZERO) == null).toList().stream()
                    .flatMap(site -> walk.from(site, reach).stream())
                    .map(LatticeWalk.Jump::to)
                    .distinct()
                    .toList();
        }
        unknowns = times.keySet().stream()
                .filter(site -> !site.equals(proof.home()))
                .sorted(Comparator.comparingLong(Site::height).reversed())
                .toList();
        long top = unknowns.isEmpty() ? 0 : unknowns.get(0).height();
        Section section = new Section(walk, unknowns, top, 0);
        jumps = section.size();
        system = section.forward();
    }

    private void correct(LatticeWalk walk, Map<Site, Numeric> residuals) {
        int precision = walk.domain().precision();
        List<Ball> right = Vectors.map(
                unknowns,
                site -> residuals
                        .getOrDefault(site, Rational.ZERO)
                        .enclose(precision)
                        .re());
        long scale = right.stream().mapToLong(Ball::magnitude).max().orElse(0);
        double[] change = system.solve(right.stream()
                .mapToDouble(entry -> entry.timesPowerOfTwo(-scale).approximate())
                .toArray());
        for (int k = 0; k < change.length; k++) {
            Ball step = Ball.of(change[k]).timesPowerOfTwo(scale);
            times.merge(
                    unknowns.get(k),
                    ComplexBall.of(step),
                    (time, more) -> ComplexBall.of(
                            time.enclose(precision).re().add(step, precision).midpoint()));
        }
    }
}
