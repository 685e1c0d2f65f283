package org.qderive.family.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.CustomerFlows;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.HittingTime;
import org.qderive.model.times.Passage;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * The random times of any transition system, which is followed state by state.
 *
 * @param names the model's own, with the quantities of its steady state
 * @param line a passage from a level, if the system is a birth–death process
 */
public record RuleTimes<T>(
        TransitionSystem rules,
        Evaluator<T> names,
        BiFunction<Passage.Goal<T>, T, Optional<Passage<T>>> line,
        TransientSolver<T> transients)
        implements Times<T> {
    @Override
    public Walker<T> walker() {
        return new RuleMoves<>(rules, names).walker();
    }

    @Override
    public Optional<Passage<T>> passage(Passage.Goal<T> goal) {
        return line.apply(goal, names.value(rules.ranges().get(0).initial()));
    }

    /** The mean is the share of time with customers, over the rate at which that begins. */
    @Override
    public TimeDistribution<T> busy() {
        Domain<T> domain = transients.domain();
        Passage.Goal<T> goal = Passage.Goal.emptying(rules.customers().orElseThrow(), names);
        Lazy<TimeDistribution<T>> distribution = new Lazy<>(() -> new HittingTime<>(
                        transients,
                        () -> walker().from(HittingTime.firstArrivals(walker(), empty())),
                        goal,
                        Optional::empty)
                .distribution());
        return TimeDistribution.of(
                (order, s) -> order == 1 && domain.isZero(s)
                        ? domain.divide(
                                domain.subtract(domain.one(), names.value(Expr.quantity("level", Expr.of(0)))),
                                names.value(Expr.quantity("mean", new CustomerFlows(rules).beginnings())))
                        : distribution.get().weighted(order, s),
                () -> distribution.get()::tail);
    }

    private Map<List<Long>, T> empty() {
        if (!rules.customers()
                .orElseThrow()
                .freeNames()
                .containsAll(rules.variables().stream()
                        .filter(name -> !rules.bounded().contains(name))
                        .toList())) {
            throw new UndecidedException("a busy period needs every unbounded variable to count among the customers");
        }
        RuleMoves<T> moves = new RuleMoves<>(rules, names);
        List<List<Long>> states = rules.values().stream()
                .map(phase -> rules.<Long>inDeclaredOrder(name -> 0L, phase))
                .filter(state -> moves.customers(state) == 0)
                .toList();
        return states.stream()
                .collect(Collectors.toMap(
                        state -> state,
                        state -> states.size() == 1
                                ? transients.domain().one()
                                : names.value(Expr.quantity(
                                        "prob",
                                        Expr.joined(
                                                Operator.AND,
                                                Vectors.of(
                                                        state.size(),
                                                        k -> Expr.of(
                                                                Operator.EQUAL,
                                                                Expr.name(rules.variables()
                                                                        .get(k)),
                                                                Expr.of(state.get(k)))))))));
    }

    @Override
    public T arriving(Expr condition, Evaluator<T> asked) {
        return Times.share(rules, condition, asked);
    }
}
