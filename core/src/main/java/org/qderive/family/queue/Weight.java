package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;

/** A function on the states of a queue, to be averaged over its steady state. */
interface Weight<T> {
    /** The value in one state of a level. The level is found only if it is asked for, since its rates may cost work. */
    T at(Supplier<Level<T>> level, int state, int phase, T customers);

    /** The value in one state of the high levels, as a function of the number of customers. */
    Germ<T> eventually(Germs<T> germs, int state, int phase);

    /** A number of customers below which the function is taken as 0, if there is one. */
    default Optional<BigInteger> lowest() {
        return Optional.empty();
    }
}
