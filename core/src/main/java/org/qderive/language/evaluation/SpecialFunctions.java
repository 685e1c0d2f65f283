package org.qderive.language.evaluation;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Special functions of real numbers, in balls. Each but Lambert's is a hypergeometric series, whose rest is bounded by a geometric one. */
record SpecialFunctions(NumericDomain domain) {
    private static final int TERM_LIMIT = 1_000_000;

    /** The count n, if a number is −n. */
    private Optional<BigInteger> negatedCount(Numeric x) {
        return domain.rational(x)
                .filter(value -> value.isInteger() && value.signum() <= 0)
                .map(value -> value.numerator().negate());
    }

    private Numeric largest(Numeric x) {
        return ComplexBall.of(domain.real(x).largest());
    }

    /** The series with the ratio x·Π(a + k)/Π(b + k), for at least as many b as a. */
    private Numeric series(List<Numeric> upper, List<Numeric> lower, Numeric x) {
        boolean ends = upper.stream().anyMatch(a -> negatedCount(a).isPresent());
        Numeric term = ends || domain.isZero(x) ? domain.one() : domain.one().enclose(domain.precision());
        Numeric sum = domain.zero();
        Numeric greatest = term;
        for (int k = 0; !domain.isZero(term); k++) {
            if (k > TERM_LIMIT) {
                throw new TooLargeException(
                        "a hypergeometric series needs more than the limit of " + TERM_LIMIT + " terms");
            }
            Numeric index = domain.of(k);
            if (domain.isNegligible(term, greatest)) {
                Optional<Numeric> rest = ratioFrom(upper, lower, x, index)
                        .map(ratio -> domain.subtract(domain.one(), ratio))
                        .filter(spare -> domain.sign(spare) == Sign.POSITIVE);
                if (rest.isPresent() && domain.isNegligible(domain.divide(term, rest.get()), greatest)) {
                    return domain.widen(sum, domain.divide(term, rest.get()));
                }
            }
            sum = domain.add(sum, term);
            greatest = domain.real(greatest).magnitude() < domain.real(term).magnitude() ? term : greatest;
            Numeric above = upper.stream().map(a -> domain.add(a, index)).reduce(x, domain::multiply);
            term = domain.isZero(above)
                    ? above
                    : domain.divide(
                            domain.multiply(term, above),
                            lower.stream().map(b -> domain.add(b, index)).reduce(domain.one(), domain::multiply));
        }
        return sum;
    }

    /** A bound on every ratio from an index on. A quotient (k + |a|)/(k + b) moves steadily towards 1. */
    private Optional<Numeric> ratioFrom(List<Numeric> upper, List<Numeric> lower, Numeric x, Numeric index) {
        Numeric bound = largest(x);
        for (int i = 0; i < lower.size(); i++) {
            Numeric below = domain.add(lower.get(i), index);
            if (domain.sign(below) != Sign.POSITIVE) {
                return Optional.empty();
            }
            bound = domain.multiply(
                    bound,
                    i < upper.size()
                            ? domain.max(domain.one(), domain.divide(domain.add(largest(upper.get(i)), index), below))
                            : domain.divide(domain.one(), below));
        }
        return Optional.of(bound);
    }

    /** ₁F₁(a; b; x). Kummer's transformation spares a negative argument its cancellation. */
    Numeric kummer(Numeric a, Numeric b, Numeric x) {
        return domain.real(x).sign() == Sign.NEGATIVE
                        && negatedCount(a).isEmpty()
                        && negatedCount(b).isEmpty()
                ? domain.multiply(domain.exp(x), kummer(domain.subtract(b, a), b, domain.negate(x)))
                : series(List.of(a), List.of(b, domain.one()), x);
    }

    /** ₂F₁(a, b; c; x) for x ≤ 1: by Pfaff's transformation below 0, and by Gauss's sum at 1. */
    Numeric gauss(Numeric a, Numeric b, Numeric c, Numeric x) {
        Numeric spare = domain.subtract(domain.one(), x);
        if (negatedCount(a).isPresent()
                || negatedCount(b).isPresent()
                || negatedCount(c).isPresent()) {
            return series(List.of(a, b), List.of(c, domain.one()), x);
        }
        Numeric excess = domain.subtract(c, domain.add(a, b));
        if (domain.isZero(spare) && domain.sign(excess) == Sign.POSITIVE) {
            return domain.multiply(
                    domain.divide(inverseGamma(domain.subtract(c, a)), inverseGamma(c)),
                    domain.divide(inverseGamma(domain.subtract(c, b)), inverseGamma(excess)));
        }
        return domain.select(
                spare,
                Sign.POSITIVE,
                () -> domain.real(x).sign() == Sign.NEGATIVE
                        ? domain.divide(
                                gauss(a, domain.subtract(c, b), c, domain.negate(domain.divide(x, spare))),
                                domain.power(spare, a))
                        : series(List.of(a, b), List.of(c, domain.one()), x),
                () -> {
                    throw new PoleException("hyp2f1 has no real value at " + domain.describe(x)
                            + ". Its last argument must be below 1");
                });
    }

    private Numeric inverseGamma(Numeric x) {
        return negatedCount(x).isPresent()
                ? domain.zero()
                : domain.divide(
                        domain.one(), domain.function(Operator.FACTORIAL, List.of(domain.subtract(x, domain.one()))));
    }

    /** The modified Bessel function of the first kind. */
    Numeric bessel(Numeric order, Numeric x) {
        Numeric nu = negatedCount(order).isPresent() ? domain.negate(order) : order;
        Numeric half = domain.multiply(x, Rational.HALF);
        Numeric next = domain.add(nu, domain.one());
        return domain.multiply(
                domain.multiply(domain.power(half, nu), inverseGamma(next)),
                series(List.of(), List.of(next, domain.one()), domain.multiply(half, half)));
    }

    /** Γ(x + 1). For s from ½ to 5/2, Γ(s) is the integral up to N, which is a series, and a rest below 2·N²·e^(−N). */
    Numeric factorial(Numeric x) {
        BigInteger shift = domain.real(x).midpoint().lower().floor();
        int steps = domain.count(Rational.of(shift.abs()), "factorial");
        Numeric s = domain.add(domain.subtract(x, Rational.of(shift)), domain.one());
        if (domain.sign(domain.multiply(domain.subtract(s, Rational.HALF), domain.subtract(Rational.of(5, 2), s)))
                != Sign.POSITIVE) {
            throw new ImpreciseException("bound the argument of factorial");
        }
        Numeric cut = domain.of(domain.precision() + 16L);
        Numeric fall = domain.exp(domain.negate(cut));
        Numeric value = domain.widen(
                domain.multiply(
                        domain.multiply(fall, domain.divide(domain.power(cut, s), s)),
                        series(List.of(), List.of(domain.add(s, domain.one())), cut)),
                domain.multiply(fall, domain.multiply(domain.of(2), domain.pow(cut, 2))));
        for (int k = 0; k < steps; k++) {
            value = shift.signum() > 0
                    ? domain.multiply(value, domain.add(s, domain.of(k)))
                    : domain.divide(value, domain.subtract(s, domain.of(k + 1L)));
        }
        return value;
    }

    /** The w ≥ −1 with w·e^w = x. Newton's method guesses it, and the signs on either side prove it. */
    Numeric lambert(Numeric x) {
        if (domain.isZero(x)) {
            return x;
        }
        if (domain.sign(domain.add(x, domain.exp(domain.of(-1)))) == Sign.NEGATIVE) {
            throw new PoleException("lambertw needs an argument from -1/e up, not " + domain.describe(x));
        }
        UnaryOperator<Numeric> excess = w -> domain.subtract(domain.multiply(w, domain.exp(w)), x);
        Numeric w = domain.real(x).magnitude() < 3 ? x : domain.function(Operator.LOG, List.of(x));
        // From the right of the root the iterates of a convex function fall steadily.
        for (int round = 0; round < domain.precision(); round++) {
            Numeric centre = ComplexBall.of(domain.real(w).midpoint());
            Numeric step = domain.divide(
                    excess.apply(centre), domain.multiply(domain.exp(centre), domain.add(centre, domain.one())));
            w = domain.subtract(centre, step);
            if (domain.real(step).containsZero() || domain.isNegligible(step, centre)) {
                Numeric margin = domain.multiply(largest(step), domain.of(4));
                Numeric low = domain.subtract(centre, margin);
                if (domain.sign(domain.add(low, domain.one())) == Sign.POSITIVE
                        && domain.sign(excess.apply(low)) == Sign.NEGATIVE
                        && domain.sign(excess.apply(domain.add(centre, margin))) == Sign.POSITIVE) {
                    return domain.widen(centre, margin);
                }
                break;
            }
        }
        throw new ImpreciseException("enclose lambertw");
    }
}
