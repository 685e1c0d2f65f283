package org.qderive.math.roots;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/**
 * The determinant of a matrix of rational polynomials, and its adjugate times some constant columns.
 *
 * <p>The matrix is evaluated at small integers modulo word-sized primes, eliminated there, interpolated, and put
 * together by the Chinese remainder theorem. The primes' product passes a bound on every coefficient, so the result is
 * exact. For n rows of degree d the cost is d·n⁴/3 word operations a prime.
 *
 * @param columns for each given column c, the vector adj(M)·c
 */
public record Adjugate(Polynomial<Rational> determinant, List<List<Polynomial<Rational>>> columns) {
    /**
     * Computes the determinant and the columns together.
     *
     * @param matrix square, with a determinant that is not the zero polynomial
     */
    public static Adjugate of(List<List<Polynomial<Rational>>> matrix, List<List<Rational>> columns) {
        int n = matrix.size();
        List<List<IntegerPolynomial>> rows = new ArrayList<>();
        BigInteger scale = BigInteger.ONE;
        for (int i = 0; i < n; i++) {
            int row = i;
            List<Polynomial<Rational>> entries = Vectors.concat(
                    matrix.get(i), Vectors.map(columns, c -> Polynomial.constant(RationalField.RATIONALS, c.get(row))));
            Rational common = Rational.of(entries.stream()
                    .flatMap(entry -> entry.coefficients().stream())
                    .map(Rational::denominator)
                    .reduce(BigInteger.ONE, Integers::lcm));
            rows.add(Vectors.map(
                    entries,
                    entry -> new IntegerPolynomial(Vectors.map(
                            entry.coefficients(), c -> c.multiply(common).numerator()))));
            scale = scale.multiply(common.numerator());
        }
        BigInteger divisor = scale;
        List<Polynomial<Rational>> results = Vectors.map(
                List.of(reconstruct(rows)),
                result -> Polynomial.of(
                        RationalField.RATIONALS, Vectors.map(List.of(result), c -> Rational.of(c, divisor))));
        return new Adjugate(
                results.get(0), Vectors.of(columns.size(), k -> results.subList(1 + k * n, 1 + (k + 1) * n)));
    }

    /** The coefficients of the determinant, and then of each entry of each column. */
    private static BigInteger[][] reconstruct(List<List<IntegerPolynomial>> rows) {
        // By Cramer's rule each result is a minor, whose coefficients are at most the product of the rows' 1-norms.
        BigInteger bound = BigInteger.TWO;
        int points = 1;
        for (List<IntegerPolynomial> row : rows) {
            bound = bound.multiply(row.stream()
                    .flatMap(entry -> entry.coefficients().stream())
                    .map(BigInteger::abs)
                    .reduce(BigInteger.ZERO, BigInteger::add));
            points += row.stream().mapToInt(IntegerPolynomial::degree).max().orElseThrow();
        }
        BigInteger[][] results = new BigInteger[1 + rows.size() * (rows.get(0).size() - rows.size())][points];
        Arrays.stream(results).forEach(result -> Arrays.fill(result, BigInteger.ZERO));
        BigInteger modulus = BigInteger.ONE;
        BigInteger wasted = BigInteger.ONE;
        for (PrimeField field = PrimeField.LARGEST; modulus.compareTo(bound) <= 0; field = field.next()) {
            Work.report("finding the bits of the determinant", modulus.bitLength(), bound.bitLength());
            Optional<long[][]> image = new ModularImage(field, rows).interpolate(points);
            if (image.isPresent()) {
                lift(results, modulus, field, image.get());
                modulus = modulus.multiply(BigInteger.valueOf(field.prime()));
            } else {
                wasted = wasted.multiply(BigInteger.valueOf(field.prime()));
            }
            if (wasted.compareTo(bound) > 0) {
                throw new IllegalArgumentException("the determinant is zero");
            }
        }
        return results;
    }

    /** One step of Garner's algorithm, with residues of least absolute value. */
    private static void lift(BigInteger[][] results, BigInteger modulus, PrimeField field, long[][] image) {
        long prime = field.prime();
        long inverse = field.inverse(field.reduce(modulus));
        for (int i = 0; i < results.length; i++) {
            for (int k = 0; k < results[i].length; k++) {
                long digit = (image[i][k] + prime - field.reduce(results[i][k])) * inverse % prime;
                results[i][k] = results[i][k].add(
                        modulus.multiply(BigInteger.valueOf(digit > prime / 2 ? digit - prime : digit)));
            }
        }
    }
}
