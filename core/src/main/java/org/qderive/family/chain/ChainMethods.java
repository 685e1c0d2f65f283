package org.qderive.family.chain;

import java.util.List;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;

/** What a solver must do for a finite chain, in some domain. */
public interface ChainMethods<T> {
    /** The mean time that a stay spends in each of its states. */
    List<T> times(Sojourn<T> stay);

    /** A multiple of the stationary distribution of an irreducible chain: the times between two visits to one state. */
    default List<T> balance(String name, Rates<T> rates) {
        int anchor = anchor(rates);
        List<T> times = times(Sojourn.among(
                name,
                rates,
                Vectors.of(rates.size() - 1, i -> i < anchor ? i : i + 1),
                state -> rates.get(anchor, state)));
        return Vectors.of(rates.size(), i -> i == anchor ? rates.field().one() : times.get(i < anchor ? i : i - 1));
    }

    /** That state. */
    default int anchor(Rates<T> rates) {
        return 0;
    }

    /** An entry of P(t), for a time that is not negative. */
    T transition(int from, int to, T time);

    /** An entry of (I + Q)^count, which belongs to a chain in discrete time. */
    T steps(int from, int to, T count);

    /** An eigenvalue of the generator, counted from 0 by falling real part and then rising imaginary part. */
    T eigenvalue(int index);
}
