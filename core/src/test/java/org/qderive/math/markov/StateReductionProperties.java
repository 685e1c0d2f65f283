package org.qderive.math.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

class StateReductionProperties {
    private static final RationalField FIELD = RationalField.RATIONALS;

    /** Random rates on top of a cycle, so that the chain is irreducible. */
    private static Matrix<Rational> rates(int n, long seed) {
        Random random = new Random(seed);
        return Matrix.of(
                        FIELD,
                        n,
                        n,
                        (i, j) -> Rational.of(random.nextInt(3) * random.nextInt(5) + ((i + 1) % n == j ? 1 : 0)))
                .withoutDiagonal();
    }

    @Property(seed = "1", tries = 100)
    void theStationaryLawIsBalanced(@ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
        Matrix<Rational> rates = rates(n, seed);
        List<Rational> distribution = StateReduction.stationary(rates);
        assertThat(FIELD.sum(distribution)).isEqualTo(Rational.ONE);
        assertThat(rates.subtract(Matrix.diagonal(FIELD, rates.rowSums())).timesOnLeft(distribution))
                .containsOnly(Rational.ZERO);
    }

    @Property(seed = "2", tries = 100)
    void occupationTimesAreTheInverseByPivoting(@ForAll @IntRange(min = 1, max = 7) int n, @ForAll long seed) {
        Matrix<Rational> rates = rates(n, seed);
        List<Rational> exits = Vectors.unit(FIELD, n, Math.floorMod(seed, n));
        Matrix<Rational> negated = Matrix.diagonal(FIELD, Vectors.add(FIELD, rates.rowSums(), exits))
                .subtract(rates);
        assertThat(StateReduction.withExits(rates, exits)
                        .occupation(Matrix.identity(FIELD, n))
                        .rows())
                .isEqualTo(negated.inverse().rows());
    }

    @Test
    void findsClosedAndOpenClasses() {
        Classes classes = new Classes(List.of(List.of(1), List.of(0, 2), List.of(3), List.of(2), List.of()));
        assertThat(classes.all()).containsExactly(List.of(0, 1), List.of(2, 3), List.of(4));
        assertThat(classes.closed()).containsExactly(List.of(2, 3), List.of(4));
    }
}
