package org.qderive.family.lattice.solver;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.Descent;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.family.lattice.Step;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Proofs that there is no steady state. A function that is linear in the coordinates, and can fall only at a bounded mean rate, has the
 * mean drift 0 in a steady state (Kaplan 1979). So there is none if its drift is never negative, and is positive in states to which all others lead.
 */
public final class Instability {
    private Instability() {}

    /** Such a function in words, if one is found. */
    public static Optional<String> of(LatticeWalk walk) {
        NumericDomain domain = walk.domain();
        List<ConeDrift> cones = ConeDrift.throughout(walk, List.of());
        MultivariatePolynomial<Numeric> none = MultivariatePolynomial.constant(domain, domain.zero());
        return Stream.of(true, false)
                .flatMap(strict -> {
                    DriftProgram program = new DriftProgram(walk, 1);
                    List<MultivariatePolynomial<Numeric>> total = Collections.nCopies(program.size(), none);
                    for (ConeDrift cone : cones) {
                        List<List<MultivariatePolynomial<Numeric>>> drifts = program.forEach(cone::of);
                        IntStream.range(0, drifts.get(0).size())
                                .forEach(extreme -> program.require(
                                        Vectors.map(drifts, drift -> drift.get(extreme)),
                                        none,
                                        MultivariatePolynomial.constant(domain, domain.of(strict ? -1 : 0)),
                                        monomial -> true));
                        List<MultivariatePolynomial<Numeric>> earlier = total;
                        total = Vectors.of(
                                program.size(),
                                column -> earlier.get(column)
                                        .add(drifts.get(column).get(0)));
                        cone.steps()
                                .forEach(step -> program.require(
                                        program.forEach(function -> change(cone, step, function)),
                                        none,
                                        none,
                                        monomial -> mustRise(cone, step, monomial)));
                    }
                    program.require(total, none, MultivariatePolynomial.constant(domain, domain.of(-1)), List::isEmpty);
                    return program
                            .solve()
                            .map(program::function)
                            .filter(function -> proves(walk, cones, function))
                            .map(function -> describe(walk, function, strict))
                            .stream();
                })
                .findFirst();
    }

    private static MultivariatePolynomial<Numeric> change(
            ConeDrift cone, Step step, IntFunction<MultivariatePolynomial<Numeric>> function) {
        return function.apply(step.to())
                .substitute(step.target())
                .subtract(function.apply(cone.phase()))
                .substitute(cone.cone().point());
    }

    /** A step of bounded rate may lower the function by a constant, or by a multiple of an index whose rates fall geometrically. */
    private static boolean mustRise(ConeDrift cone, Step step, List<String> monomial) {
        Shape<Numeric> shape = cone.walk().shape(step);
        Optional<String> index = step.rate().span().map(Piece.Span::index);
        boolean bounded = shape.above().substitute(cone.cone().point()).terms().keySet().stream()
                        .allMatch(term -> term.stream().allMatch(name -> index.equals(Optional.of(name))))
                && (index.isEmpty()
                        || cone.walk().domain().sign(cone.walk().domain().subtract(Rational.ONE, shape.ratio()))
                                == Sign.POSITIVE);
        return !bounded
                || !(monomial.isEmpty() || monomial.equals(index.stream().toList()));
    }

    private static boolean proves(
            LatticeWalk walk, List<ConeDrift> cones, List<MultivariatePolynomial<Numeric>> function) {
        NumericDomain domain = walk.domain();
        boolean neverFalls = cones.stream()
                .allMatch(cone -> cone.of(function::get).stream().allMatch(cone::isNonNegative)
                        && cone.steps().stream()
                                .allMatch(step -> change(cone, step, function::get).terms().entrySet().stream()
                                        .allMatch(term -> !mustRise(cone, step, term.getKey())
                                                || domain.sign(term.getValue()) == Sign.POSITIVE)));
        Predicate<ConeDrift> rises = cone -> cone.of(function::get).stream()
                .allMatch(drift -> domain.sign(drift.coefficient(List.of())) == Sign.POSITIVE);
        Lattice lattice = walk.lattice();
        return neverFalls
                && Descent.leadsTo(
                        lattice,
                        phase -> lattice.regions(phase, List.of()).stream()
                                .filter(region -> region.cones()
                                        .allMatch(cone -> rises.test(
                                                new ConeDrift(walk, phase, cone, lattice.in(phase, region)))))
                                .toList());
    }

    private static String describe(LatticeWalk walk, List<MultivariatePolynomial<Numeric>> function, boolean strict) {
        List<String> growing = walk.lattice().coordinates().stream()
                .filter(name -> function.stream().anyMatch(part -> part.terms().containsKey(List.of(name))))
                .toList();
        return "there is no steady state: the model is " + (strict ? "unstable. " : "critical or unstable. ")
                + (growing.size() == 1 ? growing.get(0) : "A weighted sum of " + String.join(" and ", growing))
                + (function.size() > 1 ? ", corrected by the phase," : "") + " is expected to "
                + (strict ? "grow in every state" : "fall in no state, and to grow in some");
    }
}
