package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.model.quantity.Comparison;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.HittingTime;
import org.qderive.model.times.Passage;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * The random times of a birth–death process.
 *
 * @param levels those of the same process as a queue with one phase, if its sizes are numbers
 */
public record LineTimes<T>(
        BirthDeath<T> process,
        Optional<Discipline> discipline,
        Supplier<Optional<Times<T>>> levels,
        TransientSolver<T> transients)
        implements Times<T> {
    private Line<T> line() {
        return process.line();
    }

    @Override
    public TimeDistribution<T> waiting() {
        return ofCustomer(false, Times::waiting);
    }

    @Override
    public TimeDistribution<T> sojourn() {
        return ofCustomer(true, Times::sojourn);
    }

    private TimeDistribution<T> ofCustomer(boolean served, Function<Times<T>, TimeDistribution<T>> byLevels) {
        return new LineWaits<>(process, transients, served)
                .under(discipline.orElse(Discipline.FCFS))
                .or(() -> levels.get().map(byLevels))
                .orElseThrow(() -> Times.notFixed(
                        "the rate of departures changes with the number who wait, as it does where some give up"));
    }

    @Override
    public Walker<T> walker() {
        return walker(line(), 0, process.ceiling(0).isEmpty());
    }

    /** A passage from a level, if no rate is zero between the ends of the line. */
    public static <T> Optional<Passage<T>> passage(BirthDeath<T> process, Passage.Goal<T> goal, T start) {
        return Optional.of(process)
                .filter(any -> process.span(0).floor().equals(Optional.of(0L)) && !process.absorbsAtZero())
                .flatMap(any -> LinePassage.of(
                        process.line(),
                        process.weights(),
                        new LinePassage.Ends<>(false, process.ceiling(0), false),
                        start,
                        goal));
    }

    @Override
    public Optional<Passage<T>> passage(Passage.Goal<T> goal) {
        return passage(process, goal, transients.domain().zero());
    }

    @Override
    public TimeDistribution<T> busy() {
        Domain<T> domain = transients.domain();
        if (process.absorbsAtZero() || !domain.isZero(process.floor())) {
            throw new NoResultException(
                    "there are no busy periods: in the steady state the system is never empty, or always");
        }
        Passage.Goal<T> goal = Passage.Goal.emptying(line().level(), line().evaluator());
        TimeDistribution<T> distribution = new HittingTime<>(
                        transients,
                        () -> walker().from(Map.of(List.of(1L), domain.one())),
                        goal,
                        () -> passage(process, goal, domain.one()))
                .distribution();
        return TimeDistribution.of(
                (order, s) -> (process.ceiling(0).isPresent() || (order == 1 && domain.isZero(s))
                                ? Optional.<Times<T>>empty()
                                : levels.get())
                        .map(queue -> {
                            if (domain.isZero(s)) {
                                // The mean shows whether the moments are finite.
                                distribution.weighted(1, s);
                            }
                            return queue.busy();
                        })
                        .orElse(distribution)
                        .weighted(order, s),
                () -> distribution::tail);
    }

    @Override
    public T arriving(Expr condition, Evaluator<T> names) {
        Set<String> own = line().birth().freeNames();
        if (!own.contains(line().model().level())) {
            return process.mean(line().function(condition, names));
        }
        Domain<T> domain = transients.domain();
        T all = domain.add(process.throughput(), process.refused());
        if (domain.isZero(all)) {
            throw new NoResultException("no customer ever arrives");
        }
        Optional<T> simple = Comparison.of(condition, line().model().level())
                .flatMap(comparison -> comparison.probability(
                        names,
                        level -> domain.byCases(
                                domain.multiply(line().at(line().birth(), level), process.probability(level)),
                                flow -> domain.divideByNonZero(flow, all)),
                        level -> domain.divideByNonZero(process.mean(line().birth(), level, false), all)));
        Evaluator<T> both = own.stream()
                .filter(line().evaluator()::binds)
                .reduce(
                        names,
                        (evaluator, name) ->
                                evaluator.with(name, line().evaluator().value(Expr.name(name))),
                        (first, second) -> second);
        return simple.orElseGet(() -> domain.divideByNonZero(
                process.mean(line().function(Expr.of(Operator.IF, condition, line().birth(), Expr.of(0)), both)), all));
    }

    /** A customer's time in an M/M/c queue, as exponential stages. */
    public static <T> Walker<T> stages(BirthDeath<T> process, TransientSolver<T> transients) {
        return new LineWaits<>(process, transients, true)
                .simple()
                .orElseThrow(() -> Times.notFixed("the rate of a node changes with the number who wait there"));
    }

    /** A process as a chain that starts at a level. */
    static <T> Walker<T> walker(Line<T> line, long start, boolean endless) {
        Domain<T> domain = line.domain();
        line.model().capacity().ifPresent(most -> Walker.whole(line.evaluator(), most));
        return new Walker<>(
                line.evaluator(),
                List.of(line.model().level()),
                Map.of(List.of(start), domain.one()),
                state -> Stream.of(
                                new Walker.Move<>(List.of(state.get(0) + 1), line.up(domain.of(state.get(0))), 1),
                                new Walker.Move<>(List.of(state.get(0) - 1), line.down(domain.of(state.get(0))), 0))
                        .filter(move -> !domain.isZero(move.rate()))
                        .toList(),
                false,
                Optional.of(TransitionSystem.climbing(line.model().level(), line.birth(), 1))
                        .filter(any -> endless));
    }
}
