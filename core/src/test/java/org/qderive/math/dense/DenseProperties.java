package org.qderive.math.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** Draws fractions inside balls, computes exactly, and asserts that the dense result contains the exact value. */
class DenseProperties {
    private static final RationalField EXACT = RationalField.RATIONALS;

    private record Drawn(BallMatrix balls, Matrix<Rational> point) {}

    /** Entries of many sizes, some zero, some exact, and some at the very edge of their balls. */
    private static Drawn draw(Random random, int height, int width) {
        int scale = random.nextInt(-200, 200);
        int length = random.nextInt(1, 300);
        boolean exact = random.nextBoolean();
        List<Ball> balls = Vectors.of(
                height * width,
                x -> random.nextInt(5) == 0
                        ? Ball.ZERO
                        : new Ball(
                                new BigInteger(length, random)
                                        .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1)),
                                BigInteger.valueOf(exact ? 0 : random.nextInt(1024)),
                                scale - random.nextInt(40)));
        return new Drawn(
                BallMatrix.of(height, width, (i, j) -> balls.get(i * width + j), random.nextInt(20, 400)),
                Matrix.of(
                        EXACT,
                        height,
                        width,
                        (i, j) -> random.nextBoolean()
                                ? balls.get(i * width + j).lower()
                                : balls.get(i * width + j).upper()));
    }

    private static void assertContains(BallMatrix balls, Matrix<Rational> exact) {
        for (int i = 0; i < exact.height(); i++) {
            for (int j = 0; j < exact.width(); j++) {
                assertThat(balls.get(i, j).contains(exact.get(i, j)))
                        .as("entry %d, %d", i, j)
                        .isTrue();
                assertThat(exact.get(i, j).signum() == 0
                                || exact.get(i, j).abs().compareTo(Rational.dyadic(BigInteger.ONE, (int)
                                                balls.magnitude()))
                                        <= 0)
                        .isTrue();
            }
        }
    }

    @Property(seed = "1", tries = 600)
    void arithmeticContainsTheExactResult(@ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int bits) {
        Random random = new Random(seed);
        int n = random.nextInt(1, 7);
        Drawn a = draw(random, 3, n);
        Drawn b = draw(random, 3, n);
        Drawn c = draw(random, n, 2);
        assertContains(a.balls.round(bits).transpose(), a.point.transpose());
        assertContains(a.balls.negate(), a.point.scale(Rational.of(-1)));
        assertContains(a.balls.plus(b.balls), a.point.add(b.point));
        assertContains(a.balls.minus(b.balls), a.point.subtract(b.point));
        assertContains(a.balls.times(c.balls, bits), a.point.multiply(c.point));
    }

    /** Half the cases have the largest digit everywhere, which is where a double would first lose a bit. */
    @Property(seed = "2", tries = 200)
    void allProductsOfPlanesAreExact(@ForAll long seed, @ForAll boolean extreme, @ForAll boolean bothWays) {
        Random random = new Random(seed);
        int inner = bothWays ? random.nextInt(1, 5) : random.nextBoolean() ? 256 : random.nextInt(1, 30);
        int height = bothWays ? inner : 2;
        int width = bothWays ? inner : random.nextInt(1, 3);
        IntFunction<IntFunction<double[]>> plane = size -> k -> random.ints(size, -(1 << 21), 1 << 21)
                .mapToDouble(digit -> extreme ? (1 << 21) - k % 2 : digit)
                .toArray();
        double[][] left = IntStream.range(0, random.nextInt(1, random.nextBoolean() ? 400 : 8))
                .mapToObj(plane.apply(height * inner))
                .toArray(double[][]::new);
        double[][] right = height == width && random.nextInt(3) == 0
                ? left
                : IntStream.range(0, random.nextInt(1, random.nextBoolean() ? 300 : 8))
                        .mapToObj(plane.apply(inner * width))
                        .toArray(double[][]::new);
        int planes = left.length + right.length - 1;
        int from = random.nextBoolean() ? 0 : random.nextInt(planes);
        int to = random.nextBoolean() ? planes : random.nextInt(from, planes) + 1;
        List<BigInteger> expected = Vectors.of(height * width, x -> {
            BigInteger entry = BigInteger.ZERO;
            for (int s = from; s < to; s++) {
                long sum = 0;
                for (int k = Math.max(0, s - right.length + 1); k <= Math.min(s, left.length - 1); k++) {
                    for (int j = 0; j < inner; j++) {
                        sum += (long) (left[k][x / width * inner + j] * right[s - k][j * width + x % width]);
                        if (bothWays) {
                            sum += (long) (right[s - k][x / width * inner + j] * left[k][j * width + x % width]);
                        }
                    }
                }
                entry = entry.shiftLeft(Planes.BITS).add(BigInteger.valueOf(sum));
            }
            return entry;
        });
        for (Consumer<PlaneProduct> method : List.<Consumer<PlaneProduct>>of(
                bothWays ? PlaneProduct::inTurn : PlaneProduct::byPairs,
                PlaneProduct::inHalves,
                PlaneProduct::byTransforms)) {
            double[][] sums = new double[to - from + 1][height * width];
            method.accept(new PlaneProduct(new Factors(left, right, inner, bothWays), sums, from));
            Planes found = Planes.carrying(height, width, to - from, sums);
            assertThat(Vectors.of(
                            height * width,
                            x -> found.whole(x / width, x % width).shiftLeft((int) found.bottom() * Planes.BITS)))
                    .isEqualTo(expected);
        }
    }

    @Example
    void everyLengthOfATransformHasItsRootsOfUnity() {
        for (int length = Transform.lengthFor(1);
                length <= Transform.LONGEST;
                length = Transform.lengthFor(length + 1)) {
            for (Modulus modulus : Modulus.three(length)) {
                assertThat(IntStream.range(0, length)
                                .mapToDouble(modulus::root)
                                .distinct()
                                .count())
                        .isEqualTo(length);
                assertThat(modulus.reduce(modulus.root(length - 1) * modulus.root(1)))
                        .isEqualTo(1);
            }
        }
    }

    @Property(seed = "4", tries = 300)
    void aWindowFindsTheSmallDifferenceOfLargeProducts(@ForAll long seed) {
        Random random = new Random(seed);
        BallMatrix a = draw(random, 2, 3).balls.midpoint();
        BallMatrix b = draw(random, 3, 3).balls.midpoint();
        BallMatrix c = draw(random, 3, 3).balls.midpoint();
        BallMatrix product = a.times(b.times(c, 9999).plus(c.times(b, 9999)).plus(b), 9999);
        Assume.that(!product.isZero());
        long size = product.magnitude() - random.nextInt(300);
        long below = size - random.nextInt(20, 300);
        BallMatrix difference = BallMatrix.filled(2, 3, size);

        BallMatrix found = new Window(product.minus(difference), size + 2, below)
                .add(a, b)
                .addBothWays(a, b, c)
                .complete();

        assertThat(found.minus(difference).magnitude()).isLessThan(below + 6);
    }

    /** A last row that is all but the first makes the matrix too ill-conditioned for doubles. */
    @Property(seed = "3", tries = 60)
    void solutionsContainTheExactOnes(@ForAll long seed, @ForAll @IntRange(min = 0, max = 25) int closeness) {
        Random random = new Random(seed);
        int n = random.nextInt(2, 8);
        Matrix<Rational> free =
                Matrix.of(EXACT, n, n, (i, j) -> Rational.of(random.nextInt(-99, 99) + (i == j ? 999 : 0), 7));
        Matrix<Rational> matrix = Matrix.of(
                EXACT,
                n,
                n,
                (i, j) -> i + 1 < n
                        ? free.get(i, j)
                        : free.get(0, j)
                                .add(free.get(i, j).multiply(Rational.of(10).pow(-closeness))));
        List<Rational> right = Vectors.of(n, i -> Rational.of(random.nextInt(1, 99), 3));
        List<Numeric> found = matrix.<Numeric>map(new DenseNumbers(new NumericDomain(600)), entry -> entry.enclose(600))
                .solve(Vectors.map(right, entry -> entry));
        List<Rational> exact = matrix.solve(right);
        for (int i = 0; i < n; i++) {
            Ball ball = found.get(i).enclose(600).re();
            assertThat(ball.contains(exact.get(i))).isTrue();
            if (exact.get(i).signum() != 0) {
                assertThat(ball.accuracy()).isGreaterThan(300);
            }
        }
    }
}
