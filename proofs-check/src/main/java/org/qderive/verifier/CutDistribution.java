package org.qderive.verifier;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * A steady state that is enclosed level by level up to a cut N, with a bound on all that lies above.
 *
 * @param top the level K from which the levels have the same states
 * @param bound on the sum over j ≥ 1 of z^j times the probability of level N + j; zero if there is no such level
 */
record CutDistribution(List<List<Interval>> levels, int top, Interval z, Interval bound, Intervals field)
        implements LevelDistribution<Interval> {
    /** The distribution of a queue with finitely many levels, from a multiple of it. */
    static CutDistribution finite(List<List<Interval>> weights, Intervals field) {
        return new CutDistribution(normalised(weights, field), weights.size() - 1, field.of(2), field.zero(), field);
    }

    /** For level-dependent rates, from the witnesses z, δ, N and v. */
    static CutDistribution witnessed(
            Generator<Numeric> exact, Generator<Interval> generator, Witnesses witnesses, Intervals field) {
        List<Interval> given = witnesses.row("truncation", 3);
        Interval z = given.get(0);
        Interval delta = given.get(1);
        List<Interval> v =
                witnesses.row("weights", generator.next().orElseThrow().size());
        Rejection.unless(
                Interval.all(Vectors.concat(v, List.of(field.subtract(z, field.one()), delta)), Sign.POSITIVE),
                "the witnesses 'truncation' and 'weights' need z > 1, δ > 0 and v > 0");
        Rejection.unless(
                given.get(2).low().abs().compareTo(BigDecimal.valueOf(2L * Generator.STATE_LIMIT / v.size())) <= 0,
                "the cut is past the limit on states");
        int cut = given.get(2).low().intValue();
        Function<Interval, Rational> fraction =
                point -> field.rational(point).orElseThrow(() -> new Rejection("a witness is too large or too small"));
        Rejection.unless(
                cut > generator.top()
                        && new Drift(fraction.apply(z), Vectors.map(v, fraction), fraction.apply(delta), field)
                                .fallsFrom(
                                        generator.first(BigInteger.valueOf(cut + 1L)),
                                        exact.variation()
                                                .orElseThrow()
                                                .eventual()
                                                .blocks()),
                "the witnesses 'truncation' and 'weights' do not bound the high levels of this model");

        List<Blocks<Interval>> blocks =
                Vectors.of(cut + 1, m -> generator.level(BigInteger.valueOf(m)).blocks());
        Matrix<Interval> up = blocks.get(cut).up();
        List<List<Interval>> below = givenNoHigher(blocks, field);
        // An excursion that begins in the state j spends a z-weighted time of at most z·v(j)/δ above the cut.
        Interval bound = field.divide(field.multiply(z, field.dot(below.get(cut), up.times(v))), delta);
        Interval share = field.hull(field.subtract(field.one(), bound), field.one());
        return new CutDistribution(
                Vectors.map(below, level -> Vectors.scale(field, level, share)), generator.top(), z, bound, field);
    }

    /** The distribution, given that the level is not above the cut, is a mixture of those in which every excursion ends in one state. */
    private static List<List<Interval>> givenNoHigher(List<Blocks<Interval>> blocks, Intervals field) {
        Descents descents = new Descents(blocks);
        List<Interval> exits = blocks.get(blocks.size() - 1).up().rowSums();
        return MMatrices.inverse(MMatrices.negatedGenerator(descents.watched(), exits)).rows().stream()
                .map(times -> normalised(descents.from(times), field))
                .reduce((a, b) -> Vectors.of(
                        a.size(),
                        m -> Vectors.of(
                                a.get(m).size(),
                                i -> field.hull(a.get(m).get(i), b.get(m).get(i)))))
                .orElseThrow();
    }

    private static List<List<Interval>> normalised(List<List<Interval>> weights, Intervals field) {
        Interval total = field.sum(Vectors.map(weights, field::sum));
        return Vectors.map(weights, level -> Vectors.map(level, weight -> field.divide(weight, total)));
    }

    private BigInteger cut() {
        return BigInteger.valueOf(levels.size() - 1L);
    }

    /** A sum over the levels from one on, with a weight for each step from there. At N + j the weight is at most most·z^j in size. */
    private List<Interval> sum(BigInteger from, Iterator<Interval> weights, Interval most) {
        List<Interval> sum = Collections.nCopies(levels.get(top).size(), field.zero());
        for (int m = from.min(cut().add(BigInteger.ONE)).intValue(); m < levels.size(); m++) {
            sum = Vectors.add(field, sum, Vectors.scale(field, levels.get(m), weights.next()));
        }
        return Vectors.map(sum, entry -> field.widen(entry, field.multiply(bound, most)));
    }

    /** 1/z^j for the level N + j, and 1 up to the cut. */
    private Interval discount(BigInteger level) {
        return field.isZero(bound)
                ? field.one()
                : field.divide(field.one(), field.pow(z, level.subtract(cut()).max(BigInteger.ZERO)));
    }

    @Override
    public List<Interval> level(BigInteger level) {
        return level.compareTo(cut()) <= 0
                ? levels.get(level.intValue())
                : sum(level, Collections.emptyIterator(), discount(level));
    }

    /** With a levels from the first to the cut, C(a + j, k) ≤ (a + 1)^k·C(j + k, k), and C(j + k, k)/z^j is a term of (1 − 1/z)^−(k+1). */
    @Override
    public List<List<Interval>> binomialMoments(BigInteger from, int order) {
        Interval span =
                field.of(Rational.of(cut().subtract(from).max(BigInteger.ZERO).add(BigInteger.ONE)));
        Interval series = field.divide(z, field.subtract(z, field.one()));
        return Vectors.of(
                order + 1,
                k -> sum(
                        from,
                        binomials(k),
                        field.multiply(field.multiply(field.pow(span, k), field.pow(series, k + 1)), discount(from))));
    }

    /** C(0, k), C(1, k), C(2, k), … */
    private Iterator<Interval> binomials(int k) {
        return LongStream.iterate(0, j -> j + 1)
                .mapToObj(j -> LongStream.range(0, k)
                        .mapToObj(i -> Rational.of(j - i, i + 1))
                        .reduce(Rational.ONE, Rational::multiply))
                .map(field::of)
                .iterator();
    }

    @Override
    public List<Interval> generating(Interval x) {
        Interval size = Interval.at(x.low().abs().max(x.high().abs()));
        Rejection.unless(
                field.isZero(bound) || field.subtract(z, size).sign() == Sign.POSITIVE,
                "the generating function is proved to converge only for |z| < " + field.describe(z));
        return sum(
                BigInteger.valueOf(top),
                Stream.iterate(field.one(), power -> field.multiply(power, x)).iterator(),
                field.pow(size, levels.size() - 1 - top));
    }
}
