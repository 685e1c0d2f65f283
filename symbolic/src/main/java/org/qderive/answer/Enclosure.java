package org.qderive.answer;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Digits;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.study.Question;
import org.qderive.study.Study;

/**
 * The proved digits of a number.
 *
 * <p>Balls are made narrower until the digits hold. No ball can show that a number is zero, so when two rounds fail the
 * exact form is consulted: it may prove a part zero, and it may be free of the cancellation that held the balls back.
 *
 * @param exact the number itself, if it turned out to be a fraction
 */
public record Enclosure(Optional<Rational> exact, Digits real, Optional<Digits> imaginary) {
    private static final int GUARD_BITS = 96;

    static Enclosure of(
            IntFunction<Numeric> balls,
            Supplier<Optional<Formula>> formula,
            Question question,
            Study study,
            int digits) {
        int start = firstPrecision(study, digits);
        IntFunction<Enclosure> direct = bits -> of(balls.apply(bits), digits);
        try {
            return Precision.raise(start, 2 * start, direct);
        } catch (UndecidedException stubborn) {
            int limit = study.planner()
                            .effort(question.expression())
                            .affordableBits()
                            .applyAsInt(start)
                    + 8 * Math.min(1 << 16, literalBits(question.expression()) + study.longestRate());
            FormulaField field = study.field();
            Formula value = formula.get().orElse(null);
            if (value == null) {
                return Precision.raise(2 * start, limit, direct);
            }
            if (field.relations().proveZero(value).isPresent()) {
                return of(Rational.ZERO, digits);
            }
            Optional<Formula> conjugate = field.relations().conjugate(value);
            boolean real = field.isReal(value);
            boolean imaginary = !real
                    && conjugate
                            .flatMap(other -> field.relations().proveZero(field.add(value, other)))
                            .isPresent();
            return Precision.raise(start, limit, bits -> {
                try {
                    return of(cleared(new Valuation(Map.of(), bits).of(value), imaginary, real), digits);
                } catch (ImpreciseException cancellation) {
                    try {
                        return of(cleared(balls.apply(bits), imaginary, real), digits);
                    } catch (UndecidedException onlyTheFormulaWillDo) {
                        throw cancellation;
                    }
                }
            });
        }
    }

    /** The bits of the first attempt at so many digits. */
    public static int firstPrecision(Study study, int digits) {
        return Precision.ofDigits(digits)
                + GUARD_BITS
                + study.planner().effort().guardBits();
    }

    /** The digits, with the imaginary part if there is one. */
    public String decimal() {
        return Digits.join(real, imaginary);
    }

    /** The number itself, if it is a fraction that reads better than its digits. */
    public Optional<Rational> shortFraction() {
        return exact.filter(value -> value.bitLength() <= 20);
    }

    /** A short fraction as it is, and anything else by its digits. */
    @Override
    public String toString() {
        return shortFraction()
                .map(Rational::toString)
                .orElseGet(() -> exact.isPresent() && real.lower().equals(real.upper())
                        ? Digits.format(new BigDecimal(real.lower()).stripTrailingZeros())
                        : decimal());
    }

    /** The sign of a real number; for any other, only that it is not zero. */
    public Sign sign() {
        return imaginary.isPresent()
                ? Sign.NON_ZERO
                : real.equals(Digits.ZERO) ? Sign.ZERO : real.decimal().startsWith("-") ? Sign.NEGATIVE : Sign.POSITIVE;
    }

    /** A ball with the parts that are proved zero set to zero. */
    private static Numeric cleared(Numeric value, boolean noRealPart, boolean noImaginaryPart) {
        return value instanceof ComplexBall ball
                ? new ComplexBall(noRealPart ? Ball.ZERO : ball.re(), noImaginaryPart ? Ball.ZERO : ball.im())
                : value;
    }

    private static Enclosure of(Numeric value, int digits) {
        if (value instanceof ComplexBall ball && !ball.isZero()) {
            return new Enclosure(
                    Optional.empty(),
                    Digits.of(ball.re(), digits),
                    ball.isReal() ? Optional.empty() : Optional.of(Digits.of(ball.im(), digits)));
        }
        Rational exact = value instanceof Rational fraction ? fraction : Rational.ZERO;
        return new Enclosure(Optional.of(exact), Digits.of(exact, digits), Optional.empty());
    }

    private static int literalBits(Expr expression) {
        return expression
                .nodes()
                .mapToInt(node ->
                        node instanceof Expr.Literal literal ? literal.value().bitLength() : 0)
                .max()
                .orElse(0);
    }
}
