package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/**
 * The expected occupation times of a large stay, by iteration in doubles and exact residuals. The inverse of A has no negative entry. So if u·A is
 * at least 1 in every column and no residual exceeds ε, no time is off by more than ε·u.
 */
final class IteratedOccupation {
    /** The bits of each correction. */
    private static final int BITS = 58;

    /** A round that gains fewer bits is not worth another. */
    private static final int LEAST_GAIN = 4;

    /** A rate that is so small a part of all that leaves its state is lost when they are added in doubles. */
    private static final double LOST = 0x1p-56;

    private final int size;
    private final Rates<Rational> rates;

    /** The common denominator of the rates. All below are multiplied by it. */
    private final BigInteger denominator;

    private final List<BigInteger> values;
    private final List<BigInteger> exits;

    /** The matrix in doubles is that in whole numbers over 2 to this power. */
    private final int unit;

    private final SparseSystem system;

    IteratedOccupation(Rates<Rational> rates, List<Rational> exitRates) {
        this.rates = rates;
        size = rates.size();
        denominator = Stream.concat(rates.values().stream(), exitRates.stream())
                .map(Rational::denominator)
                .distinct()
                .reduce(BigInteger.ONE, Integers::lcm);
        values = Vectors.map(rates.values(), this::whole);
        exits = Vectors.map(exitRates, this::whole);
        unit = length(Stream.concat(values.stream(), exits.stream()));
        system = SparseSystem.forward(SparseMatrix.ofRates(
                rates,
                values.stream().mapToDouble(value -> rough(value, unit)).toArray(),
                (state, moving) -> moving + rough(exits.get(state), unit)));
    }

    private BigInteger whole(Rational rate) {
        return rate.numerator().multiply(denominator.divide(rate.denominator()));
    }

    private static int length(Stream<BigInteger> numbers) {
        return numbers.mapToInt(BigInteger::bitLength).max().orElse(0);
    }

    /** About a number over a power of 2. */
    private static double rough(BigInteger value, int power) {
        int dropped = Math.max(0, value.bitLength() - 62);
        return Math.scalb((double) value.shiftRight(dropped).longValue(), dropped - power);
    }

    /** Whether some states have no way out that doubles can see. The matrix in doubles is then singular, or as good as. */
    boolean hasTrap() {
        double[] moves =
                values.stream().mapToDouble(value -> rough(value, unit)).toArray();
        if (Stream.concat(values.stream(), exits.stream())
                .allMatch(value -> value.signum() == 0 || rough(value, unit) > LOST)) {
            return false;
        }
        Graph graph = rates.graph();
        List<List<Integer>> seen = new ArrayList<>();
        for (int state = 0; state < size; state++) {
            int[] edges =
                    IntStream.range(graph.first(state), graph.first(state + 1)).toArray();
            double exit = rough(exits.get(state), unit);
            double least = LOST
                    * (exit
                            + Arrays.stream(edges)
                                    .mapToDouble(edge -> moves[rates.kind(edge)])
                                    .sum());
            seen.add(IntStream.concat(
                            Arrays.stream(edges)
                                    .filter(edge -> moves[rates.kind(edge)] > least)
                                    .map(graph::target),
                            exit > least ? IntStream.of(size) : IntStream.empty())
                    .boxed()
                    .toList());
        }
        // The end of the stay is one more state, and should be the only closed class.
        seen.add(List.of());
        return new Classes(seen).closed().size() > 1;
    }

    /** Whole numbers times 2 to a power. */
    private static final class Correction {
        final long[] steps;
        final int power;

        Correction(long[] steps, int power) {
            this.steps = steps;
            this.power = power;
        }
    }

    /** A sum of corrections, and 2^scale times what it leaves of a right side. */
    private final class Approximation {
        private final List<Correction> corrections = new ArrayList<>();
        private final BigInteger[] residual;
        private int length;
        private int scale;

        Approximation(IntFunction<BigInteger> right) {
            residual = new BigInteger[size];
            Arrays.setAll(residual, right);
            length = length(Arrays.stream(residual));
        }

        /** No residual is larger than 2 to this power. */
        int error() {
            return length - scale;
        }

        /** About the bits of the sum of the values. */
        int magnitude() {
            return Math.getExponent(Arrays.stream(corrections.get(0).steps)
                            .mapToDouble(Math::abs)
                            .sum())
                    + corrections.get(0).power;
        }

        /** Adds a correction of up to so many bits, and tells whether that gained enough. */
        boolean improve(int bits) {
            int before = error();
            double[] solution = system.solve(
                    Arrays.stream(residual).mapToDouble(r -> rough(r, length)).toArray(),
                    Math.scalb(1 / Math.sqrt(size), -bits - LEAST_GAIN));
            double largest = Arrays.stream(solution).map(Math::abs).max().orElse(0);
            if (!(largest > 0 && Double.isFinite(largest))) {
                return false;
            }
            int exponent = Math.getExponent(largest) - BITS;
            Correction correction = new Correction(
                    Arrays.stream(solution)
                            .mapToLong(x -> (long) Math.scalb(x, -exponent))
                            .toArray(),
                    exponent + before - unit);
            corrections.add(correction);
            int finer = Math.max(0, -correction.power - scale);
            scale += finer;
            IntFunction<BigInteger> flows = NetFlows.of(rates, values, correction.steps);
            Arrays.setAll(
                    residual,
                    i -> residual[i]
                            .shiftLeft(finer)
                            .add(flows.apply(i)
                                    .subtract(exits.get(i).multiply(BigInteger.valueOf(correction.steps[i])))
                                    .shiftLeft(correction.power + scale)));
            length = length(Arrays.stream(residual));
            return error() <= before - LEAST_GAIN || isExact();
        }

        boolean isExact() {
            return Arrays.stream(residual).allMatch(r -> r.signum() == 0);
        }

        /** The exact values, by state. */
        IntFunction<Ball> values() {
            List<Correction> terms = List.copyOf(corrections);
            int finest = scale;

            return i -> {
                BigInteger sum = BigInteger.ZERO;
                for (Correction term : terms) {
                    sum = sum.add(BigInteger.valueOf(term.steps[i]).shiftLeft(term.power + finest));
                }
                return Ball.of(sum).timesPowerOfTwo(-finest);
            };
        }
    }

    /** The times in balls, by state, with their sum right to about so many bits; empty if doubles do not get near them. */
    Optional<IntFunction<Ball>> enclose(List<Ball> start, int precision) {
        if (start.stream().allMatch(Ball::isZero)) {
            return Optional.of(start::get);
        }
        if (hasTrap()) {
            return Optional.empty();
        }
        // With no residual above 1 for the right side 2, this is a u.
        Approximation bound = new Approximation(i -> BigInteger.TWO);
        while (bound.error() > 0) {
            Work.report("bounding the error of an iteration");
            if (!bound.improve(bound.error())) {
                return Optional.empty();
            }
        }
        IntFunction<Ball> u = bound.values();
        // The start is cut to whole multiples of 2^grain. Its radii and what is cut off count as residuals.
        long top = start.stream().mapToLong(Ball::magnitude).max().orElse(0);
        long grain = top - precision - Math.max(0, bound.magnitude() + unit) - Long.SIZE;
        long doubt = start.stream()
                        .filter(weight -> weight.radius().signum() > 0)
                        .mapToLong(weight -> weight.exponent() + weight.radius().bitLength())
                        .reduce(grain, Math::max)
                + 1
                + denominator.bitLength()
                - grain;
        Approximation times = new Approximation(i -> start.get(i)
                .mantissa()
                .shiftLeft((int) Math.max(-Integer.MAX_VALUE, start.get(i).exponent() - grain))
                .multiply(denominator));
        // A sum of the balls loses the last bits anyway.
        int wanted = precision - Math.getExponent((double) size);
        for (int accuracy = 0;
                accuracy < wanted && times.error() > doubt && !times.isExact();
                accuracy = times.magnitude() - times.error() - bound.magnitude()) {
            Work.advance("iterating to the bits that are needed", Math.max(0, accuracy), wanted);
            if (!times.improve(wanted - accuracy)) {
                return Optional.empty();
            }
        }
        long error = Math.max(times.error(), doubt) + 1;
        IntFunction<Ball> x = times.values();
        return Optional.of(i ->
                x.apply(i).widen(u.apply(i).timesPowerOfTwo(error), precision).timesPowerOfTwo(grain));
    }
}
