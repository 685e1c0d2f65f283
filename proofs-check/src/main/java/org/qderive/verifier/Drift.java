package org.qderive.verifier;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.family.queue.Blocks;
import org.qderive.language.germ.Germ;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/**
 * The test of a Lyapunov function V = z^level·v(state): that its expected rate of change is below −δ·z^level in every state
 * from some number of customers on.
 */
record Drift(Rational z, List<Rational> v, Rational delta, Intervals field) {
    /** @param rates as functions of the number of customers in the state that they leave */
    boolean fallsFrom(BigInteger customers, Blocks<Germ<Numeric>> rates) {
        return IntStream.range(0, v.size()).allMatch(state -> fallsFrom(customers, state, rates));
    }

    /** A move to the state j, so many levels up, changes V/z^level by z^steps·v(j) − v(i). */
    private boolean fallsFrom(BigInteger customers, int i, Blocks<Germ<Numeric>> rates) {
        Map<Sequence, Sequence> byDenominator =
                new LinkedHashMap<>(Map.of(Sequence.constant(Rational.ONE), Sequence.constant(delta)));
        List<Matrix<Germ<Numeric>>> blocks = List.of(rates.down(), rates.local(), rates.up());
        for (int steps = -1; steps <= 1; steps++) {
            for (int j = 0; j < v.size(); j++) {
                Germ<Numeric> rate = blocks.get(steps + 1).get(i, j);
                Rational change = z.pow(steps).multiply(v.get(j)).subtract(v.get(i));
                byDenominator.merge(
                        Sequence.of(rate.below()), Sequence.of(rate.above()).times(change), Sequence::plus);
            }
        }
        Sequence above = Sequence.constant(Rational.ZERO);
        Sequence below = Sequence.constant(Rational.ONE);
        for (Map.Entry<Sequence, Sequence> part : byDenominator.entrySet()) {
            Rational sign = Rational.of(part.getKey().isPositiveFrom(customers, field) ? 1 : -1);
            Sequence denominator = part.getKey().times(sign);
            if (!denominator.isPositiveFrom(customers, field)) {
                return false;
            }
            above = above.times(denominator).plus(part.getValue().times(sign).times(below));
            below = below.times(denominator);
        }
        return above.times(Rational.of(-1)).isPositiveFrom(customers, field);
    }
}
