package org.qderive.language.germ;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Encloses sums of t(k)·weight(k) from an index on, where the ratio t(k + 1)/t(k) and the weight are germs. */
public final class Tails {
    private static final int TERM_LIMIT = 2_000_000;

    private final NumericDomain domain;
    private final Germs<Numeric> germs;
    private final Germ<Numeric> ratio;
    private final Germ<Numeric> weight;
    private long index;
    private Numeric term;
    private Numeric sum = Rational.ZERO;

    private Tails(NumericDomain domain, long start, Numeric first, Germ<Numeric> ratio, Germ<Numeric> weight) {
        this.domain = domain;
        this.ratio = ratio;
        this.weight = weight;
        germs = new Germs<>(domain);
        index = start;
        term = first.enclose(domain.precision());
    }

    /**
     * The sum, which must be known to converge.
     *
     * @param first t(start); the ratio and the weight hold from there on
     */
    public static Numeric from(
            NumericDomain domain, long start, Numeric first, Germ<Numeric> ratio, Germ<Numeric> weight) {
        Tails tails = new Tails(domain, start, first, ratio, weight);
        if (domain.isZero(first) || tails.germs.isZero(weight)) {
            return domain.zero();
        }
        return ratio.constant()
                .flatMap(x -> weight.polynomial().map(polynomial -> tails.geometric(x, polynomial)))
                .orElseGet(tails::termByTerm);
    }

    /** The sum over j of p(start + j)·x^j is that over i of Δ^i p(start)·x^i/(1 − x)^(i + 1). */
    private Numeric geometric(Numeric x, Polynomial<Numeric> polynomial) {
        Numeric spare = domain.subtract(domain.one(), x);
        Numeric factor = domain.divide(term, spare);
        Polynomial<Numeric> next = Polynomial.vanishingAt(domain, domain.of(-1));
        Polynomial<Numeric> difference = polynomial;
        for (int i = 0; i <= polynomial.degree(); i++) {
            sum = domain.add(sum, domain.multiply(factor, difference.at(domain.of(index))));
            factor = domain.divide(domain.multiply(factor, x), spare);
            difference = difference.compose(next).subtract(difference);
        }
        return sum;
    }

    private Numeric current() {
        return domain.multiply(term, weight.at(BigInteger.valueOf(index)));
    }

    private void step() {
        sum = domain.add(sum, current());
        term = domain.multiply(term, ratio.at(BigInteger.valueOf(index++)));
    }

    private void stepTo(BigInteger end) {
        if (end.subtract(BigInteger.valueOf(index)).compareTo(BigInteger.valueOf(TERM_LIMIT)) > 0) {
            throw tooSlow();
        }
        while (index < end.longValue()) {
            step();
        }
    }

    private static TooLargeException tooSlow() {
        return new TooLargeException(
                "a series converges too slowly: it needs more than the limit of " + TERM_LIMIT + " terms");
    }

    private Numeric termByTerm() {
        Germ<Numeric> whole = germs.divide(germs.multiply(ratio, weight.next()), weight);
        Numeric limit = germs.isZero(whole)
                ? domain.zero()
                : germs.limit(whole)
                        .map(value -> domain.max(value, domain.negate(value)))
                        .orElseThrow(Tails::unbounded);
        if (germs.limit(whole).equals(Optional.of(Rational.ONE))) {
            return byFactorialSeries(whole);
        }
        Numeric bound = domain.multiply(domain.add(domain.one(), limit), Rational.HALF);
        boolean falls = domain.sign(domain.subtract(domain.one(), bound)) == Sign.POSITIVE
                && Stream.of(whole, germs.negate(whole))
                        .allMatch(signed -> germs.sign(germs.subtract(germs.constant(bound), signed)) == Sign.POSITIVE);
        stepTo(germs.from().filter(from -> falls).orElseThrow(Tails::unbounded));
        if (domain.real(domain.subtract(domain.one(), limit)).approximate() * TERM_LIMIT < domain.precision()) {
            throw tooSlow();
        }
        for (int count = 0; count < TERM_LIMIT; count++, step()) {
            Numeric rest = domain.divide(current(), domain.subtract(domain.one(), bound));
            if (domain.isNegligible(rest, sum)) {
                return domain.widen(sum, rest);
            }
        }
        throw tooSlow();
    }

    private static UndecidedException unbounded() {
        return new UndecidedException("no bound was found on the rest of an infinite sum");
    }

    /**
     * For terms u(k) that fall like a power, with the ratio A/B. The differences of k·u(k)/(k)_j, where (k)_j is the rising
     * factorial, are u(k)·E(k)/(B(k)·(k)_{j+1}) with E = k·((k + j)·B − (k + 1)·A). Taking multiples of them away, for j = 0, 1, …,
     * leaves u(k)·R(k)/(B(k)·(k)_j) with R of the degree of B, which soon is a negligible share of each term.
     */
    private Numeric byFactorialSeries(Germ<Numeric> whole) {
        Polynomial<Numeric> below =
                whole.below().polynomial().orElseThrow(Tails::unbounded).monic();
        Polynomial<Numeric> above =
                whole.above().polynomial().orElseThrow(Tails::unbounded).monic();
        int degree = below.degree();
        Polynomial<Numeric> least =
                Polynomial.constant(domain, domain.of(2)).shift(degree).subtract(absolute(below));
        boolean positive = germs.sign(whole) == Sign.POSITIVE && germs.sign(Germ.of(least)) == Sign.POSITIVE;
        stepTo(germs.from()
                .filter(from -> positive)
                .orElseThrow(Tails::unbounded)
                .shiftLeft(2)
                .max(BigInteger.valueOf(index))
                .add(BigInteger.valueOf(domain.precision())));
        NumericDomain fine = new NumericDomain(2 * domain.precision());
        Numeric start = fine.of(index);
        Polynomial<Numeric> rest = below.map(fine, c -> c.enclose(fine.precision()));
        Numeric rising = Rational.ONE.enclose(fine.precision());
        Numeric total = fine.zero();
        Numeric share = fine.one();
        for (int j = 0; j < index && !domain.isNegligible(share, fine.one()); j++) {
            Polynomial<Numeric> factor = Polynomial.vanishingAt(fine, fine.of(-j));
            Polynomial<Numeric> difference = factor.multiply(below)
                    .subtract(Polynomial.vanishingAt(fine, fine.of(-1)).multiply(above))
                    .shift(1);
            Numeric multiple = fine.divide(rest.coefficient(degree), difference.coefficient(degree + 1));
            total = fine.add(total, fine.divide(fine.multiply(multiple, start), rising));
            Polynomial<Numeric> next =
                    rest.multiply(factor).subtract(difference.map(fine, c -> fine.multiply(c, multiple)));
            rest = Polynomial.of(fine, Vectors.of(degree + 1, next::coefficient));
            rising = fine.multiply(rising, factor.at(start));
            share = fine.divide(absolute(rest).at(start), fine.multiply(least.at(start), rising));
        }
        return domain.add(sum, domain.divide(domain.multiply(current(), total), domain.widen(domain.one(), share)));
    }

    private Polynomial<Numeric> absolute(Polynomial<Numeric> polynomial) {
        return polynomial.map(
                domain,
                c -> c instanceof Rational exact
                        ? exact.abs()
                        : ComplexBall.of(domain.real(c).largest()));
    }
}
