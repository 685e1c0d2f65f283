package org.qderive.family.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedOccupation;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.markov.Uniformization;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.roots.Adjugate;
import org.qderive.math.roots.Eigenvalues;
import org.qderive.model.times.CertifiedTransient;

/** Solves a finite chain whose rates are numbers, in balls of one precision. */
public final class CertifiedChain implements ChainMethods<Numeric> {
    private static final int EIGENVALUE_STATES = 200;

    /** With more states, not even one squaring of the matrix is within the limit of {@link Uniformization}. */
    private static final int SQUARED_STATES = 500;

    private record Start(int state, Numeric time) {}

    private final Rates<Numeric> rates;
    private final int precision;
    private final Supplier<List<IntFunction<ComplexBall>>> eigenvalues;
    private final Map<Start, List<Numeric>> distributions = new HashMap<>();

    public CertifiedChain(Rates<Numeric> rates, int precision) {
        this(rates, precision, new Lazy<>(() -> eigenvaluesOf(rates)));
    }

    private CertifiedChain(Rates<Numeric> rates, int precision, Supplier<List<IntFunction<ComplexBall>>> eigenvalues) {
        this.rates = rates;
        this.precision = precision;
        this.eigenvalues = eigenvalues;
    }

    /** This solver at another precision. The two share the isolation of the eigenvalues. */
    public CertifiedChain at(int bits) {
        return new CertifiedChain(rates, bits, eigenvalues);
    }

    private static List<IntFunction<ComplexBall>> eigenvaluesOf(Rates<Numeric> rates) {
        if (rates.size() > EIGENVALUE_STATES) {
            throw new TooLargeException("eigenvalues are found for up to the limit of " + EIGENVALUE_STATES
                    + " states, but this chain has " + rates.size());
        }
        return Eigenvalues.of(Adjugate.of(
                        Eigenvalues.pencil(rates.generator()
                                .map(RationalField.RATIONALS, rate -> Rational.required(rate, "the eigenvalues"))),
                        List.of())
                .determinant());
    }

    @Override
    public List<Numeric> times(Sojourn<Numeric> stay) {
        return CertifiedOccupation.times(stay, precision);
    }

    @Override
    public int anchor(Rates<Numeric> chain) {
        return CertifiedOccupation.anchor(chain);
    }

    @Override
    public Numeric transition(int from, int to, Numeric time) {
        try {
            return distributions
                    .computeIfAbsent(
                            new Start(from, time), start -> new Uniformization(rates, precision).row(from, time))
                    .get(to);
        } catch (TooLargeException tooLarge) {
            return stepped(from, to, time, false).orElseThrow(() -> tooLarge);
        }
    }

    /** One entry of a large chain, by steps in fixed point. They reach further than balls, but give no whole row, and their error is absolute. */
    private Optional<Numeric> stepped(int from, int to, Numeric time, boolean discrete) {
        if (rates.size() <= SQUARED_STATES) {
            return Optional.empty();
        }
        return Optional.of(
                rates.classes().reachableFrom(List.of(from)).get(to)
                        ? new CertifiedTransient(new NumericDomain(precision))
                                .transition(rates, from, to, time, discrete)
                        : Rational.ZERO);
    }

    @Override
    public Numeric eigenvalue(int index) {
        return eigenvalues.get().get(index).apply(precision);
    }

    @Override
    public Numeric steps(int from, int to, Numeric count) {
        try {
            return new Uniformization(rates, precision)
                    .after(
                            Vectors.unit(rates.field(), rates.size(), from),
                            Rational.required(count, "a number of steps").numerator())
                    .get(to);
        } catch (TooLargeException tooLarge) {
            return stepped(from, to, count, true).orElseThrow(() -> tooLarge);
        }
    }
}
