package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.Support;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.number.Sign;
import org.qderive.study.States;

/** The states of a queue with phases whose levels end, or repeat. */
record QueueStates(QueueModel<Formula> model, Support<Formula> support, FormulaField field) implements States {
    private static final int STATE_LIMIT = 400;

    static Optional<States> of(QueueModel<Formula> model, Support<Formula> support, FormulaField field) {
        Generator<Formula> generator = support.generator();
        boolean listed = (generator.isFinite() || generator.settles())
                && generator.boundary().stream().mapToInt(Level::size).sum() <= STATE_LIMIT;
        return listed ? Optional.of(new QueueStates(model, support, field)) : Optional.empty();
    }

    private Generator<Formula> generator() {
        return support.generator();
    }

    /** A state of a level, or its like so many customers higher. */
    private State state(Level<Formula> level, int index, Formula higher) {
        Level.State state = level.states().get(index);
        return new State(
                field.add(higher, field.of(level.first() + state.offset())),
                state.phase(),
                level.admitted().get(index),
                level.refused().get(index),
                field.subtract(
                        field.sum(level.blocks().up().row(index)),
                        field.sum(level.blocks().down().row(index))));
    }

    /** The recurrent states of the boundary, and of so many levels above it. */
    private Stream<State> low(int beyond) {
        return IntStream.rangeClosed(0, generator().top() + (generator().isFinite() ? 0 : beyond))
                .mapToObj(BigInteger::valueOf)
                .flatMap(m -> {
                    Level<Formula> level = generator().level(m);
                    Formula higher = field.of(generator().first(m).longValueExact() - level.first());
                    return IntStream.range(0, level.size())
                            .filter(index -> support.recurs(m, index))
                            .mapToObj(index -> state(level, index, higher));
                });
    }

    @Override
    public List<Stratum> cover() {
        Formula higher = field.multiply(
                Formula.of(field.fresh("#level", Sign.NON_NEGATIVE, true)),
                field.of(generator().stride()));
        Stream<State> high = generator().next().stream()
                .flatMap(level -> support
                        .recurrentFrom(BigInteger.valueOf(generator().top() + 1L))
                        .stream()
                        .mapToObj(index -> state(level, index, higher)));
        return Stream.concat(low(0), high)
                .map(state -> new Stratum(field.zero(), () -> state))
                .toList();
    }

    /** If a phase recurs at every level, it does so at any number of customers that is asked about. */
    @Override
    public Stream<State> recurrent(List<Formula> customers) {
        int beyond = 2 + model.servers().filter(count -> count <= STATE_LIMIT).orElse(0);
        Stream<State> anywhere = generator().next().stream()
                .filter(level -> generator().top() == 0 && generator().stride() == 1)
                .flatMap(level -> support.recurrentAtEveryLevel().stream()
                        .boxed()
                        .flatMap(index -> customers.stream()
                                .map(count -> field.subtract(
                                        count,
                                        field.of(generator().boundary().get(0).first())))
                                .filter(steps -> field.sign(steps).implies(Sign.NON_NEGATIVE))
                                .map(steps -> anyLevel(level, index, steps))));
        return Stream.concat(low(beyond), anywhere);
    }

    private State anyLevel(Level<Formula> repeating, int index, Formula steps) {
        State first = state(generator().boundary().get(0), index, steps);
        State later = state(repeating, index, field.zero());
        BiFunction<Formula, Formula, Formula> either =
                (atFirst, atLater) -> field.select(steps, Sign.ZERO, () -> atFirst, () -> atLater);
        return new State(
                first.customers(),
                first.phase(),
                either.apply(first.admitted(), later.admitted()),
                either.apply(first.refused(), later.refused()),
                either.apply(first.drift(), later.drift()));
    }

    @Override
    public Optional<Formula> servers() {
        return model.servers().map(field::of);
    }
}
