package org.qderive.language.taylor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** Jets as a domain. Each function's coefficients follow from the differential equation that it satisfies. */
public final class Jets<T> implements Domain<Jet<T>> {
    /** How many orders are computed in excess, so that a quotient such as (1 − e^(−s))/s can cancel its zeros. */
    private static final int SPARE = 4;

    private final Domain<T> base;
    private final int order;

    private final int wanted;
    private final Set<T> divisors = new LinkedHashSet<>();

    private Jets(Domain<T> base, int wanted, int order) {
        this.wanted = wanted;
        this.base = base;
        this.order = order;
    }

    /**
     * The first Taylor coefficients of a function of ε.
     *
     * @throws UndecidedException if it is not shown to have them
     */
    public static <T> List<T> coefficients(Domain<T> base, int count, Function<Jets<T>, Jet<T>> function) {
        for (int spare = SPARE; spare <= 16 * SPARE; spare *= 4) {
            try {
                Jet<T> jet = function.apply(new Jets<>(base, count, count + spare));
                if (jet.order() >= count) {
                    return Vectors.of(count, jet::coefficient);
                }
            } catch (PoleException | UndefinedException noTermsInDivisor) {
                // A divisor that vanishes to a high order looks like 0 until more terms are kept.
                if (spare == 16 * SPARE) {
                    throw noTermsInDivisor;
                }
            }
        }
        throw singular();
    }

    /** The value of an expression in which one name stands for a jet, and the others for what an evaluator makes of them. */
    public Jet<T> value(Expr expression, String name, Jet<T> variable, Evaluator<T> constants) {
        return new Evaluator<>(
                        this, other -> constant(constants.value(Expr.name(other))), new Evaluator.Quantities<>() {
                            @Override
                            public Jet<T> value(Expr.Quantity call, Evaluator<Jet<T>> inner) {
                                if (call.freeNames().stream().anyMatch(inner::binds)) {
                                    throw new UndecidedException(
                                            "a quantity that depends on the variable has no Taylor series here");
                                }
                                return constant(constants.value(call));
                            }

                            @Override
                            public Jet<T> between(
                                    Operator operator,
                                    Expr term,
                                    String unknown,
                                    Jet<T> from,
                                    Jet<T> to,
                                    Evaluator<Jet<T>> inner) {
                                if (operator != Operator.ZERO) {
                                    throw singular();
                                }
                                Evaluator<T> here = constants
                                        .with("#from", from.coefficient(0))
                                        .with("#to", to.coefficient(0));
                                for (String bound : term.freeNames().stream()
                                        .filter(inner::binds)
                                        .toList()) {
                                    here = here.with(
                                            bound, inner.value(Expr.name(bound)).coefficient(0));
                                }
                                T root = here.value(Expr.of(
                                        Operator.ZERO, term, Expr.name(unknown), Expr.name("#from"), Expr.name("#to")));
                                return implicit(
                                        root, x -> inner.with(unknown, x).value(term));
                            }
                        })
                .with(name, variable)
                .value(expression);
    }

    /** The leading coefficients that have been taken not to be zero. Where a symbol makes one so, the series may be another. */
    public List<T> divisors() {
        return List.copyOf(divisors);
    }

    /** The number of coefficients that are asked for in the end. */
    public int wanted() {
        return wanted;
    }

    /** The solution of f(x) = 0 near a simple one for ε = 0: each of its coefficients follows from those before. */
    public Jet<T> implicit(T root, UnaryOperator<Jet<T>> function) {
        T slope = base.subtract(
                function.apply(line(root, base.one())).coefficient(1),
                function.apply(constant(root)).coefficient(1));
        return recurrence(wanted + 1, root, (k, earlier) -> {
                    Jet<T> value = function.apply(new Jet<>(Polynomial.of(base, List.copyOf(earlier)), order));
                    return value.order() <= k ? base.zero() : base.negate(base.divide(value.coefficient(k), slope));
                })
                .upTo(function.apply(constant(root)).order());
    }

    public Jet<T> constant(T value) {
        return line(value, base.zero());
    }

    /** value + slope·ε. */
    public Jet<T> line(T value, T slope) {
        return new Jet<>(Polynomial.of(base, List.of(value, slope)), order);
    }

    private Optional<T> asConstant(Jet<T> jet) {
        return Optional.of(jet.coefficient(0)).filter(value -> jet.terms().degree() < 1 && jet.order() > 0);
    }

    private static UndecidedException singular() {
        return new UndecidedException("a function has no Taylor series where one is needed");
    }

    @Override
    public Jet<T> of(Rational value) {
        return constant(base.of(value));
    }

    @Override
    public Jet<T> symbol(String name) {
        return constant(base.symbol(name));
    }

    @Override
    public Jet<T> add(Jet<T> a, Jet<T> b) {
        return new Jet<>(a.terms().add(b.terms()), Math.min(a.order(), b.order()));
    }

    @Override
    public Jet<T> negate(Jet<T> a) {
        return new Jet<>(a.terms().negate(), a.order());
    }

    @Override
    public Jet<T> multiply(Jet<T> a, Jet<T> b) {
        int known = Math.min(a.order(), b.order());
        return new Jet<>(
                Polynomial.of(
                        base,
                        Vectors.of(
                                Math.max(
                                        0,
                                        Math.min(
                                                known,
                                                a.terms().degree() + b.terms().degree() + 1)),
                                k -> convolution(
                                        a.terms().coefficients(), 0, b.terms().coefficients(), k))),
                known);
    }

    /** The sum of a(j)·b(k − j) over the j from a first one on. */
    private T convolution(List<T> a, int first, List<T> b, int k) {
        int low = Math.max(first, k - b.size() + 1);
        int high = Math.min(k + 1, a.size());
        return low >= high
                ? base.zero()
                : base.dot(a.subList(low, high), Vectors.of(high - low, j -> b.get(k - low - j)));
    }

    /** The jet whose next coefficient follows from those before it. */
    private Jet<T> recurrence(int known, T first, BiFunction<Integer, List<T>, T> next) {
        List<T> coefficients = new ArrayList<>(List.of(first));
        while (coefficients.size() < known) {
            coefficients.add(next.apply(coefficients.size(), coefficients));
        }
        return new Jet<>(Polynomial.of(base, coefficients), known);
    }

    @Override
    public Jet<T> divide(Jet<T> a, Jet<T> b) {
        if (isZero(b) && b.order() == order) {
            throw Numbers.divisionByZero();
        }
        int zeros = b.valuation();
        if (zeros >= Math.min(a.order(), b.order())) {
            return new Jet<>(b.terms(), 0);
        }
        if (a.valuation() < zeros) {
            throw singular();
        }
        Polynomial<T> above = a.terms().shift(-zeros);
        List<T> below = b.terms().shift(-zeros).coefficients();
        divisors.add(below.get(0));
        return recurrence(
                Math.min(a.order(), b.order()) - zeros,
                base.divide(above.coefficient(0), below.get(0)),
                (k, earlier) -> base.divide(
                        base.subtract(above.coefficient(k), convolution(below, 1, earlier, k)), below.get(0)));
    }

    /** A jet without terms is only known to be of the order ε^order, so less is known of its roots. */
    private int orderOfPower(Jet<T> zero, T exponent) {
        return base.isWhole(exponent)
                ? zero.order()
                : base.rational(exponent)
                        .map(power -> power.min(Rational.ONE)
                                .multiply(Rational.of(zero.order()))
                                .floor()
                                .intValue())
                        .orElse(1);
    }

    /** ε times the derivative. */
    private List<T> weighted(Jet<T> jet) {
        return jet.terms().derivative().shift(1).coefficients();
    }

    @Override
    public Jet<T> power(Jet<T> value, Jet<T> exponent) {
        Optional<T> fixed = asConstant(exponent);
        if (fixed.isPresent() && asConstant(value).isPresent()) {
            return constant(base.power(value.coefficient(0), fixed.get()))
                    .upTo(Math.min(exponent.order(), isZero(value) ? orderOfPower(value, fixed.get()) : value.order()));
        }
        Optional<BigInteger> whole =
                rational(exponent).filter(Rational::isInteger).map(Rational::numerator);
        if (whole.isPresent() && (value.valuation() > 0 || whole.get().bitLength() < 3)) {
            return whole.get().signum() < 0
                    ? divide(one(), pow(value, whole.get().negate()))
                    : pow(value, whole.get());
        }
        if (value.valuation() > 0) {
            throw singular();
        }
        if (fixed.isEmpty()) {
            return function(Operator.EXP, List.of(multiply(exponent, function(Operator.LOG, List.of(value)))));
        }
        divisors.add(value.coefficient(0));
        // f·(f^a)′ = a·f′·f^a
        List<T> slopes = Vectors.scale(base, weighted(value), base.add(fixed.get(), base.one()));
        return recurrence(
                value.order(),
                base.power(value.coefficient(0), fixed.get()),
                (k, earlier) -> base.divide(
                        base.subtract(
                                base.divide(convolution(slopes, 1, earlier, k), base.of(k)),
                                convolution(value.terms().coefficients(), 1, earlier, k)),
                        value.coefficient(0)));
    }

    @Override
    public Jet<T> function(Operator function, List<Jet<T>> arguments) {
        if (function == Operator.SQRT && isZero(arguments.get(0))) {
            return power(arguments.get(0), of(Rational.HALF));
        }
        List<T> constants = arguments.stream()
                .flatMap(argument -> asConstant(argument).stream())
                .toList();
        if (constants.size() == arguments.size()) {
            return constant(base.function(function, constants))
                    .upTo(arguments.stream().mapToInt(Jet::order).min().orElseThrow());
        }
        Jet<T> x = arguments.get(0);
        List<T> slopes = weighted(x);
        Supplier<T> first = () -> base.function(function, List.of(x.coefficient(0)));
        return switch (function) {
            case SQRT -> power(x, of(Rational.HALF));
            case EXP ->
                recurrence(
                        x.order(),
                        first.get(),
                        (k, earlier) -> base.divide(convolution(slopes, 1, earlier, k), base.of(k)));
            case LOG -> {
                if (x.valuation() > 0) {
                    throw singular();
                }
                Jet<T> rate = divide(new Jet<>(Polynomial.of(base, slopes), x.order()), x);
                yield recurrence(x.order(), first.get(), (k, earlier) -> base.divide(rate.coefficient(k), base.of(k)));
            }
            case SIN, COS -> wave(x, slopes, function == Operator.SIN);
            default -> throw singular();
        };
    }

    private Jet<T> wave(Jet<T> x, List<T> slopes, boolean sine) {
        List<T> cosines = new ArrayList<>(List.of(base.function(Operator.COS, List.of(x.coefficient(0)))));
        Jet<T> sines = recurrence(x.order(), base.function(Operator.SIN, List.of(x.coefficient(0))), (k, earlier) -> {
            cosines.add(base.divide(convolution(slopes, 1, earlier, k), base.of(-k)));
            return base.divide(convolution(slopes, 1, cosines, k), base.of(k));
        });
        return sine ? sines : new Jet<>(Polynomial.of(base, cosines), x.order());
    }

    @Override
    public boolean isZero(Jet<T> a) {
        return a.terms().isZero();
    }

    @Override
    public boolean isNonZero(Jet<T> a) {
        return base.isNonZero(a.coefficient(0));
    }

    @Override
    public long pivotWeight(Jet<T> a) {
        return 0;
    }

    /** The sign near the point. */
    @Override
    public Sign sign(Jet<T> value) {
        Sign sign = base.sign(value.coefficient(0));
        return sign == Sign.POSITIVE
                        || sign == Sign.NEGATIVE
                        || asConstant(value).isPresent()
                ? sign
                : Sign.UNKNOWN;
    }

    @Override
    public Optional<Rational> rational(Jet<T> value) {
        return asConstant(value).flatMap(base::rational);
    }

    @Override
    public Jet<T> undecided(Jet<T> value, Sign wanted, Supplier<Jet<T>> yes, Supplier<Jet<T>> no) {
        throw singular();
    }

    @Override
    public Jet<T> series(Operator operator, UnaryOperator<Jet<T>> term, Jet<T> from, Optional<Jet<T>> to) {
        throw singular();
    }

    @Override
    public Optional<Jet<T>> squaredModulus(Jet<T> value) {
        return Optional.empty();
    }

    @Override
    public String describe(Jet<T> value) {
        return base.describe(value.coefficient(0));
    }
}
