package org.qderive.family.birthdeath;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.NoResultException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.LongRun;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.system.Labels;

/** The transient behaviour of a birth–death process: its passage times, and what needs a finite chain of its levels. */
final class Passages<T> {
    private final BirthDeath<T> process;
    private final Line<T> line;
    private final Domain<T> domain;
    private final Weights<T> weights;

    Passages(BirthDeath<T> process) {
        this.process = process;
        line = process.line();
        domain = line.domain();
        weights = process.weights();
    }

    private Optional<Long> number(T level) {
        return domain.rational(level).map(whole -> {
            if (whole.compareTo(Rational.of(Span.LEVEL_LIMIT)) > 0) {
                throw new TooLargeException(
                        "level " + whole + " is past the limit of " + Span.LEVEL_LIMIT + " for this quantity");
            }
            return whole.numerator().longValue();
        });
    }

    private long known(T level) {
        return number(level)
                .orElseThrow(() -> new UndecidedException(
                        "this quantity has no formula in the level. Ask for levels that are numbers"));
    }

    /** The mean time until one of some levels is reached. */
    T mean(T from, List<T> targets) {
        if (targets.size() == 1) {
            T rise = domain.subtract(targets.get(0), from);
            Supplier<T> down = () -> down(from, targets.get(0));
            return domain.isZero(rise)
                    ? rise
                    : domain.sign(rise) == Sign.NON_POSITIVE
                            ? down.get()
                            : domain.select(rise, Sign.NON_NEGATIVE, () -> up(from, targets.get(0)), down);
        }
        long start = known(from);
        NavigableSet<Long> levels = new TreeSet<>(Vectors.map(targets, this::known));
        Long below = levels.floor(start);
        Long above = levels.ceiling(start);
        if (below == null || above == null || below.equals(above)) {
            return mean(from, List.of(domain.of(below == null ? requireNonNull(above) : below)));
        }
        process.span(start);
        return chain(below, above, true).passage((int) (start - below), Set.of(0, (int) (above - below)));
    }

    private LongRun<T> chain(long lowest, long highest, boolean absorbing) {
        Rates<T> rates = line.window(lowest, highest, absorbing, absorbing);
        return new LongRun<>(
                new ChainModel<>(Labels.of("state", Vectors.of(rates.size(), k -> Long.toString(lowest + k))), rates),
                domain,
                weights.methodsFor(rates));
    }

    /** The step up from k takes T(k) = (1 + death(k)·T(k − 1))/birth(k), which is the sum of w(0), …, w(k) over w(k)·birth(k). */
    private T up(T from, T to) {
        if (number(from).isEmpty() || number(to).isEmpty()) {
            requirePlain();
            return domain.series(
                    Operator.SUM,
                    k -> domain.divide(
                            weights.sum(
                                    line.function(Expr.of(1)),
                                    domain.one(),
                                    domain.zero(),
                                    domain.zero(),
                                    Optional.of(k)),
                            domain.multiply(weights.product(domain.zero(), k), line.at(line.birth(), k))),
                    from,
                    Optional.of(domain.subtract(to, domain.one())));
        }
        process.span(known(from));
        long lowest = known(from);
        while (!domain.isZero(line.down(domain.of(lowest)))) {
            lowest--;
        }
        T step = weights.carried(domain.zero());
        T sum = domain.zero();
        for (long k = lowest; k < known(to); k++) {
            T birth = line.at(line.birth(), domain.of(k));
            if (domain.isZero(birth)) {
                throw never(from, to, "there is no birth at level " + k);
            }
            step = domain.divide(
                    domain.add(domain.one(), domain.multiply(line.down(domain.of(k)), step)), weights.carried(birth));
            sum = k >= known(from) ? domain.add(sum, step) : sum;
        }
        return sum;
    }

    /** The step down from k takes the sum of w(k), w(k + 1), … over w(k)·death(k), if the process surely returns. */
    private T down(T from, T to) {
        long start = number(from).orElse(1L);
        Optional<Long> floor = process.span(start).floor();
        if (floor.isEmpty() || domain.sign(domain.subtract(to, domain.of(floor.get()))) == Sign.NEGATIVE) {
            throw never(
                    from,
                    to,
                    "there is no death at "
                            + floor.map(level -> "level " + level).orElse("the high levels"));
        }
        Classification<T> classification = process.classification(start);
        classification.requirePositive(classification.mass(), "the mean passage time is infinite");
        UnaryOperator<T> step = k -> domain.divide(
                weights.sum(line.function(Expr.of(1)), domain.one(), k, k, process.ceiling(start)),
                line.at(line.death(), k));
        if (number(from).isEmpty() || number(to).isEmpty()) {
            if (floor.get() > 0
                    || process.span(1).ceiling().isPresent()
                            != line.capacity().flatMap(domain::rational).isPresent()) {
                requirePlain();
            }
            return domain.series(Operator.SUM, step, domain.add(to, domain.one()), Optional.of(from));
        }
        T time = step.apply(from);
        T sum = time;
        for (long k = start - 1; k > known(to); k--) {
            time = domain.divide(
                    domain.add(domain.one(), domain.multiply(line.at(line.birth(), domain.of(k)), time)),
                    line.at(line.death(), domain.of(k)));
            sum = domain.add(sum, time);
        }
        return sum;
    }

    private void requirePlain() {
        Span span = process.span(0);
        if (!span.floor().equals(Optional.of(0L))
                || !span.ceiling().equals(line.capacity().flatMap(this::number))) {
            throw new UndecidedException(
                    "some rates are zero, so this quantity has no formula in the level. Ask for levels that are numbers");
        }
    }

    private NoResultException never(T from, T to, String why) {
        return InfiniteException.unprinted("the mean passage time is infinite: from level " + domain.describe(from)
                + " the process may never reach level " + domain.describe(to) + ", since " + why);
    }

    T transition(T from, T to, T time) {
        Optional<Long> ceiling = process.span(known(from)).ceiling();
        if (ceiling.isEmpty() && line.capacity().isPresent()) {
            throw new UndecidedException("P(t) has no formula in the capacity. Give it a value with --set NAME=VALUE");
        }
        return ceiling.filter(most -> most < known(to)).isPresent()
                ? domain.zero()
                : weights.transition(known(from), known(to), time, ceiling);
    }

    /** A quantity that only finite chains have. */
    T ofFiniteChain(Arguments<T> call) {
        long highest = line.capacity()
                .flatMap(this::number)
                .or(() -> process.span(0).ceiling())
                .orElseThrow(() -> new NoResultException(call.call().name()
                        + " belongs to finite chains. Give the model a 'capacity' that is a number"));
        process.span(highest);
        for (int k = 0; k < Math.min(2, call.count()) && call.count() > 1; k++) {
            call.whole(k, 0, (int) highest);
        }
        LongRun<T> chain = chain(0, highest, false);
        return ChainQuantities.<T>table(chain.model())
                .of(chain, chain.model().labels())
                .value(call.call(), call.evaluator());
    }
}
