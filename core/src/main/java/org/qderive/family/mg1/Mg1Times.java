package org.qderive.family.mg1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.FinitePassage;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * The random times of one server with Poisson arrivals and no capacity, from their transforms.
 *
 * @param steady the model's names and the quantities of its steady state
 */
public record Mg1Times<T>(
        Evaluator<T> steady,
        Expr arrival,
        RandomTime<T> service,
        Optional<RandomTime<T>> vacation,
        Discipline discipline,
        TransientSolver<T> transients)
        implements Times<T> {
    private static final List<Long> EMPTY = List.of(0L);

    private Domain<T> domain() {
        return transients.domain();
    }

    private T rate() {
        return steady.value(arrival);
    }

    /** ρ, which is checked to be below 1. */
    private T load() {
        new Generator.Flows<>(rate(), domain().divide(domain().one(), service.moment(1))).requireStable(domain());
        return domain().multiply(rate(), service.moment(1));
    }

    private Jet<T> thinned(Jets<T> jets, Jet<T> s, Jet<T> z) {
        return jets.add(s, jets.multiply(jets.constant(rate()), jets.subtract(jets.one(), z)));
    }

    /** The transform γ of a busy period, which solves γ = B(s + λ − λγ) (Kendall 1951; Takács 1955). */
    private Jet<T> busy(Jets<T> jets, Jet<T> s, int lost) {
        Expr unknown = Expr.name("#busy");
        Expr shifted = Expr.sum(List.of(
                Expr.name("#s"), Expr.product(List.of(arrival, Expr.sum(List.of(Expr.of(1), unknown.negated()))))));
        T root = domain().isZero(s.coefficient(0))
                ? domain().one()
                : steady.with("#s", s.coefficient(0))
                        .value(Expr.of(
                                Operator.ZERO,
                                Expr.sum(List.of(
                                        service.distribution()
                                                .transform()
                                                .substitute(Map.of(Distribution.VARIABLE, shifted)),
                                        unknown.negated())),
                                unknown,
                                Expr.of(0),
                                Expr.of(1)));
        return jets.wanted() + lost == 1
                ? jets.constant(root).upTo(1)
                : jets.implicit(root, x -> jets.subtract(service.transform(jets, thinned(jets, s, x), lost), x));
    }

    /** In turn, the wait is a geometric number of rests of services, and the rest of a vacation. Latest first, it is the busy period that one rest begins. */
    private Jet<T> wait(Jets<T> jets, Jet<T> s) {
        Jet<T> load = jets.constant(load());
        Jet<T> idle = jets.subtract(jets.one(), load);
        Jet<T> at = discipline == Discipline.FCFS
                ? s
                : thinned(jets, s, busy(jets, s, domain().isZero(s.coefficient(0)) ? 1 : 0));
        Jet<T> away = jets.multiply(
                idle,
                vacation.map(distribution -> distribution.residual(jets, at)).orElse(jets.one()));
        Jet<T> rest = jets.multiply(load, service.residual(jets, at));
        return discipline == Discipline.FCFS
                ? jets.divide(away, jets.subtract(jets.one(), rest))
                : jets.add(away, rest);
    }

    @Override
    public TimeDistribution<T> waiting() {
        return discipline.startsAtOnce() ? TimeDistribution.zero(domain()) : ofCustomer(false);
    }

    @Override
    public TimeDistribution<T> sojourn() {
        if (discipline == Discipline.PS) {
            throw new UndecidedException(
                    "under ps only the mean of a customer's time is found, unless the service is exponential");
        }
        return discipline == Discipline.LCFS_PREEMPTIVE ? busy() : ofCustomer(true);
    }

    private TimeDistribution<T> ofCustomer(boolean served) {
        BiFunction<Integer, T, T> weighted = TimeDistribution.byTransform(
                domain(),
                (jets, s) -> served ? jets.multiply(wait(jets, s), service.transform(jets, s, 0)) : wait(jets, s));
        boolean plain = discipline == Discipline.FCFS && vacation.isEmpty();
        if (plain && service.distribution().constant().isPresent()) {
            return new FixedService<>(
                            steady,
                            rate(),
                            steady.value(service.distribution().constant().get()),
                            1)
                    .distribution(weighted, served);
        }
        Supplier<UnaryOperator<T>> tail = plain && service.distribution().form() instanceof Distribution.Between between
                ? () -> new UniformService<>(
                                domain(),
                                rate(),
                                steady.value(between.low()),
                                steady.value(between.high()),
                                domain().subtract(domain().one(), load()))
                        .tail(served)
                : service.staging()
                        .filter(any -> vacation.stream()
                                .allMatch(distribution -> distribution.staging().isPresent()))
                        .<Supplier<UnaryOperator<T>>>map(stages -> () ->
                                transients.survival(inStages(stages, served).stopped(state -> false, state -> false)))
                        .orElse(
                                TimeDistribution.noTail(
                                        "that needs times in exponential stages, or a constant or uniform service in the order of arrival"));
        Lazy<UnaryOperator<T>> positive = new Lazy<>(tail);
        return TimeDistribution.of(
                weighted,
                () -> t -> !domain().isZero(t)
                        ? positive.get().apply(t)
                        : served || vacation.isPresent() ? domain().one() : load());
    }

    /** A state is what is under way (0 a service ahead, 1 a vacation, 2 the customer's own service), the later arrivals who go first, and its stage. */
    private Walker<T> inStages(Staging<T> stages, boolean served) {
        Domain<T> domain = domain();
        Optional<Staging<T>> away = vacation.flatMap(RandomTime::staging);
        Map<List<Long>, T> own = served ? stages.fresh(List.of(2L, 0L)) : Map.of(Walker.END, domain.one());
        Map<List<Long>, T> start = stages.either(
                load(),
                stages.underWay(List.of(0L, 0L)),
                away.map(distribution -> distribution.underWay(List.of(1L, 0L))).orElse(own));
        return Walker.plain(steady, start, state -> {
            long later = state.get(1);
            if (state.get(0) == 2) {
                return stages.moves(state, Map.of(Walker.END, domain.one()));
            }
            Map<List<Long>, T> next = later > 0
                    ? stages.fresh(List.of(0L, later - 1))
                    : state.get(0) == 0 && discipline == Discipline.FCFS ? start : own;
            return Vectors.concat(
                    (state.get(0) == 0 ? stages : away.orElseThrow()).moves(state, next),
                    discipline == Discipline.FCFS
                            ? List.of()
                            : List.of(new Walker.Move<>(
                                    List.of(state.get(0), later + 1, state.get(2), state.get(3)), rate(), 0)));
        });
    }

    @Override
    public TimeDistribution<T> busy() {
        Domain<T> domain = domain();
        T load = load();
        if (vacation.isPresent()) {
            return meanOnly(
                    () -> {
                        T empty = steady.value(Expr.quantity("level", Expr.of(0)));
                        return domain.divide(domain.subtract(domain.one(), empty), domain.multiply(rate(), empty));
                    },
                    domain,
                    "with vacations");
        }
        BiFunction<Integer, T, T> weighted = TimeDistribution.byTransform(domain, (jets, s) -> busy(jets, s, 0));
        if (service.distribution().constant().isPresent()) {
            return new FixedService<>(steady, rate(), domain.divide(load, rate()), 1).busy(weighted);
        }
        return TimeDistribution.of(
                weighted,
                service.staging()
                        .<Supplier<UnaryOperator<T>>>map(stages -> () -> transients.survival(
                                walker().from(stages.fresh(List.of(1L))).stopped(EMPTY::equals, state -> false)))
                        .orElse(TimeDistribution.noTail(
                                "that needs a service in exponential stages, or a constant one")));
    }

    /** A time of which only the mean is known. */
    public static <T> TimeDistribution<T> meanOnly(Supplier<T> mean, Domain<T> domain, String where) {
        Supplier<UndecidedException> unknown = () -> new UndecidedException(
                where
                        + " only the mean of this time is found. With exponential stages, the same queue as rules gives its distribution");
        return TimeDistribution.of(
                (order, s) -> {
                    if (order != 1 || !domain.isZero(s)) {
                        throw unknown.get();
                    }
                    return mean.get();
                },
                () -> {
                    throw unknown.get();
                });
    }

    @Override
    public Walker<T> walker() {
        return walker(Long.MAX_VALUE);
    }

    /** A state is the number of customers, and the stage of the service. */
    public Walker<T> walker(long capacity) {
        Staging<T> stages = service.staging().orElseGet(() -> {
            throw new UndecidedException(
                    "this quantity needs a Markov chain, and so a service in a number of exponential stages");
        });
        Domain<T> domain = domain();
        return new Walker<>(
                steady,
                List.of(BirthDeathModel.LEVEL),
                Map.of(EMPTY, domain.one()),
                state -> {
                    long level = state.get(0);
                    Map<List<Long>, T> risen = level == 0
                            ? stages.fresh(List.of(1L))
                            : level == capacity
                                    ? Map.of()
                                    : Map.of(List.of(level + 1, state.get(1), state.get(2)), domain.one());
                    return Vectors.concat(
                            risen.entrySet().stream()
                                    .map(next -> new Walker.Move<>(
                                            next.getKey(), domain.multiply(rate(), next.getValue()), 1))
                                    .toList(),
                            level == 0
                                    ? List.of()
                                    : stages.moves(
                                            state,
                                            level == 1
                                                    ? Map.of(EMPTY, domain.one())
                                                    : stages.fresh(List.of(level - 1))));
                },
                false,
                Optional.of(TransitionSystem.climbing(BirthDeathModel.LEVEL, arrival, 1)));
    }

    /** The same server with a finite capacity. */
    public Times<T> within(long capacity) {
        Mg1Times<T> open = this;
        return new Times<>() {
            @Override
            public TransientSolver<T> transients() {
                return transients;
            }

            @Override
            public TimeDistribution<T> waiting() {
                T admitted = domain().subtract(domain().one(), steady.value(Expr.quantity("blocking")));
                TimeDistribution<T> distribution =
                        meanOnly(() -> steady.value(Expr.quantity("Wq")), domain(), "with a finite capacity");
                return TimeDistribution.of(
                        distribution::weighted,
                        () -> t -> !domain().isZero(t)
                                ? distribution.tail(t)
                                : domain().subtract(
                                                domain().one(),
                                                domain().divide(
                                                                steady.value(Expr.quantity("level", Expr.of(0))),
                                                                admitted)));
            }

            @Override
            public TimeDistribution<T> sojourn() {
                return meanOnly(() -> steady.value(Expr.quantity("W")), domain(), "with a finite capacity");
            }

            @Override
            public TimeDistribution<T> busy() {
                return service.staging()
                        .map(stages -> FinitePassage.distributionOf(
                                walker().from(stages.fresh(List.of(1L))).stopped(EMPTY::equals, state -> false),
                                transients))
                        .orElseGet(() -> meanOnly(
                                () -> steady.value(Expr.quantity("busy_period")), domain(), "with a finite capacity"));
            }

            @Override
            public Walker<T> walker() {
                return open.walker(capacity);
            }
        };
    }
}
