package org.qderive.verifier;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Site;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.model.reading.ModelFile;
import org.qderive.model.reading.Parameters;

/**
 * What the witnesses prove of a walk on a lattice. A mean is the quotient of two integrals over a regeneration cycle.
 *
 * @param times guesses at the expected occupation times of a cycle
 * @param error a bound on what they miss of the integral of w
 */
record WitnessedLattice(LatticeWalk walk, int degree, Map<Site, Interval> times, Interval error, Intervals field) {
    private static final int DEGREE_LIMIT = 32;
    private static final int COORDINATE_LIMIT = 1_000_000;
    private static final int SCALE_LIMIT = 400_000;

    static WitnessedLattice of(Lattice lattice, ModelFile file, Witnesses witnesses, Intervals field) {
        NumericDomain domain = new NumericDomain(Precision.ofDigits(witnesses.precision()) + 64);
        if (lattice.steps().stream().anyMatch(step -> step.damping().isPresent())) {
            throw Intervals.unsupported("rates that are exponential in the variables");
        }
        LatticeWalk walk = new LatticeWalk(lattice, domain, new Parameters<>(file, domain));
        List<BigDecimal> head = Vectors.map(witnesses.row("foster", 4), Interval::low);
        int degree = (int) whole(head.get(0), DEGREE_LIMIT);
        List<List<String>> monomials = MultivariatePolynomial.monomials(lattice.coordinates(), degree + 1);
        List<List<BigDecimal>> coefficients = witnesses.rows("lyapunov", monomials.size());
        Rejection.unless(
                coefficients.size() == lattice.phases().size()
                        && head.get(3).signum() > 0
                        && witnesses
                                        .rows("home", lattice.coordinates().size() + 2)
                                        .size()
                                == 1,
                "the witnesses do not fit the phases of this model");
        List<MultivariatePolynomial<Numeric>> lyapunov = Vectors.map(
                coefficients,
                row -> IntStream.range(0, row.size())
                        .mapToObj(k -> MultivariatePolynomial.<Numeric>monomial(
                                domain, monomials.get(k), exact(row.get(k)).divide(exact(head.get(3)))))
                        .reduce(MultivariatePolynomial::add)
                        .orElseThrow());
        Site home = byState("home", walk, witnesses).keySet().iterator().next();
        FosterCriterion criterion = new FosterCriterion(
                walk, degree, lyapunov, exact(head.get(1)), home, byState("approach", walk, witnesses));
        Rejection.unless(
                degree > 0 && criterion.holds(head.get(2).signum() != 0),
                "the witness 'lyapunov' is not shown to fall, on the way home, for this model");
        Map<Site, Interval> times = new LinkedHashMap<>();
        byState("times", walk, witnesses).forEach((site, time) -> times.put(site, field.of(time)));
        times.put(home, field.one());
        return new WitnessedLattice(walk, degree, times, error(criterion, times, field), field);
    }

    /**
     * A bound on the error that the times make in the integral over a cycle of any function that is at most w in absolute value. What the
     * flow into a state misses the flow out by is charged at the cost of the way home from there.
     */
    private static Interval error(FosterCriterion criterion, Map<Site, Interval> times, Intervals field) {
        LatticeWalk walk = criterion.walk();
        List<MultivariatePolynomial<Numeric>> cost = criterion.costHome();
        long reach = times.keySet().stream().mapToLong(Site::height).max().orElseThrow();
        Map<Site, Interval> surplus = new HashMap<>();
        List<Interval> charges = new ArrayList<>();
        times.forEach((site, time) -> {
            Interval leaving = field.rate(walk.beyond(site, reach));
            for (LatticeWalk.Jump jump : walk.from(site, reach)) {
                Interval rate = field.rate(jump.rate());
                leaving = field.add(leaving, rate);
                surplus.merge(jump.to(), field.multiply(time, rate), field::add);
            }
            surplus.merge(site, field.negate(field.multiply(time, leaving)), field::add);
            charges.add(field.multiply(time, field.rate(walk.beyond(site, reach, cost::get))));
        });
        surplus.remove(criterion.home());
        surplus.forEach((site, flow) ->
                charges.add(field.multiply(flow, field.rate(walk.at(cost.get(site.phase()), site)))));
        return field.sum(Vectors.map(
                charges,
                charge -> Interval.at(charge.low().abs().max(charge.high().abs()))));
    }

    private static Rational exact(BigDecimal number) {
        Rejection.unless(Math.abs((long) number.scale()) <= SCALE_LIMIT, "a witness is too large or too small");
        return Rational.of(number);
    }

    private static long whole(BigDecimal number, int limit) {
        Rejection.unless(
                number.signum() >= 0
                        && number.compareTo(BigDecimal.valueOf(limit)) <= 0
                        && exact(number).isInteger(),
                "a witness must be a whole number up to " + limit);
        return number.longValue();
    }

    /** Rows of a phase, the coordinates and a value. */
    private static Map<Site, Rational> byState(String name, LatticeWalk walk, Witnesses witnesses) {
        int width = walk.lattice().coordinates().size() + 2;
        Map<Site, Rational> values = new LinkedHashMap<>();
        for (List<BigDecimal> row : witnesses.rows(name, width)) {
            Site site = new Site(
                    (int) whole(row.get(0), COORDINATE_LIMIT),
                    Vectors.map(row.subList(1, width - 1), value -> whole(value, COORDINATE_LIMIT)));
            Rejection.unless(
                    walk.holds(site) && values.put(site, exact(row.get(width - 1))) == null,
                    "the witness '" + name + "' has a state twice, or one that this model lacks");
        }
        return values;
    }

    Interval mean(Expr expression, Evaluator<Interval> evaluator) {
        List<String> coordinates = walk.lattice().coordinates();
        Interval integral = field.zero();
        for (Piece piece : walk.lattice().pieces(expression, evaluator)) {
            GrowthBound bound = new GrowthBound.On(piece, coordinates, evaluator, field).whole();
            if (bound.degree() > degree) {
                throw Intervals.unsupported("a power above that of the Lyapunov function");
            }
            for (Map.Entry<Site, Interval> time : times.entrySet()) {
                Site site = time.getKey();
                if (piece.phase() == site.phase() && piece.polyhedron().contains(walk.point(site))) {
                    integral = field.add(
                            integral,
                            field.multiply(time.getValue(), piece.at(coordinates, walk.point(site), evaluator)));
                }
            }
            integral = field.widen(integral, field.multiply(bound.factor(), error));
        }
        return field.divide(integral, field.widen(field.sum(List.copyOf(times.values())), error));
    }
}
