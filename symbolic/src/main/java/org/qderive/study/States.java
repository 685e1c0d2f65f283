package org.qderive.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.formula.Formula;

/** Where the steady state of a queue lies, which is known long before its probabilities are. */
public interface States {
    /**
     * One state, or any of many if it has a symbol of its own.
     *
     * @param admitted the rate at which customers join there
     * @param refused the rate at which they are turned away
     * @param drift a value whose mean over the steady state is 0, such as the rate at which the level changes
     */
    record State(Formula customers, int phase, Formula admitted, Formula refused, Formula drift) {}

    /** The states that a supplier gives, as far as some room is not negative. */
    record Stratum(Formula room, Supplier<State> state) {}

    /** Strata that together hold every state with a positive probability. */
    List<Stratum> cover();

    /** Some states that are proved to have a positive probability: a few plain ones, and those with these numbers of customers. */
    Stream<State> recurrent(List<Formula> customers);

    /** How many customers do not count as waiting; empty if none ever waits. */
    Optional<Formula> servers();

    /** A solver that knows them. */
    interface Source {
        Optional<States> states();
    }
}
