package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** Means of functions of the state: term by term on the low levels, and in closed form or with a bound on the others. */
final class Averages<T> {
    private final Domain<T> domain;
    private final LevelDistribution<T> distribution;
    private final Support<T> support;
    private final Generator<T> generator;

    Averages(QueueSolution<T> solution, Domain<T> domain) {
        this.domain = domain;
        distribution = solution.distribution();
        support = solution.support();
        generator = support.generator();
    }

    T of(Weight<T> weight) {
        BigInteger first = weight.lowest().map(generator::levelOf).orElse(BigInteger.ZERO);
        if (generator.isFinite()) {
            return between(first, BigInteger.valueOf(generator.top() + 1L), weight);
        }
        try {
            return overInfinitelyMany(first, weight);
        } catch (UndecidedException unusual) {
            if (domain instanceof Enclosing<T>) {
                throw unusual;
            }
            return asSeries(first, weight);
        }
    }

    private T overInfinitelyMany(BigInteger first, Weight<T> weight) {
        Germs<T> germs = new Germs<>(domain);
        List<Level.State> states = generator.next().orElseThrow().states();
        List<Germ<T>> eventual = Vectors.of(
                states.size(), i -> weight.eventually(germs, i, states.get(i).phase()));
        Supplier<BigInteger> settled = () -> generator.levelFrom(germs.from()
                .orElseThrow(
                        () -> new UndecidedException("no level was found from which the expression keeps one form"))
                .max(weight.lowest().orElse(BigInteger.ZERO)));
        if (eventual.stream().allMatch(germ -> germ.polynomial().isPresent())) {
            return domain.add(
                    between(first, settled.get(), weight),
                    from(
                            settled.get(),
                            Vectors.map(eventual, germ -> germ.polynomial().orElseThrow())));
        }
        if (!(domain instanceof Enclosing<T> enclosing)) {
            throw new UndecidedException("the expression is no polynomial at high levels");
        }
        List<Polynomial<T>> majorants = Vectors.map(
                eventual,
                germ -> germs.majorant(germ)
                        .orElseThrow(() -> new UndecidedException(
                                "the expression is not shown to grow at most like a power of the level")));
        BigInteger cut = settled.get();
        T sum = between(first, cut, weight);
        for (BigInteger step = BigInteger.TEN; ; cut = cut.add(step), step = step.add(step.shiftRight(1))) {
            T rest = from(cut, majorants);
            if (enclosing.isNegligible(rest, sum) || cut.subtract(first).intValue() > Generator.STATE_LIMIT) {
                return enclosing.widen(sum, rest);
            }
            sum = domain.add(sum, between(cut, cut.add(step), weight));
        }
    }

    /** The terms of the levels from {@code first} up to just below {@code end}. */
    private T between(BigInteger first, BigInteger end, Weight<T> weight) {
        if (end.subtract(first).compareTo(BigInteger.valueOf(Generator.STATE_LIMIT)) > 0) {
            throw new TooLargeException("the expression changes its form as late as level " + end
                    + ", past the limit of " + Generator.STATE_LIMIT + ". Write it with tail(m) or level(m)");
        }
        T sum = domain.zero();
        for (BigInteger m = first; m.compareTo(end) < 0; m = m.add(BigInteger.ONE)) {
            BigInteger level = m;
            Supplier<Level<T>> rates = new Lazy<>(() -> generator.level(level));
            Supplier<List<T>> chances = new Lazy<>(() -> distribution.level(level));
            List<Level.State> states = generator.states(level);
            for (int i = 0; i < states.size(); i++) {
                BigInteger customers = generator
                        .first(level)
                        .add(BigInteger.valueOf(states.get(i).offset()));
                if (support.recurs(level, i)
                        && weight.lowest()
                                .map(lowest -> lowest.compareTo(customers) <= 0)
                                .orElse(true)) {
                    T value = weight.at(rates, i, states.get(i).phase(), domain.of(Rational.of(customers)));
                    sum = domain.isZero(value)
                            ? sum
                            : domain.add(
                                    sum, domain.multiply(value, chances.get().get(i)));
                }
            }
        }
        return sum;
    }

    /** The terms from a level on, for weights that are polynomials. Newton's differences write them in binomial moments. */
    private T from(BigInteger start, List<Polynomial<T>> weights) {
        BitSet recurrent = support.recurrentFrom(start);
        int degree = recurrent.stream().map(i -> weights.get(i).degree()).max().orElse(-1);
        if (degree < 0) {
            return domain.zero();
        }
        List<Level.State> states = generator.states(start);
        List<List<T>> differences = Vectors.of(
                degree + 1,
                j -> Vectors.of(
                        weights.size(),
                        i -> recurrent.get(i)
                                ? weights.get(i)
                                        .at(domain.of(Rational.of(generator
                                                .first(start.add(BigInteger.valueOf(j)))
                                                .add(BigInteger.valueOf(
                                                        states.get(i).offset())))))
                                : domain.zero()));
        T sum = domain.zero();
        for (List<T> moment : distribution.binomialMoments(start, degree)) {
            List<List<T>> current = differences;
            sum = domain.add(sum, domain.dot(moment, current.get(0)));
            differences =
                    Vectors.of(current.size() - 1, j -> Vectors.subtract(domain, current.get(j + 1), current.get(j)));
        }
        return sum;
    }

    /** With the distribution as a formula in the level, the domain may be able to sum the series. */
    private T asSeries(BigInteger first, Weight<T> weight) {
        InLevel<T> form = distribution.closedForm();
        BigInteger start = BigInteger.valueOf(form.from());
        List<Level.State> states = generator.states(start);
        T rest = domain.sumWhereConvergent(
                steps -> {
                    T customers = domain.add(
                            domain.of(Rational.of(generator.first(start))),
                            domain.multiply(steps, domain.of(generator.stride())));
                    List<T> values = Vectors.of(
                            states.size(),
                            i -> weight.at(
                                    generator::repeating,
                                    i,
                                    states.get(i).phase(),
                                    domain.add(
                                            customers, domain.of(states.get(i).offset()))));
                    T aboveTop = domain.add(steps, domain.of(form.from() - (long) generator.top()));
                    return domain.sum(Vectors.map(form.byLevel(), mode -> mode.at(domain, values, aboveTop)));
                },
                domain.zero());
        return domain.add(between(first, start, weight), rest);
    }
}
