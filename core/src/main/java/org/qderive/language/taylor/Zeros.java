package org.qderive.language.taylor;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.ExponentialPolynomial;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.math.roots.IntegerPolynomial;
import org.qderive.math.roots.SquareFree;
import org.qderive.math.roots.SturmSequence;

/** The zeros of an expression in an open interval: by Sturm's theorem if it is a quotient of polynomials, and else by bisection in balls. */
public final class Zeros {
    private static final int PIECE_LIMIT = 4000;

    private final Expr term;
    private final String variable;
    private final Evaluator<Numeric> constants;
    private final NumericDomain domain;
    private final Set<Numeric> known = new HashSet<>();
    private int pieces;

    public Zeros(Expr term, String variable, Evaluator<Numeric> constants, int precision) {
        this.term = term;
        this.variable = variable;
        this.constants = constants;
        domain = new NumericDomain(precision);
    }

    /**
     * The one zero between two bounds.
     *
     * @throws UndefinedException if there is none, or several
     */
    public Numeric only(Numeric from, Numeric to) {
        List<Numeric> found = all(from, to);
        if (found.size() != 1) {
            throw new UndefinedException(Text.quote(ExprPrinter.print(term)) + " has "
                    + (found.isEmpty() ? "no zero" : found.size() + " zeros") + " strictly between "
                    + domain.describe(from) + " and " + domain.describe(to)
                    + ", but zero(…) needs exactly one. Change the bounds");
        }
        return found.get(0);
    }

    /** All the zeros strictly between two bounds, in order. */
    public List<Numeric> all(Numeric from, Numeric to) {
        return domain.isZero(domain.select(domain.subtract(to, from), Sign.POSITIVE, domain::one, domain::zero))
                ? List.of()
                : bySturm(from, to).orElseGet(() -> byBisection(from, to));
    }

    private boolean isRational(Expr part) {
        return !part.freeNames().contains(variable)
                || part instanceof Expr.Variable
                || (Stream.of(Operator.ADD, Operator.NEGATE, Operator.MULTIPLY, Operator.DIVIDE)
                                .anyMatch(part::is)
                        && part.operands().stream().allMatch(this::isRational))
                || (part.is(Operator.POWER)
                        && isRational(part.operand(0))
                        && !part.operand(1).freeNames().contains(variable)
                        && domain.isWhole(constants.value(part.operand(1))));
    }

    private Optional<List<Numeric>> bySturm(Numeric from, Numeric to) {
        if (!(from instanceof Rational low) || !(to instanceof Rational high) || !isRational(term)) {
            return Optional.empty();
        }
        Germs<Numeric> germs = new Germs<>(domain);
        Germ<Numeric> quotient = new Evaluator<>(
                        germs,
                        name -> germs.constant(constants.value(Expr.name(name))),
                        (call, inner) -> germs.constant(constants.value(call)))
                .with(variable, germs.level())
                .value(term);
        if (germs.isZero(quotient)) {
            throw new UndefinedException(
                    Text.quote(ExprPrinter.print(term)) + " is zero everywhere, but zero(…) needs exactly one zero");
        }
        return exact(quotient.above())
                .flatMap(above -> exact(quotient.below()).map(below -> {
                    IntegerPolynomial simple = SquareFree.partOf(above).polynomial();
                    IntegerPolynomial kept =
                            simple.divideExactly(simple.gcd(below)).orElseThrow();
                    return kept.degree() < 1
                            ? List.of()
                            : Vectors.map(
                                    new SturmSequence(SquareFree.partOf(kept)).isolate(low, high),
                                    root -> root.enclose(domain.precision()));
                }));
    }

    private static Optional<IntegerPolynomial> exact(ExponentialPolynomial<Numeric> sum) {
        return sum.polynomial()
                .filter(polynomial -> polynomial.coefficients().stream().allMatch(Rational.class::isInstance))
                .map(polynomial ->
                        IntegerPolynomial.primitive(polynomial.map(RationalField.RATIONALS, Rational.class::cast)));
    }

    /** Takes it as proved that the term is zero at a point, which no ball could show. */
    public Zeros vanishingAt(Rational point) {
        known.add(point);
        return this;
    }

    private Numeric at(Numeric point) {
        return known.contains(point)
                ? domain.zero()
                : constants.with(variable, point).value(term);
    }

    private Numeric slope(Numeric span) {
        return Jets.coefficients(
                        domain, 2, jets -> jets.value(term, variable, jets.line(span, domain.one()), constants))
                .get(1);
    }

    private Sign sign(Supplier<Numeric> value) {
        try {
            return domain.sign(value.get());
        } catch (ImpreciseException | UndecidedException tooWide) {
            return Sign.UNKNOWN;
        }
    }

    private List<Numeric> byBisection(Numeric from, Numeric to) {
        Numeric half = domain.multiply(domain.subtract(to, from), Rational.HALF);
        Numeric span = domain.widen(domain.add(from, half), half);
        if (sign(() -> at(span)).isStrict()) {
            return List.of();
        }
        Sign ends = sign(() -> at(from)).times(sign(() -> at(to)));
        if (ends != Sign.UNKNOWN && sign(() -> slope(span)).isStrict()) {
            return ends == Sign.NEGATIVE ? List.of(narrowed(span, from, to)) : List.of();
        }
        // A point that is no simple fraction is unlikely to be a zero itself.
        Numeric cut = domain.add(from, domain.multiply(half, Rational.of(1021, 1024)));
        if (++pieces > PIECE_LIMIT
                || domain.isNegligible(half, domain.one())
                || !sign(() -> at(cut)).isStrict()) {
            throw new UndecidedException("the zeros of " + Text.quote(ExprPrinter.print(term))
                    + " could not be told apart near " + domain.describe(cut) + ". Narrow the bounds");
        }
        return Vectors.concat(byBisection(from, cut), byBisection(cut, to));
    }

    /** The one zero of a monotone piece. By the mean value theorem it lies in c − f(c)/f′(X), for any c in a ball X that holds it. */
    private Numeric narrowed(Numeric span, Numeric from, Numeric to) {
        Numeric centre = ComplexBall.of(domain.real(span).midpoint());
        Numeric next = domain.subtract(centre, domain.divide(at(centre), slope(span)));
        if (width(next) < width(span) - 2 && sign(() -> slope(next)).isStrict()) {
            return narrowed(next, next, next);
        }
        Sign side = sign(() -> at(centre)).times(sign(() -> at(from)));
        if (from.equals(to) || !side.isStrict()) {
            return span;
        }
        Numeric low = side == Sign.POSITIVE ? centre : from;
        Numeric high = side == Sign.POSITIVE ? to : centre;
        Numeric half = domain.multiply(domain.subtract(high, low), Rational.HALF);
        return narrowed(domain.widen(domain.add(low, half), half), low, high);
    }

    private long width(Numeric value) {
        Ball ball = domain.real(value);
        return Math.max(
                ball.radius().bitLength() + ball.exponent(), Math.max(ball.magnitude(), 0) - domain.precision());
    }
}
