package org.qderive.family.birthdeath;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.germ.Convergence;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Comparison;

/** A birth–death process, solved by way of the sums of its weights. */
public final class BirthDeath<T> implements Stationary<T> {
    private static final Expr ONE = Expr.of(1);

    private final Line<T> line;
    private final Domain<T> domain;
    private final Weights<T> weights;
    private final LongFunction<Span> spans;
    private final Lazy<T> total = new Lazy<>(this::normalise);

    /** @param spans for each start, the levels among which the process ends up */
    public BirthDeath(Line<T> line, Weights<T> weights, LongFunction<Span> spans) {
        this.line = line;
        this.weights = weights;
        this.spans = spans;
        domain = line.domain();
    }

    @Override
    public Line<T> line() {
        return line;
    }

    Weights<T> weights() {
        return weights;
    }

    public Span span(long start) {
        return spans.apply(start);
    }

    /** The highest level that can be reached from a start, if there is one. */
    public Optional<T> ceiling(long start) {
        return span(start).ceiling().map(domain::of).or(line::capacity);
    }

    public Classification<T> classification(long start) {
        return new Classification<>(line, ceiling(start).isPresent());
    }

    /**
     * Checks that there is a steady state, or makes that a condition on the symbols. For opaque rates the solver lists the conditions.
     *
     * @throws NoResultException if there is none
     */
    public void requireSteadyState() {
        if (line.isOpaque()) {
            return;
        }
        if (absorbsAtZero()) {
            classification(1)
                    .requireRecurrent(
                            "there is no steady state, for although level 0 is never left, it may never be reached");
        }
        classification(0).requirePositive(classification(0).mass(), "there is no steady state");
    }

    /** 1 where there is a steady state, and else 0. */
    public T stability() {
        if (line.isOpaque()) {
            throw new UndecidedException("nothing is known of the rates at high levels");
        }
        Convergence<T> escape = classification(absorbsAtZero() ? 1 : 0).escape();
        return classification(0).mass().select(() -> escape.select(domain::zero, domain::one), domain::zero);
    }

    /** Whether nothing is born at level 0, so that the process is of interest only from a higher start. */
    public boolean absorbsAtZero() {
        return span(0).ceiling().equals(Optional.of(0L));
    }

    /**
     * The classification of a process that can leave level 0.
     *
     * @throws NoResultException if it cannot
     */
    Classification<T> irreducible() {
        if (absorbsAtZero()) {
            throw new NoResultException(
                    "the process is reducible: level 0 is never left, and the other levels are transient. Ask for passage(n,0), or give level 0 a birth rate");
        }
        return classification(0);
    }

    /** The lowest level that is not transient. */
    public T floor() {
        return span(0).floor().map(domain::of).or(line::capacity).orElseThrow();
    }

    /** The weight of a level, where that of the floor is 1. */
    public T weight(T level) {
        return weights.product(floor(), level);
    }

    /** The sum of the weights, which is 1 over the probability of the floor. */
    public T total() {
        return total.get();
    }

    /** Whether the sum of the weights has been needed. */
    public boolean isNormalised() {
        return total.ifComputed().isPresent();
    }

    private T normalise() {

        requireSteadyState();
        return weights.sum(line.function(ONE), domain.one(), floor(), floor(), ceiling(0));
    }

    /** A value for the levels from the floor to the ceiling, and zero for the others. */
    private T within(T level, Supplier<T> value) {
        Supplier<T> aboveFloor =
                () -> domain.select(domain.subtract(level, floor()), Sign.NON_NEGATIVE, value, domain::zero);
        return ceiling(0)
                .map(most -> domain.select(domain.subtract(most, level), Sign.NON_NEGATIVE, aboveFloor, domain::zero))
                .orElseGet(aboveFloor);
    }

    @Override
    public T probability(T level) {
        T sum = total();
        return within(level, () -> domain.byCases(weight(level), weight -> domain.divideByNonZero(weight, sum)));
    }

    @Override
    public T embedded(T level) {
        classification(0).requirePositive(classification(0).flow(), "the embedded chain has no steady state");
        T flow = sum(line.function(line.birth()), floor(), true);
        return domain.isZero(flow)
                ? probability(level)
                : within(
                        level,
                        () -> domain.byCases(
                                domain.multiply(weight(level), line.leaving(level)),
                                weight -> domain.divideByNonZero(weight, domain.add(flow, flow))));
    }

    @Override
    public T mean(Expr expression, T from, boolean belowCapacity) {
        return mean(line.function(expression), from, belowCapacity);
    }

    /** The mean of any function of the level. A condition that only bounds the level needs no sum of cases. */
    public T mean(LevelFunction<T> function) {
        return Comparison.of(function.expression(), function.variable())
                .flatMap(comparison -> comparison.probability(function.names(), this::probability, this::tail))
                .orElseGet(() -> mean(function, domain.zero(), false));
    }

    T mean(LevelFunction<T> function, T from, boolean belowCapacity) {
        T sum = total();
        if (ceiling(0).isEmpty() && !line.isOpaque()) {
            Germs<T> germs = new Germs<>(domain);
            Germ<T> eventual = function.eventually(germs);
            if (!domain.definedWhere(classification(0).weighted(eventual).margin(), Sign.POSITIVE)) {
                throw InfiniteException.unprinted("the steady-state mean of " + ExprPrinter.print(function.expression())
                                + " is infinite: the probabilities of the high levels fall too slowly")
                        .times(germs.sign(eventual));
            }
        }
        Function<T, T> onward =
                first -> domain.byCases(sum(function, first, belowCapacity), part -> domain.divideByNonZero(part, sum));
        return domain.select(
                domain.subtract(from, floor()),
                Sign.NON_NEGATIVE,
                () -> onward.apply(from),
                () -> onward.apply(floor()));
    }

    /** With a capacity that is a symbol, taking the last term away needs fewer cases than stopping before it does. */
    private T sum(LevelFunction<T> factor, T from, boolean belowCapacity) {
        Optional<T> last = ceiling(0).filter(most -> belowCapacity);
        if (last.isPresent()
                && domain.rational(last.get()).isEmpty()
                && domain.sign(domain.subtract(last.get(), from)).implies(Sign.NON_NEGATIVE)) {
            return domain.subtract(
                    sum(factor, from, false), domain.multiply(factor.at(last.get()), weight(last.get())));
        }
        return weights.sum(
                factor,
                domain.one(),
                floor(),
                from,
                last.map(most -> domain.subtract(most, domain.one())).or(() -> ceiling(0)));
    }

    @Override
    public T tail(T level) {
        total();
        return ceiling(0)
                .map(most -> domain.select(
                        domain.subtract(most, level), Sign.NON_NEGATIVE, () -> mean(ONE, level, false), domain::zero))
                .orElseGet(() -> mean(ONE, level, false));
    }

    @Override
    public T moment(int order) {
        return mean(line.level().raisedTo(order), domain.zero(), false);
    }

    @Override
    public T waiting() {
        total();
        return line.model()
                .servers()
                .map(servers -> mean(
                        Expr.sum(List.of(line.level(), servers.negated())),
                        domain.add(line.evaluator().value(servers), domain.one()),
                        false))
                .orElse(domain.zero());
    }

    @Override
    public T throughput() {
        return mean(line.birth(), domain.zero(), true);
    }

    @Override
    public T refused() {
        total();
        return ceiling(0)
                .map(most -> domain.multiply(line.at(line.birth(), most), probability(most)))
                .orElse(domain.zero());
    }

    @Override
    public T generating(T z) {
        T sum = total();
        if (ceiling(0).isEmpty() && !line.isOpaque()) {
            Occupancy.requireConvergence(domain, z, this::decay);
        }
        return domain.isZero(z)
                ? probability(z)
                : domain.divideByNonZero(weights.sum(line.function(ONE), z, floor(), floor(), ceiling(0)), sum);
    }

    @Override
    public T decay() {
        requireSteadyState();
        return ceiling(0).isPresent()
                ? domain.zero()
                : new Germs<>(domain)
                        .limit(classification(0).ratio())
                        .orElseThrow(() -> new UndecidedException(
                                "the decay rate depends on the symbols. Give them values with --set NAME=VALUE"));
    }

    /**
     * Burke's theorem and its converse, as 1 or 0. Backwards in time the departures are the arrivals. Were those Poisson,
     * the mean of birth(n)·birth(n + 1)·…, with k factors, would be the k-th power of the throughput, for every k.
     */
    T poissonDepartures() {
        T rate = throughput();
        if (ceiling(0).isPresent()) {
            return domain.of(domain.isZero(rate) ? 1 : 0);
        }
        Germs<T> germs = new Germs<>(domain);
        Germ<T> birth = line.eventually(line.birth(), germs);
        if (birth.constant().isPresent()
                && germs.from()
                        .filter(from -> LongStream.rangeClosed(span(0).floor().orElse(0L), from.longValueExact())
                                .allMatch(level -> domain.isZero(domain.subtract(
                                        line.at(line.birth(), domain.of(level)),
                                        birth.constant().get()))))
                        .isPresent()) {
            return domain.one();
        }
        if (germs.growth(birth).isPresent()
                && germs.limit(birth)
                        .map(limit -> domain.isZero(limit)
                                || domain.sign(domain.subtract(limit, rate)).implies(Sign.NON_ZERO))
                        .orElseGet(() ->
                                germs.limit(germs.divide(germs.one(), birth)).isPresent())) {
            return domain.zero();
        }
        throw new UndecidedException(
                "the birth rate is not constant, so Burke's theorem does not apply, and the departures are not shown to differ from a Poisson stream");
    }
}
