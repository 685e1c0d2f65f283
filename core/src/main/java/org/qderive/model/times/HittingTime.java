package org.qderive.model.times;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Lazy;

/** The way to a goal: through its states one by one if they are few, and else by the structure's own methods. */
public final class HittingTime<T> {
    /** So many states are tried before the structure's own methods. */
    private static final int FEW = 400;

    private final TransientSolver<T> transients;
    private final Passage.Goal<T> goal;
    private final Supplier<Walker<T>> stopped;
    private final Lazy<Passage<T>> passage;

    public HittingTime(
            TransientSolver<T> transients,
            Supplier<Walker<T>> walker,
            Passage.Goal<T> goal,
            Supplier<Optional<Passage<T>>> own) {
        this.transients = transients;
        this.goal = goal;
        stopped = new Lazy<>(() -> {
            Walker<T> free = walker.get();
            return free.stopped(
                    state -> free.holds(goal.condition(), state, goal.names()),
                    state -> !free.holds(goal.until(), state, goal.names()));
        });
        passage = new Lazy<>(
                () -> few().or(own)
                        .or(() -> stopped.get().explore().map(this::through))
                        .orElseThrow(
                                () -> new UndecidedException(
                                        "the way there leads through more than " + TransientSolver.STATE_LIMIT
                                                + " states, and they form neither a line nor levels that repeat. Its probability up to a time can be had, as in prob(hit(…) <= 10); or bound the variables")));
    }

    private Optional<Passage<T>> few() {
        try {
            return stopped.get().explore(FEW).map(this::through);
        } catch (UndecidedException symbolicStates) {
            return Optional.empty();
        }
    }

    private Passage<T> through(Walker.Finite<T> chain) {
        return new FinitePassage<>(
                transients,
                chain,
                (expression, state) -> stopped.get().in(state, goal.names()).value(expression));
    }

    public Passage<T> passage() {
        return passage.get();
    }

    public TimeDistribution<T> distribution() {
        return TimeDistribution.of(
                (order, s) -> passage().weighted(order, s), () -> transients.survival(stopped.get()));
    }

    /** The start of a busy period: the moves from the empty states to others, weighted by the probabilities of those. */
    public static <T> Map<List<Long>, T> firstArrivals(Walker<T> walker, Map<List<Long>, T> empty) {
        Domain<T> domain = walker.domain();
        Map<List<Long>, T> flows = new LinkedHashMap<>();
        empty.forEach((state, chance) -> walker.moves().apply(state).stream()
                .filter(move -> !empty.containsKey(move.to()) && !domain.isZero(chance) && !domain.isZero(move.rate()))
                .forEach(move -> flows.merge(move.to(), domain.multiply(chance, move.rate()), domain::add)));
        if (flows.isEmpty()) {
            throw new NoResultException(
                    "there are no busy periods: in the steady state the system is never empty, or always");
        }
        T total = domain.sum(List.copyOf(flows.values()));
        flows.replaceAll((state, flow) -> flows.size() == 1 ? domain.one() : domain.divideByNonZero(flow, total));
        return flows;
    }
}
