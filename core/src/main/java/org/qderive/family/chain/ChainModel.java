package org.qderive.family.chain;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/**
 * A Markov chain with finitely many states. In discrete time its rates are the probabilities of the steps to other states, so that its
 * generator is P − I.
 *
 * @param initial the probability of starting in each state, if it is given
 */
public record ChainModel<T>(
        Labels labels,
        Rates<T> rates,
        Optional<List<T>> initial,
        Optional<TransitionSystem> writtenRules,
        boolean isDiscrete)
        implements Model<T> {
    /** A chain in continuous time, of which only the rates are known. */
    public ChainModel(Labels labels, Rates<T> rates) {
        this(labels, rates, Optional.empty(), Optional.empty(), false);
    }

    @Override
    public Set<String> variables() {
        return writtenRules.isPresent() ? Model.super.variables() : Set.of(STATE);
    }

    public <S> ChainModel<S> map(Field<S> target, Function<T, S> function) {
        return new ChainModel<>(
                labels,
                rates.map(target, function),
                initial.map(distribution -> Vectors.map(distribution, function)),
                writtenRules,
                isDiscrete);
    }
}
