package org.qderive.math.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/** The parts that large chains rest on, at sizes where plain methods can check them. */
class LargeChainProperties {
    private static final RationalField FIELD = RationalField.RATIONALS;

    private static Rates<Rational> rates(int n, Random random) {
        return Rates.of(Matrix.of(
                FIELD,
                n,
                n,
                (i, j) -> Rational.of(
                                random.nextInt(n) < 2 || j == i + 1 ? 1 + random.nextInt(50) : 0, 1 + random.nextInt(7))
                        .multiply(Rational.ONE.add(
                                Rational.of(random.nextInt(2), 3).pow(n * 4)))));
    }

    @Property(seed = "1", tries = 60)
    void iterationEnclosesTheExactTimes(@ForAll @IntRange(min = 1, max = 25) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Rates<Rational> rates = rates(n, random);
        List<Rational> exits = Vectors.unit(FIELD, n, n - 1);
        List<Rational> start = Vectors.of(n, i -> Rational.of(i == 0 ? 1 : random.nextInt(2), 3));
        List<Rational> exact = Matrix.diagonal(FIELD, exits)
                .subtract(rates.generator())
                .inverse()
                .timesOnLeft(start);
        int rough = random.nextBoolean() ? 60 : 400;

        List<Ball> times = Vectors.of(
                n,
                new IteratedOccupation(rates, exits)
                        .enclose(Vectors.map(start, weight -> Ball.of(weight, rough)), 200)
                        .orElseThrow());

        IntStream.range(0, n)
                .forEach(i -> assertThat(times.get(i).contains(exact.get(i))).isTrue());
        assertThat(times.stream().mapToInt(Ball::accuracy).max().orElseThrow()).isGreaterThan(rough == 60 ? 20 : 180);
    }

    @Property(seed = "5", tries = 40)
    void gainsSolveTheSystemFromTheOtherSide(@ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Sojourn<Rational> stay = new Sojourn<>(
                "",
                rates(n, random),
                Vectors.unit(FIELD, n, n - 1),
                Vectors.of(n, i -> Rational.of(random.nextInt(3))));
        List<Rational> exact = Matrix.diagonal(FIELD, stay.exits())
                .subtract(stay.rates().generator())
                .inverse()
                .times(stay.start());

        List<Numeric> balls = CertifiedOccupation.gains(stay.map(new Numbers(100), value -> value), 100);

        assertThat(Lifting.solve(stay.transposed())).isEqualTo(exact);
        IntStream.range(0, n)
                .forEach(i -> assertThat(balls.get(i).enclose(100).re())
                        .matches(ball -> ball.contains(exact.get(i)) && ball.accuracy() > 80));
    }

    @Property(seed = "2", tries = 200)
    void aClassIsTheStatesThatLeadToEachOther(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Classes classes = new Classes(
                Vectors.of(n, i -> random.ints(random.nextInt(3), 0, n).boxed().toList()));
        List<BitSet> reach = Vectors.of(n, i -> classes.reachableFrom(List.of(i)));
        List<List<Integer>> expected = Vectors.of(
                n,
                i -> reach.get(i).stream()
                        .filter(j -> reach.get(j).get(i))
                        .boxed()
                        .toList());

        assertThat(classes.all()).isEqualTo(expected.stream().distinct().toList());
        assertThat(classes.closed())
                .isEqualTo(classes.all().stream()
                        .filter(members -> reach.get(members.get(0)).cardinality() == members.size())
                        .toList());
    }

    @Property(seed = "3", tries = 100)
    void aProductIsRoundedDownByLittle(@ForAll @IntRange(min = 20, max = 6000) int bits, @ForAll long seed) {
        Random random = new Random(seed);
        FixedPoints numbers = new FixedPoints(bits);
        List<Ball> extremes = List.of(
                Ball.ONE,
                Ball.ONE.subtract(Ball.ONE.timesPowerOfTwo(-2L * bits), 3 * bits),
                Ball.of(new BigInteger(2 * bits, random)).timesPowerOfTwo(-2L * bits));
        numbers.set(0, extremes.get(random.nextInt(3)));
        numbers.set(1, extremes.get(random.nextInt(3)));
        numbers.reserve(3);

        numbers.addProduct(2, numbers, 0, numbers, 1);

        assertThat(numbers.get(0)
                        .lower()
                        .multiply(numbers.get(1).lower())
                        .subtract(numbers.get(2).lower()))
                .isBetween(Rational.ZERO, Rational.dyadic(BigInteger.ONE, -bits));

        int denominator = 1 + random.nextInt(Integer.MAX_VALUE);
        Rational exact = numbers.get(0).lower().multiply(Rational.of(denominator - 1, denominator));
        numbers.reserve(4);
        numbers.divide(0, denominator);
        numbers.addMultiple(3, numbers, 0, denominator - 1);

        assertThat(exact.subtract(numbers.get(3).lower()))
                .isBetween(Rational.ZERO, Rational.dyadic(BigInteger.ONE, -bits));
    }

    @Property(seed = "4", tries = 30)
    void tuplesAreNumberedAsAListWouldBe(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Long>> met = Vectors.of(
                300, k -> random.longs(random.nextInt(4), -3, 4).boxed().toList());
        List<List<Long>> distinct = met.stream().distinct().toList();
        Tuples tuples = new Tuples();

        assertThat(Vectors.map(met, tuples::number)).isEqualTo(Vectors.map(met, distinct::indexOf));
        assertThat(tuples).isEqualTo(distinct);
        assertThat(tuples.indexOf(List.of(9L))).isEqualTo(-1);
    }

    /** The plain search keeps the whole matrix of edges, and counts them afresh at each step. */
    @Property(seed = "8", tries = 100)
    void theOrderTakesTheCheapestStateEachTime(@ForAll @IntRange(min = 1, max = 60) int n, @ForAll long seed) {
        Rates<Rational> rates = rates(n, new Random(seed));
        List<BitSet> edges = Vectors.of(n, i -> new BitSet());
        IntStream.range(0, n).forEach(i -> rates.from(i).keySet().forEach(edges.get(i)::set));
        List<Integer> left = new ArrayList<>(Vectors.of(n, i -> i));
        ToLongFunction<Integer> cost = state -> edges.get(state).cardinality()
                * left.stream().filter(i -> edges.get(i).get(state)).count();

        EliminationOrder order =
                EliminationOrder.within(rates.graph(), Long.MAX_VALUE).orElseThrow();

        for (int state : order.removed()) {
            assertThat(cost.applyAsLong(state))
                    .isEqualTo(left.stream().mapToLong(cost).min().orElseThrow());
            left.remove((Integer) state);
            for (int source : left) {
                if (edges.get(source).get(state)) {
                    edges.get(source).or(edges.get(state));
                    edges.get(source).clear(state);
                    edges.get(source).clear(source);
                }
            }
        }
        assertThat(order.core()).isEqualTo(left);
    }

    @Example
    void tooMuchEliminationIsRefusedBeforeAnyArithmetic() {
        Numbers untouched = new Numbers(64) {
            @Override
            public Numeric divide(Numeric a, Numeric b) {
                throw new AssertionError("a state was removed");
            }
        };
        Rates<Numeric> rates = rates(60, new Random(1)).map(untouched, rate -> rate);

        assertThatThrownBy(() -> new SparseReduction<>(rates, Vectors.ones(untouched, 60), 500))
                .isInstanceOf(TooLargeException.class);
    }

    /** Two states swap at the rate 1, and the second leads on to the exit at a rate of 2^−bits. So does the first, all but invisibly. */
    private static IteratedOccupation leaking(int bits) {
        List<Rational> leaks = Vectors.map(List.of(-80, -bits), power -> Rational.dyadic(BigInteger.ONE, power));
        return new IteratedOccupation(
                Rates.of(Matrix.of(
                        FIELD,
                        3,
                        3,
                        (i, j) -> i + j == 1 ? Rational.ONE : i < 2 && j == 2 ? leaks.get(i) : Rational.ZERO)),
                Vectors.unit(FIELD, 3, 2));
    }

    @Example
    void iterationIsSparedOnlyWhereDoublesSeeNoWayOut() {
        assertThat(leaking(70).hasTrap()).isTrue();
        assertThat(leaking(30).hasTrap()).isFalse();
        assertThat(leaking(30)
                        .enclose(List.of(Ball.ONE, Ball.ZERO, Ball.ZERO), 100)
                        .orElseThrow()
                        .apply(2))
                .matches(time -> time.contains(Rational.ONE));
    }
}
