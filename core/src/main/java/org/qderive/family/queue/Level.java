package org.qderive.family.queue;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;

/**
 * One level of a queue: its states, and the rates out of them. Where customers come or go in batches, a level spans
 * several numbers of customers.
 *
 * @param first the least number of customers that belongs to this level
 * @param admitted for each state, the rate at which customers join
 * @param refused for each state, the rate at which customers are turned away
 */
public record Level<T>(long first, List<State> states, Blocks<T> blocks, List<T> admitted, List<T> refused) {
    /** A phase, with so many customers more than the level's first number. */
    public record State(int offset, int phase) {}

    /** A level of one number of customers, with a state for each of the first phases. */
    public static <T> Level<T> plain(long customers, Blocks<T> blocks) {
        return new Level<>(
                customers,
                Vectors.of(blocks.size(), i -> new State(0, i)),
                blocks,
                blocks.up().rowSums(),
                Collections.nCopies(blocks.size(), blocks.field().zero()));
    }

    public int size() {
        return states.size();
    }

    /** Whether the two have the same states, and the same moves up from them. */
    boolean risesLike(Level<T> other) {
        return states.equals(other.states)
                && admitted.equals(other.admitted)
                && blocks.up().rows().equals(other.blocks.up().rows());
    }

    boolean isLike(Level<T> other) {
        return risesLike(other)
                && blocks.local().rows().equals(other.blocks.local().rows())
                && blocks.down().rows().equals(other.blocks.down().rows());
    }

    /** This level with only some of its states, and only the moves to some states of its neighbours. */
    Level<T> select(List<Integer> below, List<Integer> kept, List<Integer> above) {
        return new Level<>(
                first,
                Vectors.map(kept, states::get),
                new Blocks<>(
                        blocks.up().select(kept, above),
                        blocks.local().select(kept, kept),
                        blocks.down().select(kept, below)),
                Vectors.map(kept, admitted::get),
                Vectors.map(kept, refused::get));
    }

    public <S> Level<S> map(Field<S> target, Function<T, S> function) {
        return new Level<>(
                first,
                states,
                blocks.map(target, function),
                Vectors.map(admitted, function),
                Vectors.map(refused, function));
    }
}
