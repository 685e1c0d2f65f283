package org.qderive.family.queue.times;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.family.queue.PhasedOccupancy;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.WrittenWeight;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.HittingTime;
import org.qderive.model.times.Passage;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.TaggedCustomer;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * The random times of a queue with phases.
 *
 * @param line the same passage from a level, if the queue is a birth–death process
 */
public record QueueTimes<T>(
        QueueSolution<T> solution,
        Evaluator<T> names,
        Optional<Discipline> discipline,
        BiFunction<Passage.Goal<T>, T, Optional<Passage<T>>> line,
        TransientSolver<T> transients)
        implements Times<T> {
    private Levels<T> levels() {
        return new Levels<>(solution.model(), names);
    }

    @Override
    public Walker<T> walker() {
        return levels().walker();
    }

    @Override
    public TimeDistribution<T> waiting() {
        return solution.model().servers().isEmpty()
                        || discipline.filter(Discipline::startsAtOnce).isPresent()
                ? TimeDistribution.zero(transients.domain())
                : ofCustomer(false);
    }

    @Override
    public TimeDistribution<T> sojourn() {
        return ofCustomer(true);
    }

    /** The probabilities of the states that recur, in the levels below one. */
    private Map<List<Long>, T> chances(int end) {
        Map<List<Long>, T> chances = new LinkedHashMap<>();
        for (int level = 0; level < end; level++) {
            List<List<Long>> states = levels().states(solution.support().generator(), level);
            List<T> distribution = solution.distribution().level(BigInteger.valueOf(level));
            for (int i = 0; i < states.size(); i++) {
                if (solution.support().recurs(BigInteger.valueOf(level), i)) {
                    chances.put(states.get(i), distribution.get(i));
                }
            }
        }
        return chances;
    }

    private TimeDistribution<T> ofCustomer(boolean served) {
        if (discipline.filter(order -> order != Discipline.FCFS).isPresent()) {
            throw new UndecidedException("no method finds a customer's time under " + discipline.get()
                    + " in a queue with phases. Without phases, write it as birth-death or mg1");
        }
        Generator<T> generator = solution.support().generator();
        if (generator.variation().isPresent()) {
            throw Times.notFixed(
                    "its rates change with the level for ever, as they do where customers give up or try again");
        }
        Levels<T> levels = levels();
        int top = generator.top();
        int servers = solution.model().servers().orElse(Integer.MAX_VALUE);
        int looked = generator.isFinite()
                ? top + 1
                : generator
                                .levelFrom(BigInteger.valueOf(
                                        Math.min(Math.max(servers, servingSettles()), TransientSolver.STATE_LIMIT)))
                                .intValueExact()
                        + 3;
        List<List<Long>> states = IntStream.range(0, looked)
                .boxed()
                .flatMap(level -> IntStream.range(
                                0, generator.states(BigInteger.valueOf(level)).size())
                        .filter(i -> solution.support().recurs(BigInteger.valueOf(level), i))
                        .mapToObj(levels.states(generator, level)::get))
                .toList();
        TaggedCustomer.States<T> room = new TaggedCustomer.States<>(
                walker(), levels::customers, states, levels.place(), generator.isFinite() ? 1 : generator.stride());
        if (states.stream()
                .anyMatch(
                        state -> levels.customers(room.raised(state, 1)) != levels.customers(state) + room.stride())) {
            throw Times.notFixed("its customers are not its level and a number for each phase");
        }
        ToLongFunction<List<Long>> serving =
                serving().isPresent() ? new RuleMoves<>(levels.rules(), names)::serving : state -> servers;
        TaggedCustomer<T> tagged = new TaggedCustomer<>(room, serving, served, discipline.isPresent());
        if (generator.isFinite()) {
            return tagged.distribution(chances(top + 1), transients);
        }
        BitSet recurring = solution.support().recurrentFrom(BigInteger.valueOf(top));
        List<List<Long>> highest = levels.states(generator, top);
        Function<List<Long>, Map<List<Long>, T>> arrivals = state -> room.walker().moves().apply(state).stream()
                .filter(move -> move.arrivals() > 0)
                .collect(Collectors.toMap(
                        move -> Vectors.concat(
                                Vectors.of(state.size(), k -> move.to().get(k) - state.get(k)),
                                List.of(move.arrivals())),
                        Walker.Move::rate,
                        transients.domain()::add));
        int base = recurring.stream()
                        .mapToObj(highest::get)
                        .allMatch(state -> arrivals.apply(state).equals(arrivals.apply(room.raised(state, 1))))
                ? top
                : top + 1;
        List<List<Long>> own = levels.states(generator, base);
        return new GeometricWait<>(
                        tagged,
                        transients.domain(),
                        chances(base),
                        Vectors.of(own.size(), i -> Optional.of(own.get(i)).filter(state -> recurring.get(i))),
                        solution.distribution().level(BigInteger.valueOf(base)),
                        solution.rateMatrix().map(transients.domain(), entry -> entry),
                        room)
                .distribution(
                        steady().value(Expr.quantity("throughput")),
                        solution.model().isDiscrete(),
                        transients);
    }

    private Optional<Expr> serving() {
        return levels().rules().counting().serving();
    }

    /** A number of customers from which the number in service depends on the phase alone, and is below it. */
    private long servingSettles() {
        Germs<T> germs = new Germs<>(transients.domain());
        long most = 0;
        for (Level.State state :
                serving().isPresent() ? solution.model().generator().repeating().states() : List.<Level.State>of()) {
            Germ<T> eventual = new WrittenWeight<>(levels().rules(), serving().orElseThrow(), names)
                    .eventually(germs, 0, state.phase());
            Rational settled = germs.rational(eventual)
                    .filter(any -> germs.from().isPresent())
                    .orElseThrow(() -> Times.notFixed("the number in service is not constant at high levels"));
            most = Math.max(most, settled.ceiling().longValueExact());
        }
        return Math.max(most, germs.from().orElseThrow().longValueExact());
    }

    private Evaluator<T> steady() {
        return names.with(PhaseQuantities.<T>table(solution.model().writtenRules())
                .of(solution, solution.model().labels()));
    }

    @Override
    public TimeDistribution<T> busy() {
        Levels<T> levels = levels();
        Generator<T> generator = solution.support().generator();
        Map<List<Long>, T> empty = chances(generator.levelOf(BigInteger.ZERO).intValueExact() + 1);
        empty.keySet().removeIf(state -> levels.customers(state) != 0);
        empty.replaceAll(
                (state, chance) -> empty.size() == 1 ? transients.domain().one() : chance);
        Walker<T> walker = walker().from(HittingTime.firstArrivals(walker(), empty));
        Passage.Goal<T> goal = Passage.Goal.emptying(levels.rules().customers().orElseThrow(), names);
        return new HittingTime<>(transients, () -> walker, goal, () -> passage(walker, goal)).distribution();
    }

    @Override
    public Optional<Passage<T>> passage(Passage.Goal<T> goal) {
        return passage(walker(), goal);
    }

    /** The levels hold only the states that can be reached. */
    @Override
    public Optional<Passage<T>> passageFrom(List<Long> state, Passage.Goal<T> goal) {
        Generator<T> generator = solution.model().generator();
        BigInteger level = generator.levelOf(BigInteger.valueOf(state.get(levels().place())));
        return Optional.of(state)
                .filter(any -> generator.settles() && level.bitLength() < Integer.SIZE)
                .filter(any -> levels().states(generator, level.intValue()).contains(state))
                .flatMap(start ->
                        passage(walker().from(Map.of(start, transients.domain().one())), goal));
    }

    private Optional<Passage<T>> passage(Walker<T> walker, Passage.Goal<T> goal) {
        Supplier<Optional<Passage<T>>> excursions = () -> Excursions.of(solution, levels(), walker, goal, transients);
        return Optional.of(walker.start().keySet())
                .filter(starts -> starts.size() == 1)
                .flatMap(starts -> line.apply(
                        goal, transients.domain().of(starts.iterator().next().get(levels().place()))))
                .map(simple -> simple.withMomentsOf(excursions, transients.domain()))
                .or(excursions);
    }

    @Override
    public T arriving(Expr condition, Evaluator<T> asked) {
        if (solution.model().writtenRules().isPresent()) {
            return Times.share(solution.model().writtenRules().get(), condition, asked);
        }
        PhasedOccupancy<T> occupancy = new PhasedOccupancy<>(solution, transients.domain());
        return transients
                .domain()
                .divide(
                        occupancy.arriving(levels().rules(), condition, asked),
                        transients.domain().add(occupancy.throughput(), occupancy.refused()));
    }
}
