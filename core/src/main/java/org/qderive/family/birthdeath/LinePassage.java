package org.qderive.family.birthdeath;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Comparison;
import org.qderive.model.times.Passage;

/**
 * A passage of a birth–death process, for levels that may be symbols or have no end. With γ(j) the product of death(i)/birth(i) up to j,
 * the sums of γ give the chance of each exit, and the mean time in each level on the way.
 */
public final class LinePassage<T> implements Passage<T> {
    /**
     * The ends of a line on which no rate is zero in between. An end absorbs if it is never left.
     */
    public record Ends<T>(boolean absorbsBelow, Optional<T> highest, boolean absorbsAbove) {}

    /** A level at which the passage ends, in the goal or not. */
    private record Exit<T>(T level, boolean goal) {}

    private final Line<T> line;
    private final Weights<T> weights;
    private final Domain<T> domain;
    private final Evaluator<T> names;
    private final T start;
    private final Optional<Exit<T>> below;
    private final Optional<Exit<T>> above;
    private final Optional<T> highest;

    private LinePassage(
            Line<T> line, Weights<T> weights, Ends<T> ends, T start, List<Exit<T>> exits, Evaluator<T> names) {
        this.line = line;
        this.weights = weights;
        this.names = names;
        this.start = start;
        domain = line.domain();
        highest = ends.highest;
        above = nearest(exits, Sign.NON_NEGATIVE)
                .or(() -> highest.filter(level -> ends.absorbsAbove).map(level -> new Exit<>(level, false)));
        below = nearest(
                        exits.stream()
                                .filter(exit -> !domain.sign(domain.subtract(exit.level, start))
                                        .implies(Sign.NON_NEGATIVE))
                                .toList(),
                        Sign.NON_POSITIVE)
                .or(() -> Optional.of(new Exit<>(domain.zero(), false)).filter(exit -> ends.absorbsBelow));
    }

    /** The passage, if its conditions compare the level with whole numbers whose side of the start is known. */
    public static <T> Optional<Passage<T>> of(Line<T> line, Weights<T> weights, Ends<T> ends, T start, Goal<T> goal) {
        Domain<T> domain = line.domain();
        List<Exit<T>> exits = new ArrayList<>();
        for (boolean reaching : List.of(true, false)) {
            Expr condition = reaching ? goal.condition() : goal.until();
            for (Expr part : condition.is(reaching ? Operator.OR : Operator.AND)
                    ? condition.operands()
                    : condition.is(Operator.TRUE) && !reaching ? List.<Expr>of() : List.of(condition)) {
                Comparison test = Comparison.of(part, line.model().level()).orElse(null);
                if (test == null || (test.above() == reaching && test.below() == reaching)) {
                    return Optional.empty();
                }
                T level = domain.add(
                        goal.names().value(test.bound()),
                        domain.of(test.equal() == reaching ? 0 : test.above() == reaching ? 1 : -1));
                Sign side = domain.sign(domain.subtract(level, start));
                boolean upwards =
                        test.above() == reaching || (test.below() != reaching && side.implies(Sign.NON_NEGATIVE));
                if (!domain.isWhole(level)
                        || !side.implies(upwards ? Sign.NON_NEGATIVE : Sign.NON_POSITIVE)
                        || !domain.definedWhere(
                                upwards
                                        ? ends.highest
                                                .map(most -> domain.subtract(most, level))
                                                .orElse(level)
                                        : level,
                                Sign.NON_NEGATIVE)) {
                    return Optional.empty();
                }
                exits.add(new Exit<>(level, reaching));
            }
        }
        return Optional.of(new LinePassage<>(line, weights, ends, start, exits, goal.names()));
    }

    /** Of two exits at one level the goal comes first. */
    private Optional<Exit<T>> nearest(List<Exit<T>> exits, Sign side) {
        return exits.stream()
                .filter(exit -> domain.sign(domain.subtract(exit.level, start)).implies(side))
                .reduce((first, next) -> {
                    Sign further = domain.sign(domain.subtract(next.level, first.level));
                    if (!further.implies(side) && !further.excludes(side)) {
                        throw new UndecidedException(
                                "which of two levels comes first depends on the symbols. Order them under 'assume'");
                    }
                    return further.implies(side) ? first : next;
                });
    }

    private T next(T level, long step) {
        return domain.add(level, domain.of(step));
    }

    private T scale(T level) {
        return Evaluator.product(
                domain,
                i -> weights.carried(domain.divide(line.at(line.death(), i), line.at(line.birth(), i))),
                domain.one(),
                level);
    }

    /** The sum of γ from one level to just below another. */
    private T distance(T from, T to) {
        return Evaluator.sum(domain, this::scale, from, next(to, -1));
    }

    private Classification<T> classification() {
        return new Classification<>(line, highest.isPresent());
    }

    @Override
    public T reach() {
        if (below.isEmpty() || (above.isEmpty() && highest.isPresent())) {
            return domain.of(above.or(() -> below).filter(Exit::goal).isPresent() ? 1 : 0);
        }
        T floor = below.get().level;
        T upwards = above.map(exit -> domain.divideByNonZero(distance(floor, start), distance(floor, exit.level)))
                .orElseGet(() -> classification()
                        .escape()
                        .select(
                                () -> domain.divideByNonZero(
                                        distance(floor, start), domain.sumWhereConvergent(this::scale, floor)),
                                domain::zero));
        return domain.add(
                above.filter(Exit::goal).isPresent() ? upwards : domain.zero(),
                below.get().goal ? domain.subtract(domain.one(), upwards) : domain.zero());
    }

    private List<Exit<T>> exits() {
        return Stream.concat(below.stream(), above.stream()).toList();
    }

    private boolean isEndless() {
        return above.isEmpty() && highest.isEmpty();
    }

    /** Whether the process can be sure to come down from any level. That becomes a proviso. */
    private boolean isRecurrent() {
        T escape = classification().escape().margin();
        return domain.isZero(escape) || domain.definedWhere(escape, Sign.NEGATIVE);
    }

    /** Whether the start can be no goal itself. That becomes a proviso, for what is only so if the passage takes a step. */
    private boolean setsOut() {
        return exits().stream().filter(Exit::goal).allMatch(exit -> {
            T rise = domain.subtract(exit.level, start);
            return domain.definedWhere(above.equals(Optional.of(exit)) ? rise : domain.negate(rise), Sign.POSITIVE);
        });
    }

    @Override
    public void requireCertain() {
        if (exits().isEmpty() || (!exits().stream().allMatch(Exit::goal) && setsOut())) {
            throw new InfiniteException("the condition may never hold");
        }
        if (isEndless() && !isRecurrent() && setsOut()) {
            throw new InfiniteException("the process may climb for ever");
        }
    }

    /** The mean integral of a function on the way from a level. */
    private T integral(UnaryOperator<T> rate, T from) {
        UnaryOperator<T> rising =
                y -> domain.divide(rate.apply(y), domain.multiply(line.at(line.birth(), y), scale(y)));
        if (below.isEmpty()) {
            return Evaluator.sum(
                    domain,
                    j -> domain.multiply(scale(j), Evaluator.sum(domain, rising, domain.zero(), j)),
                    from,
                    next(above.orElseThrow().level, -1));
        }
        T floor = below.get().level;
        if (above.isEmpty()) {
            UnaryOperator<T> falling =
                    y -> domain.divide(rate.apply(y), domain.multiply(line.at(line.death(), y), scale(next(y, -1))));
            return Evaluator.sum(
                    domain,
                    j -> domain.multiply(
                            scale(j),
                            highest.map(most -> Evaluator.sum(domain, falling, next(j, 1), most))
                                    .orElseGet(() -> domain.sumWhereConvergent(falling, next(j, 1)))),
                    floor,
                    next(from, -1));
        }
        T ceiling = above.get().level;
        return domain.divideByNonZero(
                domain.add(
                        domain.multiply(
                                distance(from, ceiling),
                                Evaluator.sum(
                                        domain,
                                        y -> domain.multiply(distance(floor, y), rising.apply(y)),
                                        next(floor, 1),
                                        next(from, -1))),
                        domain.multiply(
                                distance(floor, from),
                                Evaluator.sum(
                                        domain,
                                        y -> domain.multiply(distance(y, ceiling), rising.apply(y)),
                                        from,
                                        next(ceiling, -1)))),
                distance(floor, ceiling));
    }

    @Override
    public T reward(Expr expression) {
        LevelFunction<T> rate = line.function(expression, names);
        if (exits().stream().anyMatch(exit -> exit.goal && domain.isZero(domain.subtract(exit.level, start)))) {
            return domain.zero();
        }
        if (exits().isEmpty()) {
            throw new UndecidedException("no method finds a reward that has no level at which to end");
        }
        T lasting = domain.zero();
        Sign signs = Sign.ZERO;
        for (Exit<T> exit : exits().stream().filter(exit -> !exit.goal).toList()) {
            T gain = rate.at(exit.level);
            lasting = domain.add(lasting, domain.abs(gain));
            signs = signs.plus(domain.sign(gain));
        }
        Sign sign = signs.equals(Sign.UNKNOWN) ? signs : signs.with(Sign.NON_ZERO);
        return domain.select(
                lasting,
                Sign.ZERO,
                () -> isEndless() ? unbounded(rate) : integral(rate::at, start),
                () -> infinite(Passage.endless(sign)));
    }

    /** A value that is infinite, unless the passage is over at once. */
    private T infinite(NoResultException value) {
        if (setsOut()) {
            throw value;
        }
        return domain.zero();
    }

    /** The reward where nothing ends the passage above its start. It may be finite although the mean time is not. */
    private T unbounded(LevelFunction<T> rate) {
        Germs<T> germs = new Germs<>(domain);
        Germ<T> eventual = rate.eventually(germs);
        Supplier<T> diverges = () -> infinite(
                new InfiniteException("the process stays too long at the high levels").times(germs.sign(eventual)));
        Classification<T> series = classification();
        if (germs.isZero(eventual) && germs.from().isPresent()) {
            T last = domain.of(Rational.of(germs.from().get()));
            return series.escape().select(() -> escaping(rate, Optional.of(last)), () -> returning(rate));
        }
        Supplier<T> ifRecurrent =
                () -> domain.definedWhere(series.weighted(eventual).margin(), Sign.POSITIVE)
                        ? returning(rate)
                        : diverges.get();
        if (domain.isZero(series.ifEscaping(eventual, domain::one, domain::zero))) {
            return isRecurrent() ? ifRecurrent.get() : diverges.get();
        }
        return series.escape()
                .select(
                        () -> series.ifEscaping(eventual, () -> escaping(rate, Optional.empty()), diverges),
                        ifRecurrent);
    }

    /** The process surely comes down, and its rewards on the way from each level to the next below add up. */
    private T returning(LevelFunction<T> rate) {
        return Evaluator.sum(
                domain,
                k -> domain.divide(weights.sum(rate, domain.one(), k, k, Optional.empty()), line.at(line.death(), k)),
                next(below.orElseThrow().level, 1),
                start);
    }

    /**
     * The process may climb for ever, which is an exit at the distance Σγ.
     *
     * @param last a level above which nothing is earned
     */
    private T escaping(LevelFunction<T> rate, Optional<T> last) {
        T floor = below.orElseThrow().level;
        T whole = domain.sumWhereConvergent(this::scale, floor);
        UnaryOperator<T> earned = y -> domain.divide(rate.at(y), domain.multiply(line.at(line.birth(), y), scale(y)));
        UnaryOperator<T> higher = y -> domain.multiply(domain.sumWhereConvergent(this::scale, y), earned.apply(y));
        T lower = Evaluator.sum(
                domain, y -> domain.multiply(distance(floor, y), earned.apply(y)), next(floor, 1), next(start, -1));
        T upper = last.map(end -> Evaluator.sum(domain, higher, start, end))
                .orElseGet(() -> domain.sumWhereConvergent(higher, start));
        T passed = distance(floor, start);
        return domain.divideByNonZero(
                domain.add(domain.multiply(domain.subtract(whole, passed), lower), domain.multiply(passed, upper)),
                whole);
    }

    /** By Kac's formula the k-th moment is k times the mean integral of the one before. */
    private T moment(int order, T from) {
        return order == 0
                ? domain.one()
                : domain.multiply(domain.of(order), integral(level -> moment(order - 1, level), from));
    }

    @Override
    public T weighted(int order, T s) {
        if (!domain.isZero(s)) {
            throw new UndecidedException(
                    "the transform of this passage needs its levels to be numbers, and level-independent rates");
        }
        requireCertain();
        T mean = reward(Expr.of(1));
        return order == 1 ? mean : moment(order, start);
    }
}
