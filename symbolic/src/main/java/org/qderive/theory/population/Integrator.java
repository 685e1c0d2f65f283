package org.qderive.theory.population;

import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Domain;

/** Solves the differential equations of a population, in some domain. */
public interface Integrator<T> {
    Domain<T> domain();

    /** The value of a formula in the model's symbols. */
    T constant(Formula value);

    /** One component of the solution at a time that is not negative. */
    T solve(LinearSystem system, int component, T time);

    /** The integral of λ·u in Kendall's solution, given u and that of μ·u. */
    T births(Population.Splitting rates, T u, T deaths, T time);

    /** The limit of ξ = J/(1 + J) in Kendall's solution, where the rates depend on the time and the limit is not plainly 1. */
    T limit(Population.Splitting rates);
}
