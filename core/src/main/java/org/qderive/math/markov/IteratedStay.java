package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/**
 * The mean times of a large stay, by iteration in doubles and exact residuals. The inverse of A has no negative entry. So if u·A is
 * at least 1 in every column and no residual exceeds ε, no time is off by more than ε·u.
 */
final class IteratedStay {
    /** The entries of the factors that are kept, beside the diagonal. More would cost more than they save. */
    private static final double DROPPED = 1e-2;

    /** The bits of each correction. */
    private static final int BITS = 52;

    /** A round that gains fewer bits is not worth another. */
    private static final int LEAST_GAIN = 4;

    private final int size;
    private final List<BigInteger> start;
    private final List<BigInteger> leaving;
    private final int[][] targets;
    private final BigInteger[][] rates;
    private final SparseSystem system;

    /** For a stay whose numbers are whole. */
    private IteratedStay(Sojourn<Rational> stay) {
        size = stay.exits().size();
        start = Vectors.map(stay.start(), Rational::numerator);
        leaving = Vectors.map(stay.leaving(), Rational::numerator);
        targets = new int[size][];
        rates = new BigInteger[size][];
        List<Map<Integer, Double>> columns =
                Vectors.of(size, j -> new HashMap<>(Map.of(j, leaving.get(j).doubleValue())));
        for (int i = 0; i < size; i++) {
            Map<Integer, Rational> row = stay.rates().from(i);
            targets[i] = row.keySet().stream().mapToInt(j -> j).toArray();
            rates[i] = row.values().stream().map(Rational::numerator).toArray(BigInteger[]::new);
            for (int k = 0; k < targets[i].length; k++) {
                columns.get(targets[i][k]).put(i, -rates[i][k].doubleValue());
            }
        }
        system = new SparseSystem(Vectors.map(columns, SparseSystem.Row::of), DROPPED);
    }

    /** The times in balls; empty if a rate is no fraction, or doubles do not get near them. */
    static Optional<List<Numeric>> enclose(Sojourn<Numeric> stay, int precision) {
        return stay.numbers().allMatch(Rational.class::isInstance)
                ? new IteratedStay(Sojourn.whole(stay.map(RationalField.RATIONALS, Rational.class::cast)))
                        .enclose(precision)
                : Optional.empty();
    }

    /** A vector over 2^scale, and 2^scale times what it leaves of a right side. */
    private final class Approximation {
        final BigInteger[] value = new BigInteger[size];
        final BigInteger[] residual;
        int scale;

        Approximation(List<BigInteger> right) {
            Arrays.fill(value, BigInteger.ZERO);
            residual = right.toArray(BigInteger[]::new);
        }

        /** No residual is as large as 2 to this power. */
        int error() {
            return Arrays.stream(residual).mapToInt(BigInteger::bitLength).max().orElse(0) + 1 - scale;
        }

        /** Adds a correction, and tells whether that gained enough. */
        boolean improve() {
            int before = error();
            int length = before + scale;
            double[] correction = system.solve(Arrays.stream(residual)
                    .mapToDouble(r -> r.shiftRight(length - BITS).doubleValue())
                    .toArray());
            double largest = Arrays.stream(correction).map(Math::abs).max().orElse(0);
            if (!(largest > 0 && Double.isFinite(largest))) {
                return Arrays.stream(residual).allMatch(r -> r.signum() == 0);
            }
            // The correction is steps times 2^shift, in the present units.
            int exponent = Math.getExponent(largest) - BITS - 8;
            int shift = exponent + length - BITS;
            int finer = Math.max(0, -shift);
            scale += finer;
            Arrays.setAll(value, i -> value[i].shiftLeft(finer));
            Arrays.setAll(residual, i -> residual[i].shiftLeft(finer));
            for (int i = 0; i < size; i++) {
                BigInteger step = BigInteger.valueOf((long) Math.scalb(correction[i], -exponent))
                        .shiftLeft(shift + finer);
                value[i] = value[i].add(step);
                residual[i] = residual[i].subtract(step.multiply(leaving.get(i)));
                for (int k = 0; k < targets[i].length; k++) {
                    residual[targets[i][k]] = residual[targets[i][k]].add(step.multiply(rates[i][k]));
                }
            }
            return error() <= before - LEAST_GAIN;
        }

        boolean isExact() {
            return Arrays.stream(residual).allMatch(r -> r.signum() == 0);
        }
    }

    private Optional<List<Numeric>> enclose(int precision) {
        // With residuals below 1 for the right side 2, this is a u.
        Approximation bound = new Approximation(Collections.nCopies(size, BigInteger.TWO));
        while (bound.error() > 0 && !bound.isExact()) {
            Work.report("bounding the error of an iteration");
            if (!bound.improve()) {
                return Optional.empty();
            }
        }
        Approximation times = new Approximation(start);
        IntSupplier accuracy = () ->
                Arrays.stream(times.value).mapToInt(BigInteger::bitLength).max().orElse(0)
                        - times.scale
                        - times.error()
                        - (Arrays.stream(bound.value)
                                        .mapToInt(BigInteger::bitLength)
                                        .max()
                                        .orElse(0)
                                - bound.scale);
        while (accuracy.getAsInt() < precision && !times.isExact()) {
            Work.report("iterating", Math.max(0, accuracy.getAsInt()), precision);
            if (!times.improve()) {
                return Optional.empty();
            }
        }
        long error = times.error() - (long) bound.scale;
        return Optional.of(Vectors.of(
                size,
                i -> ComplexBall.of(Ball.of(times.value[i])
                        .timesPowerOfTwo(-times.scale)
                        .widen(
                                times.isExact()
                                        ? Ball.ZERO
                                        : Ball.of(bound.value[i]).timesPowerOfTwo(error),
                                precision))));
    }
}
