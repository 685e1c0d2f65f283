package org.qderive.view;

import java.util.Optional;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Guards;
import org.qderive.family.population.PopulationModel;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.TransitionSystem;

/**
 * A population has no guards and no ranges, and a transition system has. So one is the other just where the rates vanish by themselves at
 * the edge of the states.
 */
final class AffineRates {
    private AffineRates() {}

    static TransitionSystem system(PopulationModel<Formula> population, ModelReader<Formula> reading) {
        if (population.rules().stream().anyMatch(rule -> rule.rate().freeNames().contains(PopulationModel.TIME))) {
            throw new UndecidedException("the rates depend on the time");
        }
        TransitionSystem system = TransitionSystem.of(
                Vectors.of(
                        population.types().size(),
                        type -> new TransitionSystem.Range(
                                population.types().get(type),
                                Expr.of(0),
                                Optional.empty(),
                                population.initial().get(type))),
                population.rules(),
                new TransitionSystem.Counting(Optional.of(Expr.of(1)), Optional.empty()));
        if (!Guards.areRedundant(system, reading)) {
            throw new UndecidedException("a count can fall below zero");
        }
        return system;
    }

    static PopulationModel<Formula> population(TransitionSystem system, ModelReader<Formula> reading) {
        if (system.discrete() || system.starts().isPresent()) {
            throw new UndecidedException("it needs continuous time, and one initial state");
        }
        if (!system.ranges().stream()
                .allMatch(range -> reading.domain()
                        .sign(reading.evaluator().value(range.lowest()))
                        .implies(Sign.NON_NEGATIVE))) {
            throw new UndecidedException("a variable can be negative");
        }
        if (!Guards.areRedundant(system, reading)) {
            throw new UndecidedException("a guard or a range stops a rule whose rate is not zero there");
        }
        return new PopulationModel<>(
                system.variables(), Vectors.map(system.ranges(), TransitionSystem.Range::initial), system.rules());
    }
}
