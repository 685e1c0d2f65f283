package org.qderive.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.Result;
import org.qderive.failure.QderiveException;
import org.qderive.family.derived.DerivedQuantities;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Site;
import org.qderive.family.lattice.solver.CertifiedLattice;
import org.qderive.family.lattice.solver.Foster;
import org.qderive.family.lattice.solver.Majorant;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.study.Study;
import org.qderive.verifier.Witnesses;

/** The witnesses for a walk on a lattice: the solver's Lyapunov function, and its times of a cycle, as decimal fractions. */
final class LatticeWitnesses {
    private LatticeWitnesses() {}

    /** The witnesses that some results need, with an error of about 10^−accuracy. */
    static Witnesses of(Study study, CertifiedLattice solver, List<Result> results, int accuracy) {
        Lattice lattice = study.views().lattice().get();
        int bits = Precision.ofDigits(accuracy) + 32;
        Foster proof = solver.proof(degree(study, lattice, results));
        BigInteger common = proof.lyapunov().stream()
                .flatMap(v -> v.terms().values().stream())
                .map(c -> ((Rational) c).denominator())
                .reduce(BigInteger.ONE, Integers::lcm);
        List<List<String>> monomials = MultivariatePolynomial.monomials(lattice.coordinates(), proof.degree() + 1);
        Map<String, List<List<BigDecimal>>> tables = new HashMap<>();
        tables.put(
                "foster",
                List.of(List.of(
                        BigDecimal.valueOf(proof.degree()),
                        new BigDecimal(proof.slack().numerator()),
                        proof.finer() ? BigDecimal.ONE : BigDecimal.ZERO,
                        new BigDecimal(common))));
        tables.put(
                "lyapunov",
                Vectors.map(
                        proof.lyapunov(),
                        v -> Vectors.map(
                                monomials,
                                monomial -> new BigDecimal(((Rational) v.coefficient(monomial))
                                        .multiply(Rational.of(common))
                                        .numerator()))));
        tables.put("home", List.of(row(proof.home(), BigDecimal.ONE)));
        tables.put(
                "approach",
                proof.approach().entrySet().stream()
                        .map(entry -> row(entry.getKey(), entry.getValue().round(MathContext.DECIMAL128)))
                        .toList());
        NumericDomain domain = new NumericDomain(bits);
        tables.put(
                "times",
                solver.cycle(proof.degree(), bits).times().entrySet().stream()
                        .filter(entry -> !entry.getKey().equals(proof.home()))
                        .map(entry ->
                                row(entry.getKey(), QueueWitnesses.figure(domain, entry.getValue(), accuracy + 20)))
                        .toList());
        return new Witnesses(accuracy + 30, tables);
    }

    private static List<BigDecimal> row(Site site, BigDecimal value) {
        return Stream.of(
                        Stream.of(BigDecimal.valueOf(site.phase())),
                        site.values().stream().map(BigDecimal::valueOf),
                        Stream.of(value))
                .flatMap(Function.identity())
                .toList();
    }

    /** The highest power of the variables that the results average. */
    private static int degree(Study study, Lattice lattice, List<Result> results) {
        int[] degree = {1};
        Evaluator<Numeric> evaluator = study.names(128)
                .with(DerivedQuantities.<Numeric>ofStates(lattice.rules())
                        .of(
                                (expression, inner) -> {
                                    degree[0] = Math.max(
                                            degree[0],
                                            Majorant.of(lattice.pieces(expression, inner), lattice.coordinates(), inner)
                                                    .degree());
                                    return Rational.of(1, 7);
                                },
                                study.model().labels()));
        for (Result result : results) {
            try {
                evaluator.value(study.ask(Text.of(result.quantity())).expression());
            } catch (QderiveException | ImpreciseException notCovered) {
                // The verifier gives the reason.
            }
        }
        return degree[0];
    }
}
