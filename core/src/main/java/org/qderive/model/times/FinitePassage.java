package org.qderive.model.times;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.number.Sign;

/** A passage through finitely many states. The times that it spends in them solve a linear system, and each moment one more. */
public final class FinitePassage<T> implements Passage<T> {
    private final TransientSolver<T> transients;
    private final Domain<T> domain;
    private final Walker.Finite<T> chain;
    private final BiFunction<Expr, List<Long>, T> value;
    private final int end;

    /** The states of the closed classes that miss the goal, and all the others but the goal. */
    private final List<Integer> trapped;

    private final List<Integer> passing;

    /** @param value of an expression in a state */
    public FinitePassage(TransientSolver<T> transients, Walker.Finite<T> chain, BiFunction<Expr, List<Long>, T> value) {
        this.transients = transients;
        this.chain = chain;
        this.value = value;
        domain = transients.domain();
        end = chain.states().indexOf(Walker.END);
        Classes classes = chain.rates().classes();
        trapped = classes.closed().stream()
                .flatMap(List::stream)
                .filter(state -> state != end)
                .sorted()
                .toList();
        passing = IntStream.range(0, chain.states().size())
                .filter(state -> classes.closedClassOf(state) < 0)
                .boxed()
                .toList();
    }

    /** The distribution of the time until a chain, which has few states, comes to {@link Walker#END}. */
    public static <T> TimeDistribution<T> distributionOf(Walker<T> walker, TransientSolver<T> transients) {
        Walker<T> stopped = walker.stopped(state -> false, state -> false);
        Lazy<Passage<T>> passage = new Lazy<>(() -> new FinitePassage<>(
                transients,
                stopped.explore(TransientSolver.STATE_LIMIT)
                        .orElseThrow(() -> new TooLargeException(
                                "this time needs more than the limit of " + TransientSolver.STATE_LIMIT + " states")),
                (expression, state) -> walker.in(state, walker.names()).value(expression)));
        return TimeDistribution.of((order, s) -> passage.get().weighted(order, s), () -> transients.survival(stopped));
    }

    /** The times in the passing states, if each also ends at the rate s. */
    private List<T> times(List<T> start, T s) {
        Sojourn<T> stay = Sojourn.among("passage", chain.rates(), passing, chain.start()::get);
        return passing.isEmpty()
                ? List.of()
                : transients.times(new Sojourn<>(
                        stay.name(), stay.rates(), Vectors.map(stay.exits(), exit -> domain.add(exit, s)), start));
    }

    private List<T> start() {
        return Vectors.map(passing, chain.start()::get);
    }

    private T arriving(int order, T s) {
        List<T> times = times(start(), s);
        for (int k = 1; k <= order; k++) {
            times = times(Vectors.scale(domain, times, domain.of(k)), s);
        }
        return ending(times, order == 0);
    }

    public List<Integer> passing() {
        return passing;
    }

    /** The flow into the goal, from the times in the passing states, and from the start itself if so said. */
    public T ending(List<T> times, boolean atOnce) {
        return end < 0
                ? domain.zero()
                : domain.add(
                        atOnce ? chain.start().get(end) : domain.zero(),
                        domain.dot(
                                times,
                                Vectors.map(passing, state -> chain.rates().get(state, end))));
    }

    @Override
    public void requireCertain() {
        if (!trapped.isEmpty()) {
            throw new InfiniteException("the condition may never hold");
        }
    }

    @Override
    public T reach() {
        return end < 0 || trapped.isEmpty() ? domain.of(end < 0 ? 0 : 1) : arriving(0, domain.zero());
    }

    @Override
    public T weighted(int order, T s) {
        if (domain.isZero(s) && order == 0) {
            return domain.one();
        }
        if (domain.isZero(s)) {
            requireCertain();
        }
        return arriving(order, s);
    }

    @Override
    public T reward(Expr rate) {
        IntFunction<T> at = state -> value.apply(rate, chain.states().get(state));
        Sign lasting =
                trapped.stream().map(state -> domain.sign(at.apply(state))).reduce(Sign.ZERO, Sign::plus);
        if (lasting != Sign.ZERO) {
            throw Passage.endless(lasting);
        }
        return domain.dot(times(start(), domain.zero()), Vectors.map(passing, at::apply));
    }
}
