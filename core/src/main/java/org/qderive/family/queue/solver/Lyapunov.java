package org.qderive.family.queue.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.dense.Doubles;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * A function growth^level·weight(state) that is expected to fall at the rate margin·growth^level or faster, at every
 * level above {@code from}. By Foster's criterion the queue then has a steady state, and its tail falls at least as fast
 * as the function grows. With equal weights this is the bound that the flow across each level gives.
 */
public record Lyapunov(Rational growth, List<Rational> weights, Rational margin, int from) {
    private static final int FASTEST_GROWTH_BITS = 8;
    private static final int SLOWEST_GROWTH_BITS = 12;
    private static final MathContext FIGURES = new MathContext(12);

    /**
     * The function that allows the lowest cut at about this precision. Doubles propose each from the rates of one level,
     * and the germs of the rates then prove it for all higher ones.
     *
     * @throws UndecidedException if none is found
     */
    static Lyapunov find(Generator<Numeric> generator, NumericDomain exact, int precision) {
        Optional<Lyapunov> best = Optional.empty();
        for (int k = FASTEST_GROWTH_BITS; k > -SLOWEST_GROWTH_BITS; k--) {
            Rational growth = k > 0
                    ? Rational.of(2).pow(k)
                    : Rational.ONE.add(Rational.of(2).pow(k - 1));
            long room = best.map(found -> found.lowestCut(0, precision)).orElse((long) Generator.STATE_LIMIT * 8)
                    - steps(growth, precision);
            Optional<Lyapunov> found = IntStream.iterate(
                            generator.top() + 1,
                            level -> level < Math.min(room, Generator.STATE_LIMIT),
                            level -> level + 1 + level / 2)
                    .boxed()
                    .flatMap(level -> propose(generator, exact, growth, level).stream())
                    .filter(candidate -> candidate.from < room)
                    .findFirst();
            best = found.isPresent() ? found : best;
        }
        return best.orElseThrow(
                () -> new UndecidedException(
                        "the rates are level-dependent, and no bound on the high levels could be proved: no function z^level·v(phase) was found that is expected to"
                                + " fall at all of them. The queue may be unstable, or its tail may fall more slowly than any geometric one. A 'capacity' would make it finite"));
    }

    private static long steps(Rational growth, int precision) {
        return (long) Math.ceil(precision
                * Math.log(2)
                / Math.log(growth.round(MathContext.DECIMAL64).doubleValue()));
    }

    /** A level at which a cut does not show in the digits of a lower one. */
    public long lowestCut(long level, int precision) {
        return Math.max(level, from) + steps(growth, precision);
    }

    /** With the rates frozen at one level, the weights whose drift in each state is minus the rate of leaving it. */
    private static Optional<Lyapunov> propose(
            Generator<Numeric> generator, NumericDomain exact, Rational growth, int level) {
        Generator.Variation<Numeric> variation = generator.variation().orElseThrow();
        NumericDomain rough = new NumericDomain(64);
        BigInteger customers = generator.first(BigInteger.valueOf(level));
        Blocks<Numeric> rates = variation
                .eventual()
                .blocks()
                .map(rough, rate -> rate.map(rough, c -> c.enclose(64)).at(customers));
        List<Numeric> leaving = rates.leaving();
        if (!leaving.stream().allMatch(rough::isNonZero)) {
            return Optional.empty();
        }
        Matrix<Numeric> steps =
                rates.up().scale(growth).add(rates.local()).add(rates.down().scale(growth.reciprocal()));
        int n = rates.size();
        Doubles solution = Doubles.of(
                        n,
                        n,
                        (i, j) -> (i == j ? 1 : 0)
                                - rough.real(rough.divide(steps.get(i, j), leaving.get(i)))
                                        .approximate())
                .inverse()
                .times(Doubles.of(n, 1, (i, j) -> 1));
        return Optional.of(Vectors.of(n, i -> solution.get(i, 0)))
                .filter(entries -> entries.stream().allMatch(entry -> entry > 0 && Double.isFinite(entry)))
                .flatMap(entries -> {
                    List<Rational> weights = Vectors.map(entries, entry -> Rational.of(new BigDecimal(entry, FIGURES)));
                    Rational margin = Rational.of(leaving.stream()
                            .map(rate -> rough.real(rate).lower())
                            .min(Comparator.naturalOrder())
                            .orElseThrow()
                            .multiply(Rational.HALF)
                            .round(FIGURES));
                    Germs<Numeric> germs = new Germs<>(exact);
                    boolean falls = drift(variation, germs, growth, List.copyOf(weights)).stream()
                            .allMatch(drift -> germs.sign(germs.add(drift, germs.of(margin))) == Sign.NEGATIVE);
                    return germs.from()
                            .map(generator::levelFrom)
                            .filter(from -> falls && from.bitLength() < Integer.SIZE)
                            .map(from -> new Lyapunov(growth, weights, margin, from.intValue() + 1));
                });
    }

    /** The rate at which z^level·weight(state) is expected to change, over z^level, in each state. */
    private static List<Germ<Numeric>> drift(
            Generator.Variation<Numeric> variation, Germs<Numeric> germs, Numeric z, List<Numeric> weights) {
        Blocks<Germ<Numeric>> rates = variation.eventual().blocks().map(germs, rate -> rate);
        Germ<Numeric> growth = germs.constant(z);
        return rates.up()
                .scale(growth)
                .add(rates.localWithDiagonal())
                .add(rates.down().scale(germs.divide(germs.one(), growth)))
                .times(Vectors.map(weights, germs::constant));
    }
}
