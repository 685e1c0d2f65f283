package org.qderive.math.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.qderive.math.algebra.RationalField.RATIONALS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** Linear algebra and linear programs in fractions, against Leibniz's formula, planted solutions and enumeration. */
class MatrixProperties {
    private static Matrix<Rational> random(Random random, int height, int width) {
        return Matrix.of(
                RATIONALS,
                height,
                width,
                (i, j) -> Rational.of(random.nextInt(3) == 0 ? 0 : random.nextInt(-5, 6), random.nextInt(1, 3)));
    }

    private static List<Rational> row(long... entries) {
        return Arrays.stream(entries).mapToObj(Rational::of).toList();
    }

    /** The signed products over the permutations that begin with some columns. */
    private static Rational leibniz(Matrix<Rational> matrix, List<Integer> begun) {
        return begun.size() == matrix.height()
                ? Rational.ONE
                : IntStream.range(0, matrix.width())
                        .filter(j -> !begun.contains(j))
                        .mapToObj(j -> matrix.get(begun.size(), j)
                                .multiply(Rational.of(
                                        begun.stream().filter(k -> k > j).count() % 2 == 0 ? 1 : -1))
                                .multiply(leibniz(matrix, Vectors.concat(begun, List.of(j)))))
                        .reduce(Rational.ZERO, Rational::add);
    }

    @Property(seed = "1", tries = 50)
    void aDeterminantIsTheSignedSumOverPermutations(@ForAll @IntRange(max = 4) int n, @ForAll long seed) {
        Matrix<Rational> matrix = random(new Random(seed), n, n);
        assertThat(Minors.determinant(RATIONALS, matrix.rows())).isEqualTo(leibniz(matrix, List.of()));
    }

    @Property(seed = "2", tries = 50)
    void theCofactorsOfARowAreAColumnOfTheAdjugate(@ForAll @IntRange(max = 3) int row, @ForAll long seed) {
        Matrix<Rational> matrix = random(new Random(seed), 4, 4);
        Rational determinant = leibniz(matrix, List.of());
        assertThat(matrix.times(Minors.cofactors(RATIONALS, matrix.rows(), row)))
                .isEqualTo(Vectors.of(4, i -> i == row ? determinant : Rational.ZERO));
    }

    @Property(seed = "3", tries = 60)
    void aRegularSystemGivesItsPlantedSolutionAndASingularOneIsRefused(
            @ForAll @IntRange(min = 1, max = 4) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Matrix<Rational> matrix = random(random, n, n);
        Matrix<Rational> planted = random(random, n, 2);
        Matrix<Rational> right = matrix.multiply(planted);
        if (leibniz(matrix, List.of()).signum() == 0) {
            assertThatThrownBy(() -> matrix.solve(right)).isInstanceOf(ImpreciseException.class);
        } else {
            assertThat(matrix.solve(right).rows()).isEqualTo(planted.rows());
            assertThat(Inverse.of(matrix.transpose())
                            .timesOnLeft()
                            .apply(right.transpose())
                            .rows())
                    .isEqualTo(planted.transpose().rows());
        }
    }

    @Property(seed = "4", tries = 50)
    void theFreeUnknownsOfASolutionDetermineTheRest(@ForAll long seed) {
        Random random = new Random(seed);
        Matrix<Rational> matrix = random(random, 4, 2).multiply(random(random, 2, 5));
        List<Rational> planted = random(random, 1, 5).row(0);
        List<Rational> right = matrix.times(planted);
        Echelon<Rational> echelon =
                Echelon.of(RATIONALS, 5, Vectors.of(4, i -> Vectors.concat(matrix.row(i), List.of(right.get(i)))));
        assertThat(echelon.isConsistent()).isTrue();
        assertThat(echelon.solution(planted::get)).isEqualTo(planted);
        assertThat(matrix.times(echelon.solution(j -> Rational.of(7)))).isEqualTo(right);
    }

    @Test
    void contradictoryEquationsAreInconsistent() {
        assertThat(Echelon.of(RATIONALS, 2, List.of(row(1, 2, 3), row(2, 4, 7))).isConsistent())
                .isFalse();
    }

    @Test
    void aBallAroundZeroIsNoPivot() {
        Numbers numbers = new Numbers(64);
        Numeric unsure = numbers.widen(Rational.ZERO, Rational.HALF);
        assertThat(Echelon.of(numbers, 1, List.of(List.of(unsure, Rational.ONE)))
                        .freeUnknowns())
                .containsExactly(0);
    }

    @Test
    void onlyAnIndependentRowExtendsABasis() {
        List<List<Rational>> basis = new ArrayList<>();
        assertThat(Stream.of(row(1, 2, 3), row(0, 0, 0), row(4, 5, 6), row(7, 8, 9))
                        .map(row -> Echelon.extend(RATIONALS, basis, row)))
                .containsExactly(true, false, true, false);
        assertThat(basis).containsExactly(row(1, 2, 3), row(4, 5, 6));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0", "4, 5, 3", "5, 8, 5", "50, 20365011074, 12586269025"})
    void thePowersOfTheFibonacciMatrixHoldTheFibonacciNumbers(int exponent, long next, long number) {
        assertThat(Matrix.ofRows(RATIONALS, List.of(row(1, 1), row(1, 0)))
                        .powerOnLeft(row(1, 0), BigInteger.valueOf(exponent)))
                .isEqualTo(row(next, number));
    }

    private static Rational slack(List<Rational> inequality, List<Rational> x) {
        return inequality
                .get(0)
                .multiply(x.get(0))
                .add(inequality.get(1).multiply(x.get(1)))
                .add(inequality.get(2));
    }

    /** By Cramer's rule. */
    private static Stream<List<Rational>> crossing(List<Rational> a, List<Rational> b) {
        List<Rational> cross = Vectors.of(
                3,
                k -> a.get((k + 1) % 3)
                        .multiply(b.get((k + 2) % 3))
                        .subtract(a.get((k + 2) % 3).multiply(b.get((k + 1) % 3))));
        return Stream.of(cross.get(2))
                .filter(scale -> scale.signum() != 0)
                .map(scale -> Vectors.of(2, k -> cross.get(k).divide(scale)));
    }

    @Property(seed = "5", tries = 100)
    void theSimplexMethodFindsTheCheapestVertex(
            @ForAll @IntRange(max = 4) int first, @ForAll @IntRange(max = 4) int second, @ForAll long seed) {
        Random random = new Random(seed);
        // Most rows exclude the origin, and can be met by raising either unknown.
        List<List<Rational>> inequalities =
                Vectors.of(3, i -> row(random.nextInt(-2, 6), random.nextInt(-2, 6), random.nextInt(-9, 3)));
        List<List<Rational>> all = Vectors.concat(inequalities, List.of(row(1, 0, 0), row(0, 1, 0)));
        Predicate<List<Rational>> feasible =
                x -> all.stream().allMatch(inequality -> slack(inequality, x).signum() >= 0);
        Function<List<Rational>, Rational> cost = x -> slack(row(first, second, 0), x);
        Optional<List<Rational>> found = Simplex.cheapest(inequalities, row(first, second));
        assertThat(found.stream()).allMatch(feasible);
        assertThat(found.map(cost))
                .isEqualTo(all.stream()
                        .flatMap(a -> all.stream().flatMap(b -> crossing(a, b)))
                        .filter(feasible)
                        .map(cost)
                        .min(Comparator.naturalOrder()));
    }
}
