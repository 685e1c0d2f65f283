package org.qderive.family.chain;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.Rulebook;

/**
 * A Markov chain in continuous time, with finitely many states.
 *
 * @param initial the probability of starting in each state, if it is given
 */
public record ChainModel<T>(Labels labels, Rates<T> rates, Optional<List<T>> initial, Optional<Rulebook> rulebook)
        implements Model<T> {
    public <S> ChainModel<S> map(Field<S> target, Function<T, S> function) {
        return new ChainModel<>(
                labels, rates.map(target, function), initial.map(law -> Vectors.map(law, function)), rulebook);
    }

    @Override
    public List<Signature> quantities() {
        return ChainQuantities.<T>table(this).signatures();
    }
}
