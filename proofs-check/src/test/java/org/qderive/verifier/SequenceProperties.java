package org.qderive.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.number.Rational;

class SequenceProperties {
    private static final List<Rational> BASES = List.of(Rational.of(1, 2), Rational.ONE, Rational.of(5, 4));

    /** With these sizes the greatest term has outgrown the others by m = 150, so the values up to 200 decide. */
    @Property(tries = 300, seed = "7")
    void theSignTestAgreesWithTheValues(
            @ForAll @Size(9) List<@IntRange(min = -30, max = 30) Integer> coefficients,
            @ForAll @IntRange(max = 12) int first) {
        Sequence sequence = Sequence.constant(Rational.ZERO);
        for (int k = 0; k < BASES.size(); k++) {
            Polynomial<Rational> factor = Polynomial.of(
                    RationalField.RATIONALS,
                    coefficients.subList(3 * k, 3 * k + 3).stream()
                            .map(c -> Rational.of(c))
                            .toList());
            sequence = sequence.plus(new Sequence(new TreeMap<>(Map.of(BASES.get(k), factor))));
        }
        boolean positive = IntStream.range(first, 200)
                .allMatch(m -> IntStream.range(0, 9)
                                .mapToObj(i -> BASES.get(i / 3)
                                        .pow(m)
                                        .multiply(Rational.of(coefficients.get(i) * (long) Math.pow(m, i % 3))))
                                .reduce(Rational.ZERO, Rational::add)
                                .signum()
                        > 0);
        Statistics.collect(positive);
        Statistics.coverage(seen ->
                List.of(true, false).forEach(outcome -> seen.check(outcome).count(n -> n > 30)));
        assertThat(sequence.isPositiveFrom(BigInteger.valueOf(first), new Intervals(60)))
                .isEqualTo(positive);
    }
}
