package org.qderive.family.queue.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.InLevel;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * A distribution whose levels are listed up to a last one, N.
 *
 * @param top the level K from which the levels have the same states
 * @param remainder what is known of the levels above N, if there are any
 */
public record ListedDistribution<T>(Domain<T> domain, List<List<T>> levels, int top, Optional<Remainder<T>> remainder)
        implements LevelDistribution<T> {
    /** The sum over j ≥ 1 of growth^j times the probability of level N + j is at most {@code bound}. */
    public record Remainder<T>(Enclosing<T> domain, T growth, T bound) {}

    /** The distribution of a finite generator, from a multiple of it. */
    public static <T> ListedDistribution<T> normalised(Domain<T> domain, List<List<T>> weights) {
        T total = domain.sum(Vectors.map(weights, domain::sum));
        return new ListedDistribution<>(
                domain,
                Vectors.map(weights, level -> Vectors.map(level, weight -> domain.divideByNonZero(weight, total))),
                weights.size() - 1,
                Optional.empty());
    }

    /**
     * The distribution of a generator that is cut above level N.
     *
     * <p>Given that it is at or below N, its distribution lies in the convex hull of the distributions that it would have if every
     * excursion above N ended in one and the same state. If z^j·v falls at the rate δ·z^j or faster at each level N + j,
     * Dynkin's formula bounds the time that such an excursion spends there, and so the remainder by z·p_N·up·v/δ.
     *
     * @param extremes for each state of level N, a multiple of the distribution in which the excursions end there
     * @param escape up·v/δ at level N
     */
    public static <T> ListedDistribution<T> truncated(
            Enclosing<T> domain, Stream<List<List<T>>> extremes, int top, T growth, List<T> escape) {
        List<List<T>> hull = extremes.map(weights -> normalised(domain, weights).levels)
                .reduce((a, b) -> Vectors.of(
                        a.size(),
                        m -> Vectors.of(
                                a.get(m).size(),
                                i -> domain.hull(a.get(m).get(i), b.get(m).get(i)))))
                .orElseThrow();
        T bound = domain.multiply(growth, domain.dot(hull.get(hull.size() - 1), escape));
        T share = domain.widen(domain.one(), bound);
        return new ListedDistribution<>(
                domain,
                Vectors.map(hull, level -> Vectors.scale(domain, level, share)),
                top,
                Optional.of(new Remainder<>(domain, growth, bound)));
    }

    private BigInteger last() {
        return BigInteger.valueOf(levels.size() - 1L);
    }

    private List<T> zeros() {
        return Collections.nCopies(levels.get(top).size(), domain.zero());
    }

    /** A sum over the listed levels, with an error of the remainder's bound times a factor that depends on its growth. */
    private List<T> withRemainder(List<T> sum, UnaryOperator<T> factor) {
        return remainder
                .map(rest -> {
                    T error = domain.multiply(rest.bound, factor.apply(rest.growth));
                    return Vectors.map(sum, entry -> rest.domain.widen(entry, error));
                })
                .orElse(sum);
    }

    @Override
    public List<T> level(BigInteger level) {
        return level.compareTo(last()) <= 0
                ? levels.get(level.intValue())
                : withRemainder(zeros(), z -> domain.divide(domain.one(), domain.pow(z, level.subtract(last()))));
    }

    /** Above N the weights are C(a + j, k) ≤ ((a + 1)·z/(z − 1))^k·z^j, where a is N less the first level; for a first level d above N, z^d times smaller. */
    @Override
    public List<List<T>> binomialMoments(BigInteger from, int order) {
        List<List<T>> sums = new ArrayList<>(Collections.nCopies(order + 1, zeros()));
        for (int m = levels.size() - 1; from.compareTo(BigInteger.valueOf(m)) <= 0; m--) {
            for (int k = order; k >= 0; k--) {
                sums.set(k, Vectors.add(domain, sums.get(k), k == 0 ? levels.get(m) : sums.get(k - 1)));
            }
        }
        T span =
                domain.of(Rational.of(last().subtract(from).max(BigInteger.ZERO).add(BigInteger.ONE)));
        return Vectors.of(
                order + 1,
                k -> withRemainder(
                        sums.get(k),
                        z -> domain.divide(
                                domain.pow(
                                        domain.divide(domain.multiply(span, z), domain.subtract(z, domain.one())), k),
                                domain.pow(z, from.subtract(last()).max(BigInteger.ZERO)))));
    }

    @Override
    public List<T> generating(T x) {
        List<T> sum = zeros();
        for (int m = levels.size() - 1; m >= top; m--) {
            sum = Vectors.add(domain, Vectors.scale(domain, sum, x), levels.get(m));
        }
        return withRemainder(sum, z -> {
            T square = domain.squaredModulus(x).orElseThrow();
            if (domain.sign(domain.subtract(domain.multiply(z, z), square)) != Sign.POSITIVE) {
                throw new UndecidedException(
                        "the generating function is proved to converge only for |z| < " + domain.describe(z));
            }
            return domain.pow(domain.function(Operator.SQRT, List.of(square)), levels.size() - 1 - top);
        });
    }

    @Override
    public InLevel<T> closedForm() {
        return remainder.isPresent()
                ? LevelDistribution.super.closedForm()
                : InLevel.ungrouped(levels.size(), List.of());
    }
}
