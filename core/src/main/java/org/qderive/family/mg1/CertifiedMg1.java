package org.qderive.family.mg1;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** An M/G/1 queue in balls. */
public final class CertifiedMg1 extends Mg1<Numeric> {
    /** The levels squared times the bits to the power 1.5, at which the recurrence takes about a minute. */
    private static final double WORK_LIMIT = 4e12;

    private final IntFunction<Evaluator<Numeric>> names;
    private final NumericDomain domain;
    private Departures<Numeric> finest;
    private int finestBits;

    /** @param names for any precision, an evaluator of the model's names */
    public CertifiedMg1(Mg1Model<?> model, IntFunction<Evaluator<Numeric>> names, int precision) {
        super(chain(model, names, precision));
        this.names = names;
        domain = new NumericDomain(precision);
        finest = departures();
        finestBits = precision;
    }

    private static Departures<Numeric> chain(Mg1Model<?> model, IntFunction<Evaluator<Numeric>> names, int precision) {
        return new Departures<>(model, names.apply(precision), value -> value.enclose(precision));
    }

    /** The tails of the arrivals are right only to within 2^−precision, so a small probability needs that many more bits. */
    @Override
    protected Numeric refined(int level, Function<Departures<Numeric>, Numeric> value) {
        while (true) {
            Ball result = domain.real(value.apply(finest));
            if (result.accuracy() >= domain.precision() * 7 / 8) {
                return ComplexBall.of(result);
            }
            finestBits = result.containsZero() ? 2 * finestBits : finestBits + domain.precision() - result.accuracy();
            if ((double) level * level * Math.pow(finestBits, 1.5) > WORK_LIMIT
                    || finestBits > 64 * (domain.precision() + 16 * level)) {
                throw new TooLargeException("level " + level + " needs more than " + finestBits
                        + " bits, which is past the limit on the work. Ask for a lower level");
            }
            finest = chain(departures().model(), names, finestBits);
        }
    }

    @Override
    protected Numeric inClosedForm(Numeric customers, boolean orMore) {
        throw new BadInputException("a level must be an exact whole number");
    }

    /** The reciprocal of the root above 1 of A(z) = z. A is convex, so below the root it is less than z and above it greater. */
    @Override
    protected Numeric geometricRate() {
        Evaluator<Numeric> evaluator = names.apply(domain.precision());
        List<Expr> rates = departures()
                .model()
                .service()
                .rates()
                .orElseThrow(() -> new UndecidedException(
                        "it is not known where the transform of the service time converges, so the decay rate is not"));
        Optional<Rational> pole = rates.stream()
                .map(rate -> Rational.ONE.add(Rational.required(
                        domain.divide(evaluator.value(rate), departures().rate()), "the decay rate")))
                .min(Comparator.naturalOrder());
        Rational low = Rational.ONE;
        Rational high = pole.orElse(Rational.of(2));
        for (; pole.isEmpty() && domain.sign(excess(high).get(0)) != Sign.POSITIVE; high = high.add(high)) {
            low = high;
        }
        while (high.subtract(low).multiply(Rational.of(1L << 40)).compareTo(low.subtract(Rational.ONE)) > 0) {
            Rational middle = low.add(high).multiply(Rational.HALF);
            Sign sign = domain.sign(excess(middle).get(0));
            if (sign == Sign.UNKNOWN || sign == Sign.ZERO) {
                return polished(middle);
            }
            low = sign == Sign.NEGATIVE ? middle : low;
            high = sign == Sign.NEGATIVE ? high : middle;
        }
        return polished(low);
    }

    /** A(z) − z and its derivative. */
    private List<Numeric> excess(Numeric z) {
        return Jets.coefficients(domain, 2, jets -> {
            Jet<Numeric> near = jets.line(z.enclose(domain.precision()), domain.one());
            return jets.subtract(departures().arrivals(jets, near), near);
        });
    }

    /** Newton's method, and then a change of sign above 1 as the proof. */
    private Numeric polished(Rational guess) {
        Numeric root = guess;
        for (int bits = 16; bits < 4 * domain.precision(); bits *= 2) {
            List<Numeric> value = excess(root);
            root = domain.subtract(root, domain.divide(value.get(0), value.get(1)))
                    .enclose(domain.precision())
                    .midpoint();
        }
        Numeric radius = domain.multiply(
                domain.subtract(root, domain.one()), Rational.of(2).pow(-domain.precision() * 7 / 8));
        if (domain.sign(radius) != Sign.POSITIVE
                || domain.sign(excess(domain.subtract(root, radius)).get(0)) != Sign.NEGATIVE
                || domain.sign(excess(domain.add(root, radius)).get(0)) != Sign.POSITIVE) {
            throw new ImpreciseException("enclose the decay rate");
        }
        return domain.divide(domain.one(), domain.widen(root, radius));
    }
}
