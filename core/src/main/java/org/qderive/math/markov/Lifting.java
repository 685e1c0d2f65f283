package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.roots.PrimeField;

/**
 * The exact mean times of a stay, by Dixon's method (1982). The chain is reduced once modulo a prime p; each further solve
 * gives one more digit of the solution in base p; fractions are then guessed from the digits, and checked exactly.
 */
public final class Lifting {
    /** A few seconds of work. */
    private static final long OPERATION_LIMIT = 150_000_000;

    private final Sojourn<Rational> stay;
    private final List<BigInteger> leaving;
    private final List<BigInteger> start;

    private Lifting(Sojourn<Rational> whole) {
        stay = whole;
        leaving = Vectors.map(whole.leaving(), Rational::numerator);
        start = Vectors.map(whole.start(), Rational::numerator);
    }

    /**
     * The mean times.
     *
     * @throws TooLargeException if they may be too long to be worth the work
     */
    public static List<Rational> solve(Sojourn<Rational> stay) {
        // Each entry of the diagonal has a bit at least.
        requireAffordable(stay.start().size(), digits(stay.start().size()), 0);
        Lifting lifting = new Lifting(Sojourn.whole(stay));
        for (PrimeField field = PrimeField.LARGEST; ; field = field.next()) {
            try {
                return lifting.modulo(new Residues(field));
            } catch (UnluckyPrime pivotVanishes) {
                // Only finitely many primes divide a pivot.
            }
        }
    }

    /** The determinant is at most the product of the diagonal, and the digits must hold two numbers of that length. */
    private static double digits(long bitsOfDiagonal) {
        return 2.0 * bitsOfDiagonal / (Integer.SIZE - 1);
    }

    private List<Rational> modulo(Residues residues) {
        double digits = digits(leaving.stream().mapToLong(BigInteger::bitLength).sum());
        requireAffordable(start.size(), digits, 0);
        Sojourn<Long> image = stay.map(residues, residues::of);
        SparseReduction<Long> reduction = new SparseReduction<>(image.rates(), image.exits(), OPERATION_LIMIT / 2);
        requireAffordable(start.size(), digits, reduction.entries());
        BigInteger prime = BigInteger.valueOf(residues.field.prime());
        List<BigInteger> rest = start;
        List<BigInteger> known = Collections.nCopies(start.size(), BigInteger.ZERO);
        BigInteger modulus = BigInteger.ONE;
        for (int count = 1, nextTry = 2; ; count++) {
            List<BigInteger> digit =
                    Vectors.map(reduction.occupation(Vectors.map(rest, residues.field::reduce)), BigInteger::valueOf);
            rest = Vectors.map(less(rest, digit), value -> value.divide(prime));
            known = addMultiple(known, modulus, digit);
            modulus = modulus.multiply(prime);
            if (count == nextTry) {
                nextTry += nextTry / 2;
                Optional<List<Rational>> solution = fractions(known, modulus);
                if (solution.isPresent()) {
                    return solution.get();
                }
            }
        }
    }

    private static void requireAffordable(int states, double digits, long entries) {
        if (states * digits * digits / 16 + digits * entries > OPERATION_LIMIT) {
            throw new TooLargeException("the exact solution for " + states + " states is past the limit of "
                    + OPERATION_LIMIT / 1_000_000 + " million operations");
        }
    }

    private static List<BigInteger> addMultiple(List<BigInteger> vector, BigInteger factor, List<BigInteger> other) {
        return Vectors.of(vector.size(), i -> vector.get(i).add(factor.multiply(other.get(i))));
    }

    /** right − x·A. */
    private List<BigInteger> less(List<BigInteger> right, List<BigInteger> x) {
        List<BigInteger> rest = new ArrayList<>(Vectors.of(
                x.size(), i -> right.get(i).subtract(x.get(i).multiply(leaving.get(i)))));
        IntStream.range(0, x.size())
                .forEach(i -> stay.rates()
                        .from(i)
                        .forEach((j, rate) ->
                                rest.set(j, rest.get(j).add(x.get(i).multiply(rate.numerator())))));
        return rest;
    }

    /** The fractions with these residues and a short common denominator, if they solve the system. */
    private Optional<List<Rational>> fractions(List<BigInteger> residues, BigInteger modulus) {
        int half = modulus.bitLength() / 2 - 1;
        BigInteger common = BigInteger.ONE;
        for (int i = 0; i < residues.size() && common.bitLength() <= half; i++) {
            common =
                    common.multiply(denominator(residues.get(i).multiply(common).mod(modulus), modulus, half));
        }
        BigInteger denominator = common;
        if (denominator.bitLength() > half) {
            return Optional.empty();
        }
        List<BigInteger> numerators =
                Vectors.map(residues, residue -> residue.multiply(denominator).mod(modulus));
        boolean solves = less(Vectors.map(start, denominator::multiply), numerators).stream()
                .allMatch(rest -> rest.signum() == 0);
        return solves
                ? Optional.of(Vectors.map(numerators, numerator -> Rational.of(numerator, denominator)))
                : Optional.empty();
    }

    /** Euclid's algorithm, stopped when the remainder is short (Wang 1981). */
    private static BigInteger denominator(BigInteger residue, BigInteger modulus, int bits) {
        BigInteger[] remainders = {modulus, residue};
        BigInteger[] cofactors = {BigInteger.ZERO, BigInteger.ONE};
        while (remainders[1].bitLength() > bits) {
            BigInteger[] step = remainders[0].divideAndRemainder(remainders[1]);
            remainders = new BigInteger[] {remainders[1], step[1]};
            cofactors = new BigInteger[] {cofactors[1], cofactors[0].subtract(step[0].multiply(cofactors[1]))};
        }
        return cofactors[1].abs();
    }

    private static final class UnluckyPrime extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The integers modulo a prime. */
    private record Residues(PrimeField field) implements Field<Long> {
        @Override
        public Long of(Rational whole) {
            return field.reduce(whole.numerator());
        }

        @Override
        public Long add(Long a, Long b) {
            return (a + b) % field.prime();
        }

        @Override
        public Long negate(Long a) {
            return (field.prime() - a) % field.prime();
        }

        @Override
        public Long multiply(Long a, Long b) {
            return a * b % field.prime();
        }

        @Override
        public Long divide(Long a, Long b) {
            if (b == 0) {
                throw new UnluckyPrime();
            }
            return multiply(a, field.inverse(b));
        }

        @Override
        public boolean isZero(Long a) {
            return a == 0;
        }

        @Override
        public boolean isNonZero(Long a) {
            return a != 0;
        }

        @Override
        public long pivotWeight(Long a) {
            return 0;
        }
    }
}
