package org.qderive.independent;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.apfloat.Apfloat;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.StateReduction;
import org.qderive.math.number.Rational;

/** Random stable modulated queues of every awkward shape. */
public final class Queues {
    public enum Shape {
        DENSE,
        SPARSE,
        CYCLIC,
        SYMMETRIC,
        ZERO_RATES,
        NEAR_CRITICAL
    }

    /** The rates, as fractions in text. */
    public record Queue(List<String> arrival, List<String> service, List<List<String>> switching) {
        public String yaml() {
            return "kind: modulated\narrival: " + arrival + "\nservice: " + service + "\nswitching: " + switching
                    + "\n";
        }

        /** The queue whose rates of arrival and service are these times a factor. */
        public Queue slowed(String factor) {
            return new Queue(
                    Vectors.map(arrival, rate -> rate + "*" + factor),
                    Vectors.map(service, rate -> rate + "*" + factor),
                    switching);
        }

        public int size() {
            return arrival.size();
        }

        LogarithmicReduction reference() {
            Function<List<String>, Floats> diagonal = rates ->
                    Floats.of(size(), size(), (i, j) -> i.equals(j) ? Floats.number(rates.get(i)) : Apfloat.ZERO);
            LogarithmicReduction.Level level = new LogarithmicReduction.Level(
                    diagonal.apply(arrival),
                    Floats.of(
                            size(),
                            size(),
                            (i, j) -> Floats.number(switching.get(i).get(j))),
                    diagonal.apply(service));
            return new LogarithmicReduction(List.of(level), level);
        }
    }

    private Queues() {}

    public static Arbitrary<Queue> upTo(int phases) {
        return Combinators.combine(
                        Arbitraries.of(Shape.class), Arbitraries.integers().between(1, phases), Arbitraries.longs())
                .as(Queues::of);
    }

    /** Draws rates, and scales the arrivals to a load below 1. */
    public static Queue of(Shape shape, int n, long seed) {
        Random random = new Random(seed);
        RationalField field = RationalField.RATIONALS;
        IntFunction<Rational> rate = i -> Rational.of(
                switch (shape) {
                    case SYMMETRIC -> i == 0 ? 1 + random.nextInt(9) : 2;
                    case ZERO_RATES -> i == 0 ? 1 + random.nextInt(9) : random.nextInt(2) * random.nextInt(9);
                    default -> 1 + random.nextInt(9);
                });
        List<Rational> arrival = Vectors.of(n, rate);
        List<Rational> service = Vectors.of(n, rate);
        Matrix<Rational> switching = Matrix.of(
                        field,
                        n,
                        n,
                        (i, j) -> Rational.of(
                                switch (shape) {
                                    case CYCLIC -> (i + 1) % n == j ? 1 + random.nextInt(9) : 0;
                                    case SPARSE, ZERO_RATES ->
                                        (i + 1) % n == j || random.nextInt(4) == 0 ? 1 + random.nextInt(9) : 0;
                                    case SYMMETRIC -> 1;
                                    default -> 1 + random.nextInt(9);
                                }))
                .withoutDiagonal();
        List<Rational> distribution = StateReduction.stationary(switching);
        Rational critical = field.dot(distribution, service).divide(field.dot(distribution, arrival));
        Rational scale = shape == Shape.NEAR_CRITICAL
                ? critical.multiply(Rational.ONE.subtract(Rational.of(10).pow(-20)))
                : Rational.of(
                        critical.multiply(Rational.of(2 + random.nextInt(6)))
                                .floor()
                                .max(BigInteger.ONE),
                        BigInteger.valueOf(critical.compareTo(Rational.HALF) > 0 ? 8 : 4096));
        return new Queue(
                Vectors.map(arrival, value -> value.multiply(scale).toString()),
                Vectors.map(service, Rational::toString),
                Vectors.map(switching.rows(), row -> Vectors.map(row, Rational::toString)));
    }
}
