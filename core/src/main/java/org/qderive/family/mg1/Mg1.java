package org.qderive.family.mg1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Occupancy;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.syntax.Template;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.QuantityTable;

/**
 * The steady state of an M/G/1 queue. Arrivals see it, since they are Poisson, and they see what departures leave behind.
 * With a capacity that holds for the arrivals that are admitted.
 */
public abstract class Mg1<T> implements Occupancy<T> {
    /** The transform of Pollaczek and Khinchine, where A generates the arrivals in a service and the server is idle for the share 1 − ρ. */
    public static final Template TRANSFORM = Template.of("idle * (1 - z) * A/(A - z)");

    private final Departures<T> departures;
    private final Domain<T> domain;
    private final Optional<Integer> capacity;
    private final Lazy<List<T>> room = new Lazy<>(this::solveRoom);

    protected Mg1(Departures<T> departures) {
        this.departures = departures;
        domain = departures.domain();
        capacity = departures.model().capacity();
    }

    public static <T> QuantityTable<Mg1<T>, T> table() {
        QuantityTable<Mg1<T>, T> table = new QuantityTable<>();
        table.include(CountQuantities.table(), (queue, call) -> queue);
        table.add(
                Signature.of(
                                "jump(m,n)",
                                "the probability that a departure leaves n customers, if the one before left m")
                        .written("P", 2),
                (queue, call) -> {
                    queue.capacity.ifPresent(most -> IntStream.range(0, 2).forEach(k -> call.whole(k, 0, most - 1)));
                    return queue.departures.jump(call.level(0), call.level(1));
                });
        table.add(
                "service_moment(k)",
                "the mean of the k-th power of a service time",
                (queue, call) -> queue.departures.serviceMoment(call.whole(0, 0, 200)));
        table.add("busy_period", "the mean length of a busy period", (queue, call) -> {
            T idle = queue.probability(call.domain().zero());
            return queue.capacity.isEmpty()
                    ? call.domain().divide(queue.departures.serviceMoment(1), idle)
                    : QueueQuantities.per(
                            call,
                            call.domain()
                                    .divide(call.domain().subtract(call.domain().one(), idle), idle),
                            queue.departures.rate());
        });
        return table;
    }

    public final Departures<T> departures() {
        return departures;
    }

    /** The probability of a number of customers that is a symbol; or else of that many or more. */
    protected abstract T inClosedForm(T customers, boolean orMore);

    /** The decay rate of a stable queue without a capacity, which customers do come to. */
    protected abstract T geometricRate();

    /** A value that the given chain yields. A domain of enclosures may use a finer one, to make up for cancellation. */
    protected T refined(int level, Function<Departures<T>, T> value) {
        return value.apply(departures);
    }

    /**
     * Checks ρ &lt; 1, or makes it a condition on the symbols.
     *
     * @throws NoResultException if it fails
     */
    public final void requireSteadyState() {
        if (capacity.isEmpty()) {
            new Generator.Flows<>(departures.rate(), domain.divide(domain.one(), departures.serviceMoment(1)))
                    .requireStable(domain);
        }
    }

    private T idle() {
        requireSteadyState();
        return domain.subtract(domain.one(), departures.load());
    }

    /** With π the distribution that departures leave, π(0) + ρ is the arrivals' rate over the departures'. */
    private List<T> solveRoom() {
        return Vectors.of(
                capacity.orElseThrow() + 1,
                level -> refined(capacity.get(), chain -> {
                    Domain<T> own = chain.domain();
                    List<T> weights = chain.weightsUpTo(capacity.get() - 1);
                    T total = own.sum(weights);
                    T scale = own.add(own.one(), own.multiply(chain.load(), total));
                    return own.divideByNonZero(
                            level < weights.size() ? weights.get(level) : own.subtract(scale, total), scale);
                }));
    }

    private T overRoom(IntFunction<T> weight) {
        return domain.dot(room.get(), Vectors.of(room.get().size(), weight));
    }

    @Override
    public final T probability(T customers) {
        if (capacity.isPresent()) {
            return overRoom(level ->
                    domain.select(domain.subtract(customers, domain.of(level)), Sign.ZERO, domain::one, domain::zero));
        }
        T idle = idle();
        return domain.rational(customers)
                .map(Departures::limited)
                .map(level -> domain.multiply(
                        idle, refined(level, chain -> chain.weightsUpTo(level).get(level))))
                .orElseGet(() -> inClosedForm(customers, false));
    }

    @Override
    public final T tail(T customers) {
        if (capacity.isPresent()) {
            return overRoom(level -> domain.select(
                    domain.subtract(customers, domain.of(level)), Sign.NON_POSITIVE, domain::one, domain::zero));
        }
        requireSteadyState();
        return domain.rational(customers)
                .map(Departures::limited)
                .map(level -> refined(level, chain -> {
                    Domain<T> own = chain.domain();
                    return own.subtract(
                            own.one(),
                            own.multiply(
                                    own.subtract(own.one(), chain.load()),
                                    own.sum(chain.weightsUpTo(level).subList(0, level))));
                }))
                .orElseGet(() -> inClosedForm(customers, true));
    }

    private Jet<T> transform(Jets<T> jets, Jet<T> z) {
        return TRANSFORM.in(jets, Map.of("idle", jets.constant(idle()), "z", z, "A", departures.arrivals(jets, z)));
    }

    @Override
    public final T moment(int order) {
        if (capacity.isPresent()) {
            return overRoom(level -> domain.pow(domain.of(level), order));
        }
        T coefficient = Jets.coefficients(
                        domain,
                        order + 1,
                        jets -> transform(
                                jets, jets.function(Operator.EXP, List.of(jets.line(domain.zero(), domain.one())))))
                .get(order);
        return domain.multiply(coefficient, domain.function(Operator.FACTORIAL, List.of(domain.of(order))));
    }

    @Override
    public final T waiting() {
        return capacity.isPresent()
                ? overRoom(level -> domain.of(Math.max(0, level - 1)))
                : domain.subtract(moment(1), departures.load());
    }

    @Override
    public final T throughput() {
        requireSteadyState();
        return capacity.map(most -> overRoom(level -> level < most ? departures.rate() : domain.zero()))
                .orElse(departures.rate());
    }

    @Override
    public final T refused() {
        requireSteadyState();
        return capacity.map(
                        most -> domain.multiply(departures.rate(), room.get().get(most)))
                .orElse(domain.zero());
    }

    @Override
    public final T generating(T z) {
        if (capacity.isPresent()) {
            return overRoom(level -> domain.pow(z, level));
        }
        Occupancy.requireConvergence(domain, z, this::decay);
        return Jets.coefficients(
                        domain,
                        1,
                        jets -> transform(
                                jets,
                                domain.isZero(domain.subtract(z, domain.one())) ? jets.line(z, z) : jets.constant(z)))
                .get(0);
    }

    @Override
    public final T decay() {
        requireSteadyState();
        return capacity.isPresent() || domain.isZero(departures.rate()) ? domain.zero() : geometricRate();
    }
}
