package org.qderive.verifier;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.family.lattice.Site;
import org.qderive.family.lattice.Step;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The verifier's test that a walk has one steady state, in which w = (1 + the sum of its coordinates)^degree has a finite mean. V must be
 * expected to change at the rate slack − 2w or less in every state, and V − U at the rate −w or less in all states but home.
 *
 * @param lyapunov V in each phase
 * @param approach U, which is 0 where it is not given
 */
record FosterCriterion(
        LatticeWalk walk,
        int degree,
        List<MultivariatePolynomial<Numeric>> lyapunov,
        Rational slack,
        Site home,
        Map<Site, Rational> approach) {
    private NumericDomain numbers() {
        return walk.domain();
    }

    private MultivariatePolynomial<Numeric> constant(Numeric value) {
        return MultivariatePolynomial.constant(numbers(), value);
    }

    /** @param diagonals whether the regions are also cut where two coordinates are equal */
    boolean holds(boolean diagonals) {
        List<String> names = walk.lattice().coordinates();
        long reach = approach.keySet().stream().mapToLong(Site::height).max().orElse(0);
        List<Polyhedron> halves = new ArrayList<>();
        for (int i = 0; diagonals && i < names.size(); i++) {
            for (int j = 0; j < i; j++) {
                halves.add(Polyhedron.ALL.and(Affine.of(names.get(i)).minus(Affine.of(names.get(j)))));
            }
        }
        return lyapunov.stream().allMatch(this::growsWithEveryCoordinate)
                && approach.values().stream().allMatch(value -> value.signum() >= 0)
                && IntStream.range(0, lyapunov.size())
                        .allMatch(phase -> walk.lattice().regions(phase, halves).stream()
                                .allMatch(region -> fallsFarOut(phase, region)))
                && nearHome().allMatch(site -> falls(site, reach));
    }

    /** Then V is positive and unbounded, so the walk cannot explode. */
    private boolean growsWithEveryCoordinate(MultivariatePolynomial<Numeric> function) {
        return function.terms().values().stream().allMatch(value -> numbers().sign(value) == Sign.POSITIVE)
                && walk.lattice().coordinates().stream()
                        .allMatch(name -> function.terms().containsKey(List.of(name)));
    }

    /** That slack − 2w − QV, times the positive denominators of the rates, has no negative coefficient on any cone of a region. */
    private boolean fallsFarOut(int phase, Polyhedron region) {
        List<Step> steps = walk.lattice().in(phase, region);
        List<MultivariatePolynomial<Numeric>> denominators =
                steps.stream().map(step -> walk.shape(step).below()).distinct().toList();
        MultivariatePolynomial<Numeric> weight = MultivariatePolynomial.<Numeric>of(
                        numbers(), walk.lattice().height().plus(1))
                .pow(degree);
        MultivariatePolynomial<Numeric> margin = denominators.stream()
                .reduce(constant(slack).subtract(weight.add(weight)), MultivariatePolynomial::multiply);
        List<SeriesEnd> ends = new ArrayList<>();
        for (Step step : steps) {
            Shape<Numeric> rate = walk.shape(step);
            MultivariatePolynomial<Numeric> fall = lyapunov.get(phase)
                    .subtract(lyapunov.get(step.to()).substitute(step.target()))
                    .multiply(rate.above());
            fall = denominators.stream()
                    .filter(other -> !other.equals(rate.below()))
                    .reduce(fall, MultivariatePolynomial::multiply);
            if (step.rate().span().isEmpty()) {
                margin = margin.add(fall);
            } else {
                ends.addAll(SeriesEnd.of(fall, step.rate().span().get(), rate.ratio()));
            }
        }
        MultivariatePolynomial<Numeric> plain = margin;
        return region.cones().allMatch(cone -> isNotNegative(plain, ends, cone));
    }

    /** The sum over a family of steps is a difference of two of these: a polynomial times ratio^exponent. */
    private record SeriesEnd(MultivariatePolynomial<Numeric> factor, Numeric ratio, Affine exponent) {
        static List<SeriesEnd> of(MultivariatePolynomial<Numeric> term, Piece.Span span, Numeric ratio) {
            MultivariatePolynomial<Numeric> tail = term.tail(span.index(), ratio);
            BiFunction<Affine, Integer, SeriesEnd> from = (first, sign) ->
                    new SeriesEnd(tail.substitute(Map.of(span.index(), first)).scale(Rational.of(sign)), ratio, first);
            return Stream.concat(
                            Stream.of(from.apply(span.low(), 1)),
                            span.high().stream().map(last -> from.apply(last.plus(1), -1)))
                    .toList();
        }
    }

    /** A power that falls along the cone lies between 0 and its value at the apex, so only its negative terms count, and those in full. */
    private boolean isNotNegative(MultivariatePolynomial<Numeric> plain, List<SeriesEnd> ends, Cone cone) {
        MultivariatePolynomial<Numeric> fixed = plain.substitute(cone.point());
        Map<List<?>, MultivariatePolynomial<Numeric>> falling = new HashMap<>();
        for (SeriesEnd end : ends) {
            Affine exponent = end.exponent.substitute(cone.point());
            MultivariatePolynomial<Numeric> atApex = end.factor
                    .substitute(cone.point())
                    .scale(numbers().power(end.ratio, Rational.of(exponent.constant())));
            if (exponent.isConstant() || end.ratio.equals(Rational.ONE)) {
                fixed = fixed.add(atApex);
            } else if (numbers().sign(numbers().subtract(end.ratio, Rational.ONE)) == Sign.NEGATIVE
                    && exponent.slopes().values().stream().allMatch(slope -> slope > 0)) {
                falling.merge(List.of(end.ratio, exponent.slopes()), atApex, MultivariatePolynomial::add);
            } else {
                return false;
            }
        }
        for (MultivariatePolynomial<Numeric> part : falling.values()) {
            fixed = fixed.add(part.map(numbers(), this::negativePart));
        }
        return fixed.terms().values().stream()
                .allMatch(value -> numbers().sign(value).implies(Sign.NON_NEGATIVE));
    }

    /** A number that is at most 0, and at most a value. */
    private Numeric negativePart(Numeric value) {
        return value instanceof Rational exact
                ? exact.min(Rational.ZERO)
                : numbers().real(value).lower().min(Rational.ZERO);
    }

    /** The states in which w may be below the slack, and those in which U is given. In any other, U can only help. */
    private Stream<Site> nearHome() {
        BigInteger radius = Integers.floorRoot(slack.ceiling().max(BigInteger.ONE), degree);
        return Stream.concat(
                        walk.upTo(radius.min(BigInteger.valueOf(Integer.MAX_VALUE))
                                .longValue()),
                        approach.keySet().stream())
                .distinct()
                .filter(site -> !site.equals(home));
    }

    private Numeric corrected(Site site) {
        return numbers()
                .subtract(walk.at(lyapunov.get(site.phase()), site), approach.getOrDefault(site, Rational.ZERO));
    }

    /** Whether V − U is expected to fall faster than at the rate w. */
    private boolean falls(Site site, long reach) {
        NumericDomain numbers = numbers();
        Numeric leaving = walk.beyond(site, reach);
        Numeric entered = walk.beyond(site, reach, lyapunov::get);
        for (LatticeWalk.Jump jump : walk.from(site, reach)) {
            leaving = numbers.add(leaving, jump.rate());
            entered = numbers.add(entered, numbers.multiply(jump.rate(), corrected(jump.to())));
        }
        Numeric fall = numbers.subtract(numbers.multiply(leaving, corrected(site)), entered);
        return numbers.sign(
                        numbers.subtract(fall, Rational.of(site.height() + 1).pow(degree)))
                == Sign.POSITIVE;
    }

    /** In each phase V + max U, which is not below the mean integral of w on the way home. */
    List<MultivariatePolynomial<Numeric>> costHome() {
        return Vectors.map(
                lyapunov,
                function -> function.add(constant(approach.values().stream().reduce(Rational.ZERO, Rational::max))));
    }
}
