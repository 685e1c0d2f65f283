package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Work;

/**
 * Rows of P(t) = e^(−Λt)·Σ (B·t)^k/k!, where B = Q + Λ·I has no negative entry (Jensen 1953). Nothing cancels, so small
 * probabilities keep their digits. For a long horizon the series is summed for a short time, and the result is squared.
 */
public final class Uniformization {
    /** How far below 1 Λt is brought before the series is summed as a matrix, in bits. */
    private static final int SHORTENING = 10;

    private static final double OPERATION_LIMIT = 1e8;

    private final Rates<Numeric> rates;
    private final Rational fastest;
    private final int precision;

    public Uniformization(Rates<Numeric> rates, int precision) {
        this.rates = rates;
        this.precision = precision;
        fastest = IntStream.range(0, rates.size())
                .mapToObj(rates::leaving)
                .map(Uniformization::above)
                .reduce(Rational.ZERO, Rational::max);
    }

    /** A fraction that is not below a rate. */
    public static Rational above(Numeric rate) {
        return rate instanceof Rational exact
                ? exact
                : rate.enclose(64).re().round(32).upper().multiply(Rational.of(65, 64));
    }

    /** The distribution of a chain in discrete time after some steps, by squaring. */
    public List<Numeric> after(List<Numeric> start, BigInteger steps) {
        Numbers domain = new Numbers(precision + steps.bitLength());
        double stepping = steps.doubleValue() * (rates.count() + rates.size());
        double squaring = Math.pow(rates.size(), 3) * steps.bitLength();
        if (Math.min(stepping, squaring) > OPERATION_LIMIT || steps.bitLength() > 4096) {
            throw new TooLargeException("so many steps of " + rates.size() + " states take more than the limit of "
                    + (long) (OPERATION_LIMIT / 1e6) + " million operations. Ask for fewer");
        }
        Rates<Numeric> moves = rates.map(domain, rate -> rate.enclose(domain.precision()));
        List<Numeric> stays = Vectors.of(
                rates.size(),
                i -> domain.subtract(Rational.ONE, rates.leaving(i)).enclose(domain.precision()));
        if (squaring < stepping) {
            return Matrix.of(domain, rates.size(), rates.size(), (i, j) -> i == j ? stays.get(i) : moves.get(i, j))
                    .powerOnLeft(start, steps);
        }
        List<Numeric> distribution = start;
        for (long step = 0; step < steps.longValue(); step++) {
            Work.checkpoint();
            List<Numeric> before = distribution;
            distribution = Vectors.add(
                    domain,
                    moves.inflow(distribution),
                    Vectors.of(distribution.size(), i -> domain.multiply(before.get(i), stays.get(i))));
        }
        return distribution;
    }

    /** The distribution at a time that is not negative, for a start in one state. */
    public List<Numeric> row(int from, Numeric time) {
        Numbers rough = new Numbers(precision);
        Ball jumps = rough.real(rough.multiply(fastest, time));
        if (jumps.isZero()) {
            return Vectors.unit(rough, rates.size(), from);
        }
        long squarings = Math.max(0, jumps.magnitude() + SHORTENING);
        double mean = jumps.approximate();
        double stepping =
                (mean + Math.sqrt(2 * mean * precision) + precision / 4.0) * (rates.count() + 2.0 * rates.size());
        double squaring = Math.pow(rates.size(), 3) * squarings / 3
                + precision / (double) SHORTENING * rates.size() * (rates.count() + 2.0 * rates.size());
        if (Math.min(stepping, squaring) > OPERATION_LIMIT || squarings > 4096) {
            throw new TooLargeException("P(t) for " + rates.size()
                    + " states and this horizon takes more than the limit of " + (long) (OPERATION_LIMIT / 1e6)
                    + " million operations. Ask for a shorter time or fewer digits");
        }
        Numbers domain = new Numbers(precision + (int) squarings);
        if (stepping < squaring) {
            return new Series(domain, time).row(from);
        }
        Series brief = new Series(domain, domain.divide(time, Rational.of(BigInteger.ONE.shiftLeft((int) squarings))));
        return Matrix.ofRows(domain, Vectors.of(rates.size(), brief::row))
                .powerOnLeft(Vectors.unit(domain, rates.size(), from), BigInteger.ONE.shiftLeft((int) squarings));
    }

    /** The series for one time. */
    private final class Series {
        private final Numbers domain;
        private final Numeric mean;
        private final Numeric none;
        private final Rates<Numeric> moves;
        private final List<Numeric> stays;
        private final Classes classes = rates.classes();

        Series(Numbers domain, Numeric time) {
            this.domain = domain;
            Numeric span = time.enclose(domain.precision());
            mean = domain.multiply(fastest, span);
            none = domain.exp(domain.negate(mean));
            moves = rates.map(domain, rate -> domain.divide(rate, fastest).enclose(domain.precision()));
            stays = Vectors.of(
                    rates.size(),
                    i -> domain.subtract(Rational.ONE, domain.divide(rates.leaving(i), fastest))
                            .enclose(domain.precision()));
        }

        /** From k on, each Poisson weight is at most Λt/k times the one before, which bounds the rest of the series. */
        List<Numeric> row(int from) {
            List<Numeric> distribution = Vectors.unit(domain, rates.size(), from);
            Numeric weight = none;
            List<Numeric> sum = Vectors.scale(domain, distribution, weight);
            Work.report("summing the series of P(t)");
            for (long k = 1; ; k++) {
                Numeric spare = domain.subtract(domain.of(k), mean);
                if (domain.sign(spare) == Sign.POSITIVE && domain.real(weight).magnitude() < -domain.precision()) {
                    Numeric rest = domain.divide(domain.multiply(weight, mean), spare);
                    BitSet reachable = classes.reachableFrom(List.of(from));
                    List<Numeric> partial = sum;
                    return Vectors.of(
                            sum.size(), j -> reachable.get(j) ? domain.widen(partial.get(j), rest) : domain.zero());
                }
                List<Numeric> before = distribution;
                distribution = Vectors.add(
                        domain,
                        moves.inflow(distribution),
                        Vectors.of(distribution.size(), i -> domain.multiply(before.get(i), stays.get(i))));
                weight = domain.divide(domain.multiply(weight, mean), domain.of(k));
                sum = Vectors.add(domain, sum, Vectors.scale(domain, distribution, weight));
            }
        }
    }
}
