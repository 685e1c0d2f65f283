package org.qderive.verifier;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.family.lattice.Foster;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Majorant;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.RegenerationCycle;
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

/** What the witnesses prove of a walk on a lattice: Foster's inequalities hold, and so the residuals of a cycle's times bound their error. */
record WitnessedLattice(LatticeWalk walk, int degree, RegenerationCycle cycle, Intervals field) {
    private static final int DEGREE_LIMIT = 32;
    private static final int COORDINATE_LIMIT = 1_000_000;
    private static final int SCALE_LIMIT = 400_000;

    static WitnessedLattice of(Lattice lattice, ModelFile file, Witnesses witnesses, Intervals field) {
        NumericDomain domain = new NumericDomain(Precision.ofDigits(witnesses.precision()) + 64);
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
        Foster proof = new Foster(
                degree,
                lyapunov,
                exact(head.get(1)),
                head.get(2).signum() != 0,
                home,
                byState("approach", walk, witnesses));
        Rejection.unless(
                proof.proves(walk), "the witness 'lyapunov' is not shown to fall, on the way home, for this model");
        Map<Site, Numeric> times = new LinkedHashMap<>();
        byState("times", walk, witnesses).forEach((site, time) -> times.put(site, time.enclose(domain.precision())));
        times.put(home, Rational.ONE);
        return new WitnessedLattice(walk, degree, RegenerationCycle.of(walk, proof, times), field);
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
        List<Piece> pieces = walk.lattice().pieces(expression, evaluator);
        Majorant<Interval> bound = Majorant.of(pieces, walk.lattice().coordinates(), evaluator);
        if (bound.degree() > degree) {
            throw Intervals.unsupported("a power above that of the Lyapunov function");
        }
        return cycle.mean(walk, pieces, evaluator, field, field::rate, bound.factor());
    }
}
