package org.qderive.family.lattice.solver;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.family.lattice.Step;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * The rate at which a polynomial of the state is expected to change, on one cone of one phase, in the parameters of that cone.
 *
 * @param steps those that apply there
 */
public record ConeDrift(LatticeWalk walk, int phase, Cone cone, List<Step> steps) {
    /** Cones that hold every state, and that are cut along some further forms too. */
    public static List<ConeDrift> throughout(LatticeWalk walk, List<Affine> cuts) {
        Lattice lattice = walk.lattice();
        return IntStream.range(0, lattice.phases().size())
                .boxed()
                .flatMap(phase -> lattice.regions(phase, Vectors.map(cuts, Polyhedron.ALL::and)).stream()
                        .flatMap(region -> {
                            List<Step> steps = lattice.in(phase, region);
                            return region.cones().map(cone -> new ConeDrift(walk, phase, cone, steps));
                        }))
                .toList();
    }

    private MultivariatePolynomial<Numeric> product(Predicate<MultivariatePolynomial<Numeric>> chosen) {
        return steps.stream()
                .map(step -> walk.shape(step).below())
                .distinct()
                .filter(chosen)
                .reduce(MultivariatePolynomial.constant(walk.domain(), Rational.ONE), MultivariatePolynomial::multiply);
    }

    /** A polynomial on this cone, times the positive denominator that clears all the rates. */
    public MultivariatePolynomial<Numeric> cleared(MultivariatePolynomial<Numeric> polynomial) {
        return polynomial.multiply(product(below -> true)).substitute(cone.point());
    }

    /**
     * Polynomials between which the drift of a function lies, each {@link #cleared}. A damped rate or a family of steps brings powers such as a^n, which
     * lie between 0 and 1, so there is one for each choice of these extremes.
     */
    public List<MultivariatePolynomial<Numeric>> of(IntFunction<MultivariatePolynomial<Numeric>> function) {
        NumericDomain domain = walk.domain();
        Map<Object, MultivariatePolynomial<Numeric>> fading = new LinkedHashMap<>();
        MultivariatePolynomial<Numeric> sure = MultivariatePolynomial.constant(domain, domain.zero());
        for (Step step : steps) {
            Shape<Numeric> shape = walk.shape(step);
            MultivariatePolynomial<Numeric> term = function.apply(step.to())
                    .substitute(step.target())
                    .subtract(function.apply(phase))
                    .multiply(shape.above())
                    .multiply(product(below -> !below.equals(shape.below())));
            Piece.Span span = step.rate().span().orElse(null);
            if (step.damping().isPresent()) {
                fading.merge(
                        step.damping().get().exponential(),
                        term.substitute(cone.point()).scale(greatestDamping(step)),
                        MultivariatePolynomial::add);
                continue;
            }
            if (span == null) {
                sure = sure.add(term.substitute(cone.point()));
                continue;
            }
            MultivariatePolynomial<Numeric> tail = term.tail(span.index(), shape.ratio());
            List<Affine> ends = Stream.concat(Stream.of(span.low()), span.high().map(high -> high.plus(1)).stream())
                    .toList();
            for (int side = 0; side < ends.size(); side++) {
                Affine exponent = ends.get(side).substitute(cone.point());
                MultivariatePolynomial<Numeric> part = tail.substitute(Map.of(span.index(), ends.get(side)))
                        .substitute(cone.point())
                        .scale(domain.multiply(
                                domain.of(side == 0 ? 1 : -1),
                                domain.power(shape.ratio(), domain.of(exponent.constant()))));
                if (exponent.isConstant() || shape.ratio().equals(Rational.ONE)) {
                    sure = sure.add(part);
                } else {
                    fading.merge(
                            List.of(fades(shape.ratio(), exponent), exponent.slopes()),
                            part,
                            MultivariatePolynomial::add);
                }
            }
        }
        List<MultivariatePolynomial<Numeric>> extremes = List.of(sure);
        for (MultivariatePolynomial<Numeric> part : fading.values()) {
            extremes = Vectors.concat(extremes, Vectors.map(extremes, part::add));
        }
        return extremes;
    }

    /** The exponential factors of a rate at the apex, if they do not grow along any edge of the cone. */
    private Numeric greatestDamping(Step step) {
        NumericDomain domain = walk.domain();
        Expr exponential = step.damping().orElseThrow().exponential();
        Numeric atApex = walk.damping(step, cone::apex);
        for (String edge : cone.parameters()) {
            ToLongFunction<String> along =
                    name -> requireNonNull(cone.point().get(name)).slope(edge);
            boolean changes = walk.lattice().coordinates().stream()
                    .anyMatch(name -> exponential.freeNames().contains(name) && along.applyAsLong(name) != 0);
            Numeric further = walk.damping(step, name -> cone.apex(name) + along.applyAsLong(name));
            if (changes && !domain.sign(domain.subtract(atApex, further)).implies(Sign.NON_NEGATIVE)) {
                throw new UndecidedException("a rate grows geometrically with the state, so no polynomial bounds it");
            }
        }
        return atApex;
    }

    private Numeric fades(Numeric ratio, Affine exponent) {
        if (walk.domain().sign(walk.domain().subtract(Rational.ONE, ratio)) != Sign.POSITIVE
                || exponent.slopes().values().stream().anyMatch(slope -> slope < 0)) {
            throw new UndecidedException(
                    "the rates of a family grow geometrically with the state, so no polynomial bounds them");
        }
        return ratio;
    }

    /** Whether a polynomial in the parameters has no coefficient that may be negative. */
    public boolean isNonNegative(MultivariatePolynomial<Numeric> polynomial) {
        return polynomial.terms().values().stream()
                .allMatch(c -> walk.domain().sign(c).implies(Sign.NON_NEGATIVE));
    }
}
