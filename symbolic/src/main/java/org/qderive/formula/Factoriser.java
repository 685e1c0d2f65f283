package org.qderive.formula;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.roots.RationalRoots;

/**
 * Factors polynomials over the integers.
 *
 * <p>Most polynomials here are irreducible, or split by their contents, or have a repeated factor, or are quadratic in some
 * variable. Only the rest go to the multivariate method of Rings, which takes a minute when its random points are unlucky,
 * and now and then fails on a valid input. So its answer is multiplied back, and it gets further tries with the variables
 * in another order.
 */
final class Factoriser {
    private static final int TRIES = 6;
    private static final int FEW_VARIABLES = 2;
    private static final int SHORT_BITS = 128;

    private Factoriser() {}

    static AtomPolynomial.Factors factors(AtomPolynomial polynomial) {
        AtomPolynomial.Factors obvious = polynomial.obviousFactors();
        Map<AtomPolynomial, Integer> powers = new LinkedHashMap<>();
        obvious.powers()
                .forEach((part, power) -> split(part).forEach(factor -> powers.merge(factor, power, Integer::sum)));
        return new AtomPolynomial.Factors(obvious.unit(), powers);
    }

    /** The irreducible factors of a primitive polynomial with a positive leading coefficient. */
    private static List<AtomPolynomial> split(AtomPolynomial polynomial) {
        Atom simplest = polynomial.atoms().stream()
                .min(Comparator.comparingInt(polynomial::degree))
                .orElseThrow();
        AtomPolynomial content = content(polynomial, simplest);
        if (!content.isOne()) {
            return splitBy(content, polynomial);
        }
        if (polynomial.degree(simplest) == 1 || hasIrreducibleImage(polynomial, simplest)) {
            return List.of(polynomial);
        }
        if (polynomial.atoms().size() == 1
                && polynomial.degree(simplest) <= 3
                && polynomial.bitLength() <= SHORT_BITS) {
            return RationalRoots.linearFactor(polynomial.inOneAtom())
                    .map(factor -> splitBy(AtomPolynomial.of(factor, simplest), polynomial))
                    .orElse(List.of(polynomial));
        }
        if (polynomial.atoms().size() <= FEW_VARIABLES) {
            return byRings(polynomial);
        }
        AtomPolynomial repeated = polynomial.gcd(polynomial.derivative(simplest));
        if (!repeated.isOne()) {
            return splitBy(repeated, polynomial);
        }
        return polynomial.degree(simplest) > 2
                ? byRings(polynomial)
                : linearFactor(polynomial, simplest)
                        .map(factor -> splitBy(factor, polynomial))
                        .orElse(List.of(polynomial));
    }

    private static List<AtomPolynomial> splitBy(AtomPolynomial divisor, AtomPolynomial polynomial) {
        return Vectors.concat(split(divisor), split(polynomial.divideExactly(divisor)));
    }

    /** A quadratic splits exactly if its discriminant is some s², and then shares a factor with its derivative plus s. */
    private static Optional<AtomPolynomial> linearFactor(AtomPolynomial quadratic, Atom atom) {
        List<AtomPolynomial> c = quadratic.coefficients(atom);
        AtomPolynomial.Factors discriminant = factors(c.get(1)
                .multiply(c.get(1))
                .add(AtomPolynomial.of(BigInteger.valueOf(-4))
                        .multiply(c.get(0))
                        .multiply(c.get(2))));
        return Optional.of(discriminant.unit())
                .filter(unit -> unit.signum() > 0
                        && discriminant.powers().values().stream().allMatch(power -> power % 2 == 0))
                .flatMap(unit -> Integers.exactRoot(unit, 2))
                .map(root -> discriminant.powers().entrySet().stream()
                        .flatMap(power -> Collections.nCopies(power.getValue() / 2, power.getKey()).stream())
                        .reduce(AtomPolynomial.of(root), AtomPolynomial::multiply))
                .map(root -> quadratic.gcd(quadratic.derivative(atom).add(root)));
    }

    private static AtomPolynomial content(AtomPolynomial polynomial, Atom atom) {
        return polynomial.coefficients(atom).stream()
                .filter(coefficient -> !coefficient.isZero())
                .sorted(Comparator.comparingInt(AtomPolynomial::size))
                .reduce((common, next) -> common.positive().isOne() ? common : common.gcd(next))
                .orElseThrow()
                .positive();
    }

    /** A factorisation of a polynomial without content would survive any substitution that keeps the degree. */
    private static boolean hasIrreducibleImage(AtomPolynomial polynomial, Atom atom) {
        if (polynomial.atoms().size() == 1) {
            return false;
        }
        int[] values =
                new SplittableRandom(1).ints(polynomial.atoms().size(), 2, 100).toArray();
        AtomPolynomial image = polynomial.specialise(atom, k -> values[k]);
        return image.degree(atom) == polynomial.degree(atom)
                && factors(image).powers().values().stream()
                                .mapToInt(Integer::intValue)
                                .sum()
                        == 1;
    }

    private static List<AtomPolynomial> byRings(AtomPolynomial polynomial) {
        return IntStream.range(0, TRIES)
                .mapToObj(rotation -> attempt(polynomial, rotation))
                .filter(factors -> factors.stream()
                        .reduce(AtomPolynomial::multiply)
                        .filter(polynomial::equals)
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> new UndecidedException(
                        "a polynomial of " + polynomial.size() + " terms could not be factored"));
    }

    private static List<AtomPolynomial> attempt(AtomPolynomial polynomial, int rotation) {
        try {
            return polynomial.factorsByRings(rotation);
        } catch (RuntimeException faultInRings) {
            return List.of();
        }
    }
}
