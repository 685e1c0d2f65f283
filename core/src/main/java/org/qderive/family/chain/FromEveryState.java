package org.qderive.family.chain;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.markov.Classes;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Sign;

/** The way to a goal from all the states of a finite chain at once. Each quantity takes one linear system, and not one for each start. */
final class FromEveryState<T> {

    private final Rates<T> rates;
    private final Domain<T> domain;
    private final Function<Sojourn<T>, List<T>> solver;
    private final BitSet goal;
    private final BitSet mayReach;
    private final BitSet mayMiss;

    /**
     * Finds where the goal is sure, and where it is out of reach.
     *
     * @param stuck the states at which the way ends without the goal
     * @param solver of A·v = r, for a stay whose weights are r
     */
    FromEveryState(Rates<T> rates, BitSet goal, BitSet stuck, Domain<T> domain, Function<Sojourn<T>, List<T>> solver) {
        this.rates = rates;
        this.goal = goal;
        this.domain = domain;
        this.solver = solver;
        Classes backwards = rates.stoppedAt(state -> goal.get(state) || stuck.get(state))
                .reversed((state, rate) -> rate)
                .classes();
        mayReach = backwards.reachableFrom(states(goal::get));
        mayMiss = backwards.reachableFrom(states(state -> !mayReach.get(state)));
    }

    private List<Integer> states(IntPredicate test) {
        return IntStream.range(0, rates.size()).filter(test).boxed().toList();
    }

    private IntFunction<T> gains(List<Integer> states, IntFunction<T> rate) {
        Lazy<List<T>> values = new Lazy<>(() -> solver.apply(Sojourn.among("every start", rates, states, rate)));
        return state -> values.get().get(Collections.binarySearch(states, state));
    }

    /** The probability of reaching the goal. */
    IntFunction<Optional<T>> reach() {
        IntFunction<T> open = gains(
                states(state -> mayReach.get(state) && mayMiss.get(state)),
                state -> rates.into(state, next -> !mayMiss.get(next)));
        return state -> Optional.of(
                !mayMiss.get(state) ? domain.one() : mayReach.get(state) ? open.apply(state) : domain.zero());
    }

    /** The mean reward on the way; empty where the goal may be missed, and everywhere if a rate of reward may be negative. */
    IntFunction<Optional<T>> reward(IntFunction<T> rate) {
        List<Integer> passing = states(state -> !mayMiss.get(state) && !goal.get(state));
        Map<Integer, T> earned = passing.stream().collect(Collectors.toMap(state -> state, rate::apply));
        if (!earned.values().stream().allMatch(value -> domain.sign(value).implies(Sign.NON_NEGATIVE))) {
            return state -> Optional.empty();
        }
        IntFunction<T> sure = gains(passing, state -> requireNonNull(earned.get(state)));
        return state -> mayMiss.get(state)
                ? Optional.empty()
                : Optional.of(goal.get(state) ? domain.zero() : sure.apply(state));
    }
}
