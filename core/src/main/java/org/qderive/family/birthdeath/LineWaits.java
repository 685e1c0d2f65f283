package org.qderive.family.birthdeath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germs;
import org.qderive.language.syntax.Template;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.FinitePassage;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/** A customer's times in a birth–death queue. An arrival finds a level with a chance in proportion to its probability and its birth rate. */
final class LineWaits<T> {
    private static final List<Long> SERVED = List.of(0L);
    private static final Template BUSY = Template.of("(u + d + s - sqrt((u + d + s)^2 - 4 u d))/(2 u)");

    private final BirthDeath<T> process;
    private final Line<T> line;
    private final Domain<T> domain;
    private final TransientSolver<T> transients;
    private final Optional<T> ceiling;
    private final boolean served;

    /** @param served whether the time includes the service */
    LineWaits(BirthDeath<T> process, TransientSolver<T> transients, boolean served) {
        this.process = process;
        this.transients = transients;
        this.served = served;
        line = process.line();
        domain = line.domain();
        ceiling = process.ceiling(0);
    }

    private T death(T level) {
        return line.at(line.death(), level);
    }

    private boolean agree(T a, T b) {
        return a.equals(b) || domain.isZero(domain.subtract(a, b));
    }

    /** Whether an expression has one value at the levels from one on, up to some below the ceiling. */
    private boolean isConstant(Expr expression, T from, int below) {
        T first = line.at(expression, from);
        if (!expression.freeNames().contains(line.model().level())) {
            return true;
        }
        Germs<T> germs = new Germs<>(domain);
        Optional<Rational> last = ceiling.flatMap(domain::rational)
                .map(most -> most.subtract(Rational.of(below)))
                .or(() -> line.eventually(expression, germs)
                        .constant()
                        .filter(value -> agree(value, first))
                        .flatMap(value -> germs.from())
                        .map(Rational::of));
        return domain.rational(from)
                .map(lowest -> last.filter(end -> LongStream.rangeClosed(
                                        lowest.numerator().longValueExact(),
                                        end.numerator().longValueExact())
                                .allMatch(level -> agree(line.at(expression, domain.of(level)), first)))
                        .isPresent())
                .orElseGet(() -> agree(line.at(expression, domain.add(from, domain.count("#further"))), first));
    }

    /** The rate of each of some busy servers. */
    private T share(T servers) {
        T rate = domain.divide(death(servers), servers);
        Stream<T> fewer = domain.rational(servers)
                .map(count ->
                        LongStream.range(1, count.numerator().longValueExact()).mapToObj(domain::of))
                .orElseGet(() -> Stream.of(domain.subtract(servers, domain.count("#further"))));
        if (!fewer.allMatch(level -> domain.sign(domain.subtract(death(level), domain.multiply(rate, level)))
                        == Sign.ZERO
                || agree(
                        death(level),
                        line.at(
                                Expr.product(List.of(
                                        line.level(),
                                        line.death()
                                                .substitute(Map.of(line.model().level(), Expr.of(1))))),
                                level)))) {
            throw Times.notFixed("the servers that are busy do not all work at one rate");
        }
        return rate;
    }

    /** The distribution, unless the rate of departures varies among those who wait. */
    Optional<TimeDistribution<T>> under(Discipline discipline) {
        process.requireSteadyState();
        if (domain.isZero(process.throughput())) {
            throw new NoResultException("no customer ever arrives");
        }
        Optional<T> servers = line.model().servers().map(line.evaluator()::value);
        if (!served && (servers.isEmpty() || discipline.startsAtOnce())) {
            return Optional.of(TimeDistribution.zero(domain));
        }
        if (servers.isEmpty()) {
            return simple().map(stages -> FinitePassage.distributionOf(stages, transients))
                    .or(() -> discipline == Discipline.PS ? Optional.of(shared()) : Optional.empty());
        }
        T count = servers.get();
        if (discipline == Discipline.LCFS_PREEMPTIVE && !agree(count, domain.one())) {
            throw Times.notFixed("it does not say which of several servers is interrupted");
        }
        return Optional.of(count)
                .filter(any -> discipline == Discipline.LCFS_PREEMPTIVE || isConstant(line.death(), count, 0))
                .map(any -> discipline == Discipline.FCFS
                        ? simple().map(stages -> FinitePassage.distributionOf(stages, transients))
                                .orElseGet(() -> inTurn(count))
                        : latestFirst(discipline == Discipline.LCFS ? count : domain.zero()));
    }

    private Walker<T> stages(Map<List<Long>, T> chances, Function<List<Long>, List<Walker.Move<T>>> moves) {
        Map<List<Long>, T> start = new TreeMap<>(Comparator.comparing(List::toString));
        start.putAll(chances);
        start.values().removeIf(domain::isZero);
        return Walker.plain(line.evaluator(), start, moves);
    }

    /** The stages of a wait with this rate, and then the service. */
    private Function<List<Long>, List<Walker.Move<T>>> countdown(T rate, T servers) {
        return state -> List.of(
                state.equals(SERVED)
                        ? new Walker.Move<>(Walker.END, share(servers), 0)
                        : new Walker.Move<>(state.get(0) == 1 ? afterWaiting() : List.of(state.get(0) - 1), rate, 0));
    }

    /** The time in the order of arrival, if it has two stages at most: a geometric number of exponential times is one exponential time. */
    Optional<Walker<T>> simple() {
        T servers = line.model().servers().map(line.evaluator()::value).orElse(null);
        if (servers == null) {
            return Optional.of(Expr.of(Operator.DIVIDE, line.death(), line.level()))
                    .filter(each -> isConstant(each, domain.one(), 0))
                    .map(each -> stages(Map.of(SERVED, domain.one()), countdown(domain.one(), domain.one())));
        }
        if (ceiling.isPresent() || !isConstant(line.birth(), servers, 0) || !isConstant(line.death(), servers, 0)) {
            return Optional.empty();
        }
        T spare = domain.subtract(death(servers), line.at(line.birth(), servers));
        if (served && agree(servers, domain.one()) && isConstant(line.birth(), domain.zero(), 0)) {
            return Optional.of(
                    stages(Map.of(SERVED, domain.one()), state -> List.of(new Walker.Move<>(Walker.END, spare, 0))));
        }
        T waits = delayed(servers);
        return Optional.of(stages(
                Map.of(List.of(1L), waits, afterWaiting(), domain.subtract(domain.one(), waits)),
                countdown(spare, servers)));
    }

    /** The mean over the admitted arrivals of an expression in the level, which counts only from one level on. */
    private T found(Expr expression, Evaluator<T> names, T from) {
        return domain.divideByNonZero(
                process.mean(line.function(Expr.product(List.of(line.birth(), expression)), names), from, true),
                process.throughput());
    }

    private T delayed(T from) {
        return found(Expr.of(1), line.evaluator(), from);
    }

    /** The chance that an arrival finds each level: all of them, or in balls as many as matter. */
    private Optional<Map<Long, T>> levels() {
        Optional<Long> last =
                ceiling.flatMap(domain::rational).map(most -> most.numerator().longValueExact() - 1);
        if (last.isEmpty() && !(domain instanceof Enclosing<T>)) {
            return Optional.empty();
        }
        Map<Long, T> chances = new LinkedHashMap<>();
        long level = Walker.whole(line.evaluator().with("#floor", process.floor()), Expr.name("#floor"));
        T chance = domain.divideByNonZero(
                domain.multiply(process.probability(domain.of(level)), line.at(line.birth(), domain.of(level))),
                process.throughput());
        for (T most = chance; level <= last.orElse((long) TransientSolver.STATE_LIMIT); level++) {
            chances.put(level, chance);
            most = domain instanceof Enclosing<T> ? domain.max(most, chance) : most;
            if (last.isEmpty() && domain instanceof Enclosing<T> balls && balls.isNegligible(chance, most)) {
                break;
            }
            chance = domain.multiply(
                    chance, domain.divide(line.at(line.birth(), domain.of(level + 1)), death(domain.of(level + 1))));
        }
        return Optional.of(chances);
    }

    /** The distribution of a chain that starts in a state for each level that is found. With infinitely many the moments come from elsewhere. */
    private TimeDistribution<T> byLevels(
            LongFunction<List<Long>> first,
            Function<List<Long>, List<Walker.Move<T>>> moves,
            BiFunction<Integer, T, T> weighted,
            Supplier<UnaryOperator<T>> formula) {
        Lazy<Optional<Map<List<Long>, T>>> start = new Lazy<>(() -> levels().map(chances -> chances.entrySet().stream()
                .collect(Collectors.toMap(
                        level -> first.apply(level.getKey()), Map.Entry::getValue, domain::add, LinkedHashMap::new))));
        return ceiling.flatMap(domain::rational).isPresent()
                ? FinitePassage.distributionOf(stages(start.get().orElseThrow(), moves), transients)
                : TimeDistribution.of(
                        weighted,
                        () -> start.get()
                                .map(known -> Walker.plain(line.evaluator(), known, moves)
                                        .stopped(state -> false, state -> false))
                                .map(walker -> transients.mean(
                                        walker,
                                        state -> domain.of(state.equals(Walker.END) ? 0 : 1),
                                        Expr.of(1),
                                        walker.names()))
                                .orElseGet(formula));
    }

    private List<Long> afterWaiting() {
        return served ? SERVED : Walker.END;
    }

    /** With the service added, if the time includes it. */
    private BiFunction<Integer, T, T> withService(BiFunction<Integer, T, T> wait, Supplier<T> rate) {
        return !served
                ? wait
                : (order, s) -> domain.sum(Vectors.of(
                        order + 1,
                        k -> domain.multiply(
                                wait.apply(k, s),
                                domain.divide(
                                        domain.multiply(
                                                rate.get(), domain.of(Rational.of(Integers.product(k + 1, order)))),
                                        domain.pow(domain.add(rate.get(), s), order - k + 1)))));
    }

    /** Whoever finds n ≥ c waits for n − c + 1 departures. */
    private TimeDistribution<T> inTurn(T servers) {
        T pace = death(servers);
        Lazy<T> service = new Lazy<>(() -> share(servers));

        BiFunction<Integer, T, T> weighted = withService(
                (order, s) -> {
                    Expr ahead = Expr.sum(List.of(line.level(), Expr.name("#shift")));
                    Expr rising = Expr.product(Vectors.concat(
                            Vectors.of(order, k -> Expr.sum(List.of(ahead, Expr.of(k)))),
                            domain.isZero(s)
                                    ? List.of()
                                    : List.of(Expr.of(Operator.POWER, Expr.name("#each"), ahead))));
                    T sum = found(
                            rising,
                            line.evaluator()
                                    .with("#shift", domain.subtract(domain.one(), servers))
                                    .with("#each", domain.divide(pace, domain.add(pace, s))),
                            servers);
                    return order == 0
                            ? domain.add(sum, domain.subtract(domain.one(), delayed(servers)))
                            : domain.divide(sum, domain.pow(domain.add(pace, s), order));
                },
                service);
        Supplier<UnaryOperator<T>> series = served && !agree(servers, domain.one())
                ? TimeDistribution.noTail("the sizes are symbols")
                : () -> t -> poisson(domain.multiply(pace, t), served ? domain.zero() : servers);
        return domain.rational(servers)
                .map(count -> count.numerator().longValueExact())
                .map(count -> byLevels(
                        level -> level < count ? afterWaiting() : List.of(level - count + 1),
                        countdown(pace, servers),
                        weighted,
                        series))
                .orElseGet(() -> TimeDistribution.of(weighted, series));
    }

    /** The chance of at most n − from departures, in a time in which their mean is given. */
    private T poisson(T mean, T from) {
        UnaryOperator<T> flow = level -> process.weights()
                .sum(
                        line.function(line.birth()),
                        domain.one(),
                        process.floor(),
                        level,
                        ceiling.map(most -> domain.subtract(most, domain.one())));
        UnaryOperator<T> term = j -> domain.multiply(
                domain.divide(domain.power(mean, j), domain.function(Operator.FACTORIAL, List.of(j))),
                flow.apply(domain.add(from, j)));
        return domain.multiply(
                domain.divideByNonZero(
                        domain.function(Operator.EXP, List.of(domain.negate(mean))), flow.apply(process.floor())),
                ceiling.map(most -> Evaluator.sum(
                                domain, term, domain.zero(), domain.subtract(most, domain.add(from, domain.one()))))
                        .orElseGet(() -> domain.sumWhereConvergent(term, domain.zero())));
    }

    /** Whoever finds n ≥ from has to wait until the level has come back to n. Without a capacity that is a busy period. */
    private TimeDistribution<T> latestFirst(T from) {
        boolean interrupted = domain.isZero(from);
        Lazy<T> service = new Lazy<>(() -> share(from));
        List<Long> after = interrupted ? Walker.END : afterWaiting();
        T next = domain.add(from, domain.one());
        boolean alike = ceiling.isEmpty() && isConstant(line.birth(), next, 0) && isConstant(line.death(), next, 0);
        Function<List<Long>, List<Walker.Move<T>>> moves = state -> {
            if (state.equals(SERVED)) {
                return List.of(new Walker.Move<>(Walker.END, service.get(), 0));
            }
            T level = alike ? next : domain.of(state.get(0) + state.get(1));
            return List.of(
                    new Walker.Move<>(List.of(state.get(0), state.get(1) + 1), line.up(level), 0),
                    new Walker.Move<>(
                            state.get(1) == 1 ? after : List.of(state.get(0), state.get(1) - 1), death(level), 0));
        };
        if (!alike) {
            long lowest = Walker.whole(line.evaluator().with("#servers", from), Expr.name("#servers"));
            return byLevels(
                    level -> level < lowest ? after : List.of(level, 1L),
                    moves,
                    this::noMoments,
                    TimeDistribution.noTail("it has no closed form"));
        }
        T waits = interrupted ? domain.one() : delayed(from);
        BiFunction<Integer, T, T> busy = (order, s) -> domain.add(
                order == 0 ? domain.subtract(domain.one(), waits) : domain.zero(),
                domain.multiply(waits, busy(line.up(next), death(next), order, s)));
        return TimeDistribution.of(
                interrupted ? busy : withService(busy, service),
                () -> transients.survival(Walker.plain(
                                line.evaluator(),
                                Map.of(List.of(0L, 1L), waits, after, domain.subtract(domain.one(), waits)),
                                moves)
                        .stopped(state -> false, state -> false)));
    }

    /** The transform γ of a busy period solves up·γ² − (up + down + s)·γ + down = 0, and so its coefficients follow one from another. */
    private T busy(T up, T down, int order, T s) {
        List<T> terms = new ArrayList<>(
                List.of(domain.isZero(s) ? domain.one() : BUSY.in(domain, Map.of("u", up, "d", down, "s", s))));
        T slope = domain.subtract(domain.sum(List.of(up, down, s)), domain.multiply(domain.add(up, up), terms.get(0)));
        for (int k = 1; k <= order; k++) {
            int last = k;
            T inner = domain.dot(terms.subList(1, k), Vectors.of(k - 1, j -> terms.get(last - 1 - j)));
            terms.add(domain.divide(domain.add(terms.get(k - 1), domain.multiply(up, inner)), slope));
        }
        return domain.multiply(terms.get(order), domain.of(Rational.of(Integers.product(1, order))));
    }

    private T noMoments(int order, T s) {
        throw new UndecidedException(
                "under this discipline the moments need constant rates or a capacity that is a number, and the transform may too");
    }

    /** Each of n customers is the one to leave with the chance 1/n. */
    private TimeDistribution<T> shared() {
        return byLevels(
                level -> List.of(level + 1),
                state -> {
                    T level = domain.of(state.get(0));
                    T own = domain.divide(death(level), level);
                    return List.of(
                                    new Walker.Move<>(List.of(state.get(0) + 1), line.up(level), 0),
                                    new Walker.Move<>(
                                            List.of(state.get(0) - 1),
                                            domain.multiply(own, domain.of(state.get(0) - 1)),
                                            0),
                                    new Walker.Move<>(Walker.END, own, 0))
                            .stream()
                            .filter(move -> !domain.isZero(move.rate()))
                            .toList();
                },
                (order, s) -> ceiling.isEmpty()
                                && domain.isZero(s)
                                && isConstant(line.birth(), domain.one(), 0)
                                && isConstant(line.death(), domain.one(), 0)
                        ? sharedMoment(order)
                        : noMoments(order, s),
                TimeDistribution.noTail("it has no closed form"));
    }

    /**
     * With constant rates the k-th moment among n customers is a polynomial f of degree k, for which
     * up·n·(f(n + 1) − f(n)) + down·((n − 1)·f(n − 1) − n·f(n)) is −k·n times the moment before (Coffman, Muntz and Trotter 1970).
     */
    private T sharedMoment(int order) {
        T up = line.up(domain.one());
        T down = death(domain.one());
        Polynomial<T> n = Polynomial.vanishingAt(domain, domain.zero());
        UnaryOperator<Polynomial<T>> drift = f -> f.compose(Polynomial.vanishingAt(domain, domain.of(-1)))
                .subtract(f)
                .multiply(n)
                .scale(up)
                .add(f.multiply(n)
                        .compose(Polynomial.vanishingAt(domain, domain.one()))
                        .subtract(f.multiply(n))
                        .scale(down));
        Polynomial<T> moment = Polynomial.constant(domain, domain.one());
        for (int k = 1; k <= order; k++) {
            Polynomial<T> rest = moment.multiply(n).scale(domain.of(-k));
            moment = Polynomial.of(domain, List.of());
            for (int power = k; power >= 0; power--) {
                Polynomial<T> image = drift.apply(n.pow(power));
                T multiple = domain.divide(rest.coefficient(power), image.coefficient(power));
                moment = moment.add(n.pow(power).scale(multiple));
                rest = rest.subtract(image.scale(multiple));
            }
        }
        return domain.dot(
                moment.coefficients(),
                Vectors.of(
                        moment.degree() + 1,
                        power -> found(
                                Expr.sum(List.of(line.level(), Expr.of(1))).raisedTo(power),
                                line.evaluator(),
                                domain.zero())));
    }
}
