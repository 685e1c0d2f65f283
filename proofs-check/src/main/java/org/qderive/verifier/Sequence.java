package org.qderive.verifier;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.qderive.language.germ.ExponentialPolynomial;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * A function of the whole number m that is a sum of terms p(m)·b^m with positive bases b, in exact fractions.
 *
 * @param terms each polynomial under its base
 */
record Sequence(NavigableMap<Rational, Polynomial<Rational>> terms) {
    private static final RationalField FRACTIONS = RationalField.RATIONALS;
    private static final int SIZE_LIMIT = 2000;

    /** So many values are looked at one by one, before the differences must show the rest. */
    private static final int SINGLE_VALUES = 200;

    static Sequence of(ExponentialPolynomial<Numeric> written) {
        Rejection.unless(
                written.terms().stream()
                        .allMatch(term -> term.base() instanceof Rational base
                                && base.signum() > 0
                                && term.factor().coefficients().stream().allMatch(Rational.class::isInstance)),
                "a rate is not made of fractions and their powers");
        return sum(written.terms().stream()
                .map(term -> Map.entry((Rational) term.base(), term.factor().map(FRACTIONS, Rational.class::cast))));
    }

    static Sequence constant(Rational value) {
        return sum(Stream.of(Map.entry(Rational.ONE, Polynomial.constant(FRACTIONS, value))));
    }

    private static Sequence sum(Stream<Map.Entry<Rational, Polynomial<Rational>>> parts) {
        NavigableMap<Rational, Polynomial<Rational>> terms = new TreeMap<>();
        parts.forEach(part -> terms.merge(part.getKey(), part.getValue(), Polynomial::add));
        terms.values().removeIf(Polynomial::isZero);
        Rejection.unless(
                terms.values().stream().mapToInt(factor -> factor.degree() + 1).sum() <= SIZE_LIMIT,
                "the rates have more than " + SIZE_LIMIT + " terms in the level");
        return new Sequence(terms);
    }

    Sequence plus(Sequence other) {
        return sum(Stream.concat(terms.entrySet().stream(), other.terms.entrySet().stream()));
    }

    Sequence times(Sequence other) {
        return sum(terms.entrySet().stream()
                .flatMap(a -> other.terms.entrySet().stream()
                        .map(b -> Map.entry(
                                a.getKey().multiply(b.getKey()), a.getValue().multiply(b.getValue())))));
    }

    Sequence times(Rational factor) {
        return times(constant(factor));
    }

    /** f(m + 1) − b·f(m) for the least base b, which lowers the degree of that base's polynomial. */
    private Sequence difference() {
        Polynomial<Rational> next = Polynomial.vanishingAt(FRACTIONS, Rational.of(-1));
        return sum(terms.entrySet().stream()
                .map(term -> Map.entry(
                        term.getKey(),
                        term.getValue()
                                .compose(next)
                                .scale(term.getKey())
                                .subtract(term.getValue().scale(terms.firstKey())))));
    }

    private Sign signAt(BigInteger m, Intervals field) {
        return field.sum(terms.entrySet().stream()
                        .map(term -> field.multiply(
                                field.of(term.getValue().at(Rational.of(m))), field.pow(field.of(term.getKey()), m)))
                        .toList())
                .sign();
    }

    /**
     * Whether f(m) > 0 for every m from one on. If the difference is never negative then f(m + 1) ≥ b·f(m), so the sign at the
     * start carries on by induction; and the difference is a shorter sequence of the same kind.
     */
    boolean isPositiveFrom(BigInteger first, Intervals field) {
        List<Sequence> differences = Stream.iterate(this, sequence -> !sequence.terms.isEmpty(), Sequence::difference)
                .toList();
        return Stream.iterate(first, BigInteger.ONE::add)
                .limit(SINGLE_VALUES)
                .takeWhile(m -> signAt(m, field) == Sign.POSITIVE)
                .anyMatch(m -> differences.stream()
                        .allMatch(sequence -> sequence.signAt(m, field).implies(Sign.NON_NEGATIVE)));
    }
}
