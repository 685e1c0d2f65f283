package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.TransitionSystem;

/** Probabilities and means of the number of customers, from the distribution of the levels. */
public class PhasedOccupancy<T> implements Occupancy<T> {

    private final QueueSolution<T> solution;
    private final Domain<T> domain;
    private final LevelDistribution<T> distribution;
    private final Generator<T> generator;
    private final Averages<T> averages;

    public PhasedOccupancy(QueueSolution<T> solution, Domain<T> domain) {
        this.solution = solution;
        this.domain = domain;
        distribution = solution.distribution();
        generator = solution.support().generator();
        averages = new Averages<>(solution, domain);
    }

    @Override
    public T probability(T customers) {
        return probability(phase -> true, customers);
    }

    /** The probability of so many customers and one of these phases. */
    T probability(IntPredicate phases, T customers) {
        return atNumberOrSymbol(
                customers,
                number -> {
                    BigInteger level = generator.levelOf(number);
                    BigInteger offset = number.subtract(generator.first(level));
                    boolean exists = !generator.isFinite() || level.compareTo(BigInteger.valueOf(generator.top())) <= 0;
                    List<Level.State> states = exists ? generator.states(level) : List.of();
                    return domain.sum(IntStream.range(0, states.size())
                            .filter(i -> offset.equals(
                                            BigInteger.valueOf(states.get(i).offset()))
                                    && phases.test(states.get(i).phase())
                                    && solution.support().recurs(level, i))
                            .mapToObj(i -> distribution.level(level).get(i))
                            .toList());
                },
                (mode, steps) -> mode.at(domain, indicator(phases), steps));
    }

    @Override
    public T tail(T customers) {
        return atNumberOrSymbol(
                customers,
                number -> averages.of(new Power(phase -> true, 0, 0, Optional.of(number))),
                (mode, steps) -> mode.from(domain, indicator(phase -> true), steps));
    }

    private T atNumberOrSymbol(T customers, Function<BigInteger, T> atNumber, BiFunction<InLevel.Mode<T>, T, T> term) {
        Optional<Rational> number = domain.rational(customers);
        if (number.isPresent()) {
            return atNumber.apply(number.get().numerator());
        }
        InLevel<T> form = distribution.closedForm();
        List<InLevel.Mode<T>> modes = form.byCustomer().get();
        int from = generator.first(BigInteger.valueOf(form.from())).intValueExact();
        T origin = domain.of(top().first());
        UnaryOperator<T> formula =
                count -> domain.sum(Vectors.map(modes, mode -> term.apply(mode, domain.subtract(count, origin))));
        T value = formula.apply(customers);
        for (int low = from - 1; low >= 0; low--) {
            T otherwise = value;
            T own = atNumber.apply(BigInteger.valueOf(low));
            if (!domain.isZero(domain.subtract(own, formula.apply(domain.of(low))))) {
                value = domain.select(
                        domain.subtract(customers, domain.of(low)), Sign.ZERO, () -> own, () -> otherwise);
            }
        }
        return value;
    }

    /** The mean of an expression in the variables of some rules. */
    protected final T mean(TransitionSystem rules, Expr expression, Evaluator<T> evaluator) {
        return averages.of(new WrittenWeight<>(rules, expression, evaluator));
    }

    /** The rate of the arrivals, admitted or not, that find a condition. */
    public T arriving(TransitionSystem rules, Expr condition, Evaluator<T> evaluator) {
        Weight<T> found = new WrittenWeight<>(rules, condition, evaluator);
        return domain.sum(Stream.of(new Flow(true), new Flow(false))
                .map(flow -> averages.of(new Weight<>() {
                    @Override
                    public T at(Supplier<Level<T>> level, int state, int phase, T customers) {
                        return domain.multiply(
                                flow.at(level, state, phase, customers), found.at(level, state, phase, customers));
                    }

                    @Override
                    public Germ<T> eventually(Germs<T> germs, int state, int phase) {
                        return germs.multiply(
                                flow.eventually(germs, state, phase), found.eventually(germs, state, phase));
                    }
                }))
                .toList());
    }

    /** The probability of one of these phases. */
    T share(IntPredicate phases) {
        return averages.of(new Power(phases, 0, 0, Optional.empty()));
    }

    @Override
    public T moment(int order) {
        return averages.of(new Power(phase -> true, 0, order, Optional.empty()));
    }

    @Override
    public T waiting() {
        return solution.model()
                .servers()
                .map(servers ->
                        averages.of(new Power(phase -> true, servers, 1, Optional.of(BigInteger.valueOf(servers)))))
                .orElse(domain.zero());
    }

    @Override
    public T throughput() {
        return averages.of(new Flow(true));
    }

    @Override
    public T refused() {
        return averages.of(new Flow(false));
    }

    @Override
    public T generating(T z) {
        return generating(phase -> true, z);
    }

    /** The sum of z^m times the probability of m customers and one of these phases. */
    T generating(IntPredicate phases, T z) {
        if (generator.settles()) {
            Occupancy.requireConvergence(domain, z, this::decay);
        }
        T sum = domain.zero();
        for (int m = 0; m <= generator.top(); m++) {
            Level<T> level = generator.boundary().get(m);
            List<T> vector = m < generator.top()
                    ? distribution.level(BigInteger.valueOf(m))
                    : distribution.generating(domain.pow(z, generator.stride()));
            sum = domain.add(
                    sum,
                    sumOver(
                            phases,
                            level.states(),
                            vector,
                            state -> domain.power(z, domain.of(level.first() + state.offset()))));
        }
        return sum;
    }

    @Override
    public T decay() {
        int lasting = solution.support().recurrentForEver();
        if (lasting == 0) {
            return domain.zero();
        }
        if (!generator.settles() || lasting < generator.repeating().size()) {
            throw new UndecidedException("the decay rate is not known where "
                    + (generator.settles()
                            ? "some phases of the high levels are transient. Leave those out"
                            : "the rates are level-dependent"));
        }
        return domain.power(solution.spectralRadius(), domain.of(Rational.of(1, generator.stride())));
    }

    private Level<T> top() {
        return generator.boundary().get(generator.top());
    }

    /** For each state of the top level, 1 if it has one of these phases and otherwise 0. */
    private List<T> indicator(IntPredicate phases) {
        return Vectors.map(top().states(), state -> domain.of(phases.test(state.phase()) ? 1 : 0));
    }

    private T sumOver(IntPredicate phases, List<Level.State> states, List<T> vector, Function<Level.State, T> weight) {
        return domain.dot(
                vector, Vectors.map(states, state -> phases.test(state.phase()) ? weight.apply(state) : domain.zero()));
    }

    /** A power of the number of customers beyond an origin, in some phases. */
    private final class Power implements Weight<T> {
        private final IntPredicate phases;
        private final int origin;
        private final int order;
        private final Optional<BigInteger> lowest;

        Power(IntPredicate phases, int origin, int order, Optional<BigInteger> lowest) {
            this.phases = phases;
            this.origin = origin;
            this.order = order;
            this.lowest = lowest;
        }

        @Override
        public T at(Supplier<Level<T>> level, int state, int phase, T customers) {
            return valueIn(domain, phase, customers);
        }

        @Override
        public Germ<T> eventually(Germs<T> germs, int state, int phase) {
            return valueIn(germs, phase, germs.level());
        }

        private <S> S valueIn(Field<S> field, int phase, S customers) {
            return phases.test(phase) ? field.pow(field.subtract(customers, field.of(origin)), order) : field.zero();
        }

        @Override
        public Optional<BigInteger> lowest() {
            return lowest;
        }
    }

    /** The rate at which customers are admitted, or else turned away. */
    private final class Flow implements Weight<T> {
        private final boolean admitted;

        Flow(boolean admitted) {
            this.admitted = admitted;
        }

        @Override
        public T at(Supplier<Level<T>> level, int state, int phase, T customers) {
            return rate(level.get(), state);
        }

        @Override
        public Germ<T> eventually(Germs<T> germs, int state, int phase) {
            return generator
                    .variation()
                    .map(rates -> rate(rates.eventual(), state))
                    .orElseGet(() -> germs.constant(rate(generator.repeating(), state)));
        }

        private <S> S rate(Level<S> level, int state) {
            return (admitted ? level.admitted() : level.refused()).get(state);
        }
    }
}
