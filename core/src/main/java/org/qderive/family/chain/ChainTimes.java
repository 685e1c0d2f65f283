package org.qderive.family.chain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Tuples;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.HittingTime;
import org.qderive.model.times.Passage;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.TaggedCustomer;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/** The random times of a finite chain. */
public record ChainTimes<T>(
        LongRun<T> chain, Evaluator<T> names, Optional<Discipline> discipline, TransientSolver<T> transients)
        implements Times<T> {
    private ChainModel<T> model() {
        return chain.model();
    }

    /** Without rules a state is its number, and without a start the chain is in its first state. */
    @Override
    public Walker<T> walker() {
        ChainModel<T> model = model();
        Domain<T> domain = transients.domain();
        Tuples states = Tuples.of(model.writtenRules()
                .map(TransitionSystem::values)
                .orElseGet(() -> Vectors.of(
                        model.labels().size(),
                        state -> List.of(Walker.whole(names, model.labels().number(state))))));
        List<T> start = model.initial().orElseGet(() -> Vectors.unit(domain, states.size(), 0));
        return new Walker<>(
                names,
                model.writtenRules().map(TransitionSystem::variables).orElse(List.of(Model.STATE)),
                IntStream.range(0, states.size())
                        .filter(state -> !domain.isZero(start.get(state)))
                        .boxed()
                        .collect(Collectors.toMap(states::get, start::get)),
                state -> model.rates().from(states.indexOf(Tuples.packed(state))).entrySet().stream()
                        .map(move -> new Walker.Move<>(states.get(move.getKey()), move.getValue(), 0))
                        .toList(),
                model.isDiscrete(),
                Optional.empty());
    }

    private RuleMoves<T> moves() {
        return new RuleMoves<>(model().writtenRules().orElseThrow(), names);
    }

    private Map<List<Long>, T> chances() {
        Map<List<Long>, T> chances = new LinkedHashMap<>();
        IntStream.range(0, model().labels().size())
                .filter(chain::lasts)
                .forEach(state -> chances.put(moves().rules().values().get(state), chain.probability(state)));
        return chances;
    }

    private TimeDistribution<T> ofCustomer(boolean served) {
        TransitionSystem rules = moves().rules();
        if (discipline.filter(order -> order != Discipline.FCFS).isPresent()) {
            throw new UndecidedException("no method finds a customer's time under " + discipline.get()
                    + " in rules. Write the queue as birth-death or mg1");
        }
        Map<List<Long>, T> chances = chances();
        int level = rules.variables()
                .indexOf(rules.customers().orElseThrow().freeNames().stream()
                        .filter(rules.variables()::contains)
                        .findFirst()
                        .orElse(""));
        TaggedCustomer.States<T> room = new TaggedCustomer.States<>(
                moves().walker(),
                moves()::customers,
                List.copyOf(chances.keySet()),
                level,
                rules.customers().orElseThrow() instanceof Expr.Variable && level >= 0 ? 1 : 0);
        return new TaggedCustomer<>(room, moves()::serving, served, discipline.isPresent())
                .distribution(chances, transients);
    }

    @Override
    public TimeDistribution<T> waiting() {
        return discipline.filter(Discipline::startsAtOnce).isPresent()
                ? TimeDistribution.zero(transients.domain())
                : ofCustomer(false);
    }

    @Override
    public TimeDistribution<T> sojourn() {
        return ofCustomer(true);
    }

    @Override
    public TimeDistribution<T> busy() {
        Map<List<Long>, T> empty = chances();
        empty.keySet().removeIf(state -> moves().customers(state) != 0);
        return new HittingTime<>(
                        transients,
                        () -> walker().from(HittingTime.firstArrivals(walker(), empty)),
                        Passage.Goal.emptying(moves().rules().customers().orElseThrow(), names),
                        Optional::empty)
                .distribution();
    }

    @Override
    public T arriving(Expr condition, Evaluator<T> asked) {
        return Times.share(moves().rules(), condition, asked);
    }
}
