package org.qderive.theory.population;

import java.util.LinkedHashMap;
import java.util.Map;
import org.qderive.failure.UndecidedException;
import org.qderive.family.mg1.Distribution;
import org.qderive.family.population.Census;
import org.qderive.family.population.Immigration;
import org.qderive.family.population.Lineages;
import org.qderive.family.population.Walk;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.germ.Convergence;
import org.qderive.language.germ.Germs;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** The quantities of a population, from the solutions of its equations. */
public record PopulationCensus<T>(Population population, FormulaField field, Integrator<T> integrator)
        implements Census<T> {
    private T solve(LinearSystem system, int component, T time) {
        return integrator.solve(system, component, time);
    }

    @Override
    public T mean(int type, T time) {
        return solve(population.moments(), population.meanIndex(type), time);
    }

    @Override
    public T covariance(int type, int other, T time) {
        return solve(population.moments(), population.covarianceIndex(type, other), time);
    }

    private T founders() {
        return integrator.constant(population.initial().get(0));
    }

    @Override
    public Distribution<T> distribution(T time) {
        return population
                .splitting()
                .<Distribution<T>>map(rates ->
                        field.isZero(rates.immigration()) ? lineages(rates, time) : withImmigrants(rates, time))
                .or(() -> population.walk().map(systems -> {
                    Map<T, T> means = new LinkedHashMap<>();
                    systems.forEach((jump, system) -> means.put(integrator.constant(jump), solve(system, 1, time)));
                    return new Walk<>(integrator.domain(), founders(), means);
                }))
                .orElseThrow(
                        () -> new UndecidedException(
                                "the distribution of the count is derived for one type that splits, dies and immigrates singly, or whose rates do not depend on it. For any other population ask for mean, variance and covariance"));
    }

    /** The lines of the founders. */
    public Lineages<T> lineages(Population.Splitting rates, T time) {
        T u = solve(rates.system(), 0, time);
        T deaths = solve(rates.system(), 1, time);
        return Lineages.of(integrator.domain(), founders(), u, deaths, integrator.births(rates, u, deaths, time));
    }

    /** Immigrants who never split live and die independently, so the number of those alive is Poisson. */
    private Distribution<T> withImmigrants(Population.Splitting rates, T time) {
        Domain<T> domain = integrator.domain();
        Lineages<T> founders = lineages(rates, time);
        return new Immigration<>(
                founders,
                field.isZero(rates.birth())
                        ? new Walk<>(
                                domain,
                                domain.zero(),
                                Map.of(domain.one(), solve(population.survivors(rates), 1, time)))
                        : new Immigration.Breeding<>(
                                founders,
                                integrator.constant(
                                        population
                                                .multiple(rates)
                                                .orElseThrow(
                                                        () -> new UndecidedException(
                                                                "the distribution of the count is derived only where the rate of immigration is a fixed multiple of the rate of splitting, or nothing splits. Ask for mean and variance")))));
    }

    @Override
    public T extinction() {
        Population.Splitting rates = population
                .splitting()
                .filter(all -> field.isZero(all.immigration()))
                .orElseThrow(() -> new UndecidedException(
                        "the chance of extinction is derived for one type that only splits and dies"));
        return integrator
                .domain()
                .byCases(ofOneLine(rates), chance -> integrator.domain().power(chance, founders()));
    }

    /** A line dies out surely if J is infinite, as it is when u is bounded below and the integral of the death rate diverges. */
    private T ofOneLine(Population.Splitting rates) {
        if (field.isZero(rates.death()) || rates.system().isConstant()) {
            return integrator.constant(
                    field.isZero(rates.death())
                            ? field.zero()
                            : field.select(
                                    field.subtract(rates.birth(), rates.death()),
                                    Sign.POSITIVE,
                                    () -> field.divide(rates.death(), rates.birth()),
                                    field::one));
        }
        Germs<Formula> germs = new Germs<>(field);
        boolean sure = field.allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> germs.sign(population.eventually(field.subtract(rates.death(), rates.birth()), germs))
                                        .implies(Sign.NON_NEGATIVE)
                                && field.sign(Convergence.of(
                                                        field, germs.one(), population.eventually(rates.death(), germs))
                                                .margin())
                                        .implies(Sign.NON_POSITIVE)
                                && !germs.isZero(population.eventually(rates.death(), germs)))
                .orElse(false);
        return sure ? integrator.domain().one() : integrator.limit(rates);
    }
}
