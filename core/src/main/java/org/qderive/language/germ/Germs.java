package org.qderive.language.germ;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Germs as a domain. It keeps the level from which all that it has been asked to decide is as it said. */
public final class Germs<T> implements Domain<Germ<T>> {
    private static final int THRESHOLD_BITS = 48;

    /** Powers b^m are compared exactly, so the search for the level at which one takes over ends earlier. */
    private static final int EXPONENTIAL_THRESHOLD_BITS = 16;

    private final Domain<T> base;
    private Optional<BigInteger> from = Optional.of(BigInteger.ZERO);

    public Germs(Domain<T> base) {
        this.base = base;
    }

    /** The level from which every decision so far holds. Empty if there is one, but no number was found for it. */
    public Optional<BigInteger> from() {
        return from;
    }

    /** The level itself. */
    public Germ<T> level() {
        return Germ.of(Polynomial.vanishingAt(base, base.zero()));
    }

    public Germ<T> constant(T value) {
        return Germ.of(Polynomial.constant(base, value));
    }

    @Override
    public Germ<T> of(Rational value) {
        return constant(base.of(value));
    }

    @Override
    public Germ<T> symbol(String name) {
        return constant(base.symbol(name));
    }

    @Override
    public Germ<T> add(Germ<T> a, Germ<T> b) {
        return a.below().equals(b.below())
                ? Germ.quotient(a.above().add(b.above()), a.below())
                : Germ.quotient(
                        a.above().multiply(b.below()).add(b.above().multiply(a.below())),
                        a.below().multiply(b.below()));
    }

    @Override
    public Germ<T> negate(Germ<T> a) {
        return new Germ<>(a.above().scale(base.of(-1)), a.below());
    }

    @Override
    public Germ<T> multiply(Germ<T> a, Germ<T> b) {
        return Germ.quotient(a.above().multiply(b.above()), a.below().multiply(b.below()));
    }

    @Override
    public Germ<T> divide(Germ<T> a, Germ<T> b) {
        if (isZero(b)) {
            throw Numbers.divisionByZero();
        }
        if (b.constant().isEmpty() && sign(b.above()) == Sign.UNKNOWN) {
            from = Optional.empty();
        }
        return Germ.quotient(a.above().multiply(b.below()), a.below().multiply(b.above()));
    }

    @Override
    public boolean isZero(Germ<T> a) {
        return a.above().isZero();
    }

    @Override
    public boolean isNonZero(Germ<T> a) {
        return sign(a).implies(Sign.NON_ZERO);
    }

    @Override
    public long pivotWeight(Germ<T> a) {
        return 0;
    }

    @Override
    public Optional<Rational> rational(Germ<T> value) {
        return value.constant().flatMap(base::rational);
    }

    @Override
    public Sign sign(Germ<T> value) {
        return value.constant()
                .map(base::sign)
                .orElseGet(() -> sign(value.above()).times(sign(value.below())));
    }

    /** The leading behaviour of a function that is not zero, if it can be told which terms lead. */
    public Optional<Growth<T>> growth(Germ<T> value) {
        return leading(value.above())
                .flatMap(above -> leading(value.below())
                        .map(below -> new Growth<>(
                                base.divide(
                                        above.factor().leading(), below.factor().leading()),
                                base.divide(above.base(), below.base()),
                                above.factor().degree() - below.factor().degree(),
                                base.subtract(correction(above.factor()), correction(below.factor())))));
    }

    /** The limit at high levels, if it is proved to be finite. */
    public Optional<T> limit(Germ<T> value) {
        return isZero(value)
                ? value.constant()
                : growth(value).flatMap(growth -> {
                    Sign fall = base.sign(base.subtract(base.one(), growth.base()));
                    return fall == Sign.POSITIVE || (fall == Sign.ZERO && growth.degree() < 0)
                            ? Optional.of(base.zero())
                            : Optional.of(growth.coefficient())
                                    .filter(limit -> fall == Sign.ZERO && growth.degree() == 0);
                });
    }

    private T correction(Polynomial<T> factor) {
        return base.divide(factor.coefficient(factor.degree() - 1), factor.leading());
    }

    /** A polynomial c·m^d that is above the function's absolute value, if the function grows no faster. */
    public Optional<Polynomial<T>> majorant(Germ<T> value) {
        if (isZero(value)) {
            return value.polynomial();
        }
        return growth(value)
                .map(growth -> Polynomial.constant(
                                base,
                                base.multiply(
                                        base.of(2), base.max(growth.coefficient(), base.negate(growth.coefficient()))))
                        .shift(Math.max(0, growth.degree())))
                .filter(bound -> sign(subtract(Germ.of(bound), value)) == Sign.POSITIVE
                        && sign(add(Germ.of(bound), value)) == Sign.POSITIVE);
    }

    private Optional<ExponentialPolynomial.Term<T>> leading(ExponentialPolynomial<T> sum) {
        return sum.terms().stream()
                .filter(term -> sum.terms().stream()
                        .allMatch(other -> other.equals(term)
                                || base.sign(base.subtract(term.base(), other.base())) == Sign.POSITIVE))
                .findFirst();
    }

    /** The sign of the leading term, and a search by doubling and halving for a level from which it prevails. */
    private Sign sign(ExponentialPolynomial<T> sum) {
        ExponentialPolynomial.Term<T> lead = leading(sum).orElse(null);
        Sign sign = lead == null ? Sign.UNKNOWN : base.sign(lead.factor().leading());
        if (lead == null || (sign != Sign.POSITIVE && sign != Sign.NEGATIVE)) {
            return Sign.UNKNOWN;
        }
        Predicate<BigInteger> prevails = level -> prevails(lead, sign, sum, level);
        from = from.flatMap(known -> {
            BigInteger low = known;
            BigInteger high = known;
            for (; !prevails.test(high); high = high.shiftLeft(1).add(BigInteger.ONE)) {
                if (high.bitLength() >= (sum.terms().size() > 1 ? EXPONENTIAL_THRESHOLD_BITS : THRESHOLD_BITS)) {
                    return Optional.empty();
                }
                low = high.add(BigInteger.ONE);
            }
            while (low.compareTo(high) < 0) {
                BigInteger middle = low.add(high).shiftRight(1);
                boolean holds = prevails.test(middle);
                high = holds ? middle : high;
                low = holds ? low : middle.add(BigInteger.ONE);
            }
            return Optional.of(high);
        });
        return sign;
    }

    /**
     * Yes proves that the leading term outweighs the others from a level M on. Its polynomial never falls there if its
     * Taylor coefficients at M have one sign, and another term of degree d and base b grows at a rate of at most e^(d/M)·b ≤ (M/(M − 1))^d·b. That holds between the whole levels too.
     */
    private boolean prevails(
            ExponentialPolynomial.Term<T> lead, Sign sign, ExponentialPolynomial<T> sum, BigInteger level) {
        T start = base.of(Rational.of(level));
        Polynomial<T> taylor = lead.factor()
                .scale(base.of(sign == Sign.POSITIVE ? 1 : -1))
                .compose(Polynomial.vanishingAt(base, base.negate(start)));
        T margin = taylor.coefficient(0);
        for (ExponentialPolynomial.Term<T> other : sum.terms()) {
            if (!other.equals(lead)) {
                T ratio = base.divide(other.base(), lead.base());
                if (level.compareTo(BigInteger.ONE) <= 0
                        || base.sign(base.subtract(
                                        base.one(),
                                        base.multiply(
                                                ratio,
                                                base.pow(
                                                        base.divide(start, base.subtract(start, base.one())),
                                                        other.factor().degree()))))
                                != Sign.POSITIVE) {
                    return false;
                }
                T size = other.factor()
                        .map(base, c -> base.max(c, base.negate(c)))
                        .at(start);
                margin = base.subtract(margin, base.multiply(size, base.pow(ratio, level)));
            }
        }
        return base.sign(margin) == Sign.POSITIVE
                && taylor.coefficients().stream().allMatch(c -> base.sign(c).implies(Sign.NON_NEGATIVE));
    }

    @Override
    public Germ<T> power(Germ<T> value, Germ<T> exponent) {
        Optional<T> constant = value.constant();
        if (constant.isPresent() && exponent.constant().isPresent()) {
            return constant(base.power(constant.get(), exponent.constant().get()));
        }
        Optional<BigInteger> whole =
                rational(exponent).filter(Rational::isInteger).map(Rational::numerator);
        if (whole.isPresent()) {
            return whole.get().signum() < 0
                    ? divide(one(), pow(value, whole.get().negate()))
                    : pow(value, whole.get());
        }
        if (isZero(value) && sign(exponent) == Sign.POSITIVE) {
            return value;
        }
        T positive =
                constant.filter(number -> base.sign(number) == Sign.POSITIVE).orElseThrow(() -> unknown("this power"));
        return exponential(exponent, power -> base.power(positive, power));
    }

    private Germ<T> exponential(Germ<T> exponent, UnaryOperator<T> raise) {
        Polynomial<T> linear = exponent.polynomial()
                .filter(polynomial -> polynomial.degree() <= 1)
                .orElseThrow(() -> unknown("an exponent that is not linear"));
        return new Germ<>(
                ExponentialPolynomial.of(
                        base,
                        List.of(new ExponentialPolynomial.Term<>(
                                raise.apply(linear.coefficient(1)),
                                Polynomial.constant(base, raise.apply(linear.coefficient(0)))))),
                one().below());
    }

    @Override
    public Germ<T> function(Operator function, List<Germ<T>> arguments) {
        List<T> constants = arguments.stream()
                .flatMap(argument -> argument.constant().stream())
                .toList();
        if (constants.size() == arguments.size()) {
            return constant(base.function(function, constants));
        }
        if (function == Operator.EXP) {
            return exponential(arguments.get(0), power -> base.function(function, List.of(power)));
        }
        return Optional.of(function)
                .filter(Operator.BINOMIAL::equals)
                .flatMap(binomial -> rational(arguments.get(1)))
                .map(k -> NumericDomain.binomial(
                        this, arguments.get(0), new NumericDomain(64).count(k, "the second argument of binomial")))
                .orElseThrow(() -> unknown(function.spelling()));
    }

    @Override
    public Germ<T> undecided(Germ<T> value, Sign wanted, Supplier<Germ<T>> yes, Supplier<Germ<T>> no) {
        Function<Germ<T>, T> settled = germ -> germ.constant()
                .orElseThrow(() ->
                        new UndecidedException("the outcome of a comparison at high levels depends on the symbols"));
        return constant(base.undecided(
                settled.apply(value), wanted, () -> settled.apply(yes.get()), () -> settled.apply(no.get())));
    }

    @Override
    public Germ<T> series(Operator operator, UnaryOperator<Germ<T>> term, Germ<T> first, Optional<Germ<T>> last) {
        throw unknown("a " + operator.spelling() + " with such bounds");
    }

    @Override
    public Optional<Germ<T>> squaredModulus(Germ<T> value) {
        return Optional.empty();
    }

    @Override
    public String describe(Germ<T> value) {
        return value.constant().map(base::describe).orElse("a function of the level");
    }

    private static UndecidedException unknown(String what) {
        return new UndecidedException(
                "the behaviour of " + what + " at high levels is not known to qderive, which can follow"
                        + " quotients of polynomials and of powers such as 2^m, with min, max and if");
    }
}
