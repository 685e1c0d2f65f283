package org.qderive.formula;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.qderive.algebra.Vectors;
import org.qderive.failure.UndecidedException;

/**
 * Factors polynomials over the integers.
 *
 * <p>Most polynomials here are irreducible or split by their contents, and two quick tests settle those. Only the rest
 * go to the multivariate method of Rings, which now and then fails on a valid input. So its answer is multiplied back,
 * and it gets further tries with the variables in another order.
 */
final class Factoriser {
    private static final int TRIES = 6;

    private Factoriser() {}

    static Multinomial.Factors factors(Multinomial polynomial) {
        Multinomial.Factors obvious = polynomial.obviousFactors();
        Map<Multinomial, Integer> powers = new LinkedHashMap<>();
        obvious.powers()
                .forEach((part, power) -> split(part).forEach(factor -> powers.merge(factor, power, Integer::sum)));
        return new Multinomial.Factors(obvious.unit(), powers);
    }

    /** The irreducible factors of a primitive polynomial with a positive leading coefficient. */
    private static List<Multinomial> split(Multinomial polynomial) {
        Atom simplest = polynomial.atoms().stream()
                .min(Comparator.comparingInt(polynomial::degree))
                .orElseThrow();
        Multinomial content = content(polynomial, simplest);
        if (!content.isOne()) {
            return Vectors.concat(split(content), split(polynomial.divideExactly(content)));
        }
        return polynomial.degree(simplest) == 1 || hasIrreducibleImage(polynomial, simplest)
                ? List.of(polynomial)
                : byRings(polynomial);
    }

    private static Multinomial content(Multinomial polynomial, Atom atom) {
        return polynomial.coefficients(atom).stream()
                .filter(coefficient -> !coefficient.isZero())
                .sorted(Comparator.comparingInt(Multinomial::size))
                .reduce((common, next) -> common.positive().isOne() ? common : common.gcd(next))
                .orElseThrow()
                .positive();
    }

    /** A factorisation of a polynomial without content would survive any substitution that keeps the degree. */
    private static boolean hasIrreducibleImage(Multinomial polynomial, Atom atom) {
        if (polynomial.atoms().size() == 1) {
            return false;
        }
        int[] values =
                new SplittableRandom(1).ints(polynomial.atoms().size(), 2, 100).toArray();
        Multinomial image = polynomial.specialise(atom, k -> values[k]);
        return image.degree(atom) == polynomial.degree(atom)
                && image.factorsByRings(0).size() == 1;
    }

    private static List<Multinomial> byRings(Multinomial polynomial) {
        return IntStream.range(0, TRIES)
                .mapToObj(rotation -> attempt(polynomial, rotation))
                .filter(factors -> factors.stream()
                        .reduce(Multinomial::multiply)
                        .filter(polynomial::equals)
                        .isPresent())
                .findFirst()
                .orElseThrow(() -> new UndecidedException(
                        "a polynomial of " + polynomial.size() + " terms could not be factored"));
    }

    private static List<Multinomial> attempt(Multinomial polynomial, int rotation) {
        try {
            return polynomial.factorsByRings(rotation);
        } catch (RuntimeException faultInRings) {
            return List.of();
        }
    }
}
