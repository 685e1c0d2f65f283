package org.qderive.family.birthdeath;

import java.util.Optional;
import org.qderive.family.chain.ChainMethods;
import org.qderive.math.markov.Rates;

/** The products w(origin, n) of birth(k)/death(k + 1) over origin ≤ k &lt; n, and their sums, in some domain. */
public interface Weights<T> {
    T product(T origin, T level);

    /**
     * The sum of factor(n)·z^n·w(origin, n) from one level to another, or for ever, where it converges. */
    T sum(LevelFunction<T> factor, T z, T origin, T from, Optional<T> last);

    /** A number in the form in which long recurrences should carry it. */
    default T carried(T value) {
        return value;
    }

    /** The methods for a finite chain. */
    ChainMethods<T> methodsFor(Rates<T> rates);

    /** An entry of P(t), for a start from which the process rises to a ceiling at most. */
    T transition(long from, long to, T time, Optional<Long> ceiling);
}
