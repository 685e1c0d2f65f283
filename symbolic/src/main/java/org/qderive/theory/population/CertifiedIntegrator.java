package org.qderive.theory.population;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Calculus;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.taylor.LinearFlow;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Encloses the solutions of linear differential equations whose coefficients have no symbol but the time. */
public final class CertifiedIntegrator implements Integrator<Numeric> {
    private static final int LATEST_BITS = 24;

    private final FormulaField field;
    private final Population population;
    private final NumericDomain domain;
    private final Valuation valuation;
    private final Map<List<?>, List<Numeric>> solutions = new HashMap<>();

    public CertifiedIntegrator(FormulaField field, Population population, int precision) {
        this.field = field;
        this.population = population;
        valuation = new Valuation(Map.of(), precision);
        domain = valuation.domain();
    }

    @Override
    public Domain<Numeric> domain() {
        return domain;
    }

    @Override
    public Numeric constant(Formula value) {
        return valuation.of(value);
    }

    @Override
    public Numeric solve(LinearSystem system, int component, Numeric time) {
        List<Integer> sources = system.sourcesOf(component);
        if (!sources.contains(component)) {
            return domain.zero();
        }
        LinearSystem needed = system.restrictedTo(sources);
        return solutions
                .computeIfAbsent(
                        List.of(needed.matrix().rows(), needed.start(), time),
                        key -> advance(needed, Vectors.map(needed.start(), this::constant), domain.zero(), time))
                .get(sources.indexOf(component));
    }

    /** Rates that are given by cases are followed from one change of case to the next. */
    private List<Numeric> advance(LinearSystem system, List<Numeric> state, Numeric from, Numeric to) {
        Calculus.Turn turn = system.matrix().rows().stream()
                .flatMap(List::stream)
                .flatMap(entry -> field.calculus().turns(entry, system.time()))
                .findFirst()
                .orElse(null);
        if (turn == null) {
            FormulaWriter writer = new FormulaWriter(field);
            return new LinearFlow(
                            Vectors.map(system.matrix().rows(), row -> Vectors.map(row, writer::write)),
                            system.time().name(),
                            new Evaluator<>(domain, domain::symbol),
                            domain.precision())
                    .advance(state, from, to);
        }
        Function<Formula, LinearSystem> inCase = branch -> new LinearSystem(
                system.matrix().map(field, entry -> field.replace(entry, turn.choice(), branch)),
                system.start(),
                system.time());
        Numeric change = domain.min(domain.max(constant(turn.at()), from), to);
        return advance(
                inCase.apply(turn.later()), advance(inCase.apply(turn.earlier()), state, from, change), change, to);
    }

    @Override
    public Numeric births(Population.Splitting rates, Numeric u, Numeric deaths, Numeric time) {
        return solve(rates.system(), 2, time);
    }

    /** Where μ ≤ c·(λ − μ) from a time on, J grows from then on by at most c·u, since u′ = −(λ − μ)·u. */
    @Override
    public Numeric limit(Population.Splitting rates) {
        Germs<Formula> germs = new Germs<>(field);
        Germ<Formula> surplus = population.eventually(field.subtract(rates.birth(), rates.death()), germs);
        Numeric factor = Optional.of(surplus)
                .filter(growing -> germs.sign(growing) == Sign.POSITIVE)
                .flatMap(growing -> germs.majorant(germs.divide(population.eventually(rates.death(), germs), growing)))
                .filter(bound -> bound.degree() < 1)
                .map(bound -> constant(bound.coefficient(0)))
                .orElseThrow(CertifiedIntegrator::unbounded);
        LinearSystem system = rates.system().restrictedTo(List.of(0, 1));
        List<Numeric> state = Vectors.map(system.start(), this::constant);
        for (BigInteger from = BigInteger.ZERO,
                        to =
                                germs.from()
                                        .orElseThrow(CertifiedIntegrator::unbounded)
                                        .add(BigInteger.ONE);
                to.bitLength() < LATEST_BITS;
                from = to, to = to.add(to.shiftRight(1)).add(BigInteger.ONE)) {
            state = advance(system, state, Rational.of(from), Rational.of(to));
            Numeric rest = domain.multiply(factor, state.get(0));
            if (domain.real(rest).magnitude() < domain.real(state.get(1)).magnitude() - domain.precision() * 2L / 3) {
                Numeric deaths = domain.widen(state.get(1), rest);
                return domain.divide(deaths, domain.add(domain.one(), deaths));
            }
        }
        throw unbounded();
    }

    private static UndecidedException unbounded() {
        return new UndecidedException(
                "no bound was found on the chance of dying out at late times. Ask for p(0,t) at a given time");
    }
}
