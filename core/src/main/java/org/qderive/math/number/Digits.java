package org.qderive.math.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A real number in decimal: a figure that is wrong by less than one unit in its last place, and two bounds that hold
 * the true value between them. The bounds carry two more digits than the figure.
 */
public record Digits(String decimal, String lower, String upper) {
    public static final Digits ZERO = new Digits("0", "0", "0");

    private static final int GUARD = 2;
    private static final BigInteger GUARD_SCALE = BigInteger.TEN.pow(GUARD);

    public static Digits of(Rational value, int digits) {
        if (value.signum() == 0) {
            return ZERO;
        }
        BigDecimal figure = value.round(new MathContext(digits, RoundingMode.HALF_EVEN));
        BigDecimal padded = figure.setScale(figure.scale() + digits - figure.precision());
        return new Digits(
                format(padded),
                format(value.round(new MathContext(digits + GUARD, RoundingMode.FLOOR))),
                format(value.round(new MathContext(digits + GUARD, RoundingMode.CEILING))));
    }

    /**
     * The digits that all points of a ball share.
     *
     * @throws ImpreciseException if the ball is too wide to fix so many significant digits
     */
    public static Digits of(Ball value, int digits) {
        if (value.isZero()) {
            return ZERO;
        }
        int needed = Precision.ofDigits(digits + GUARD + 4);
        if (value.accuracy() < needed) {
            throw new ImpreciseException(
                    value.containsZero() ? "tell the value from zero" : "fix " + digits + " digits of the value");
        }
        int precision = needed + 32;
        BigInteger least = BigInteger.TEN.pow(digits + GUARD - 1);
        long power = (long) Math.floor(value.magnitude() * Math.log10(2)) + 2 - digits - GUARD + 1;
        Ball scaled = value.multiply(Ball.of(10).pow(BigInteger.valueOf(-power), precision), precision);
        while (scaled.abs().upper().floor().compareTo(least) < 0) {
            scaled = scaled.multiply(Ball.of(10), precision);
            power--;
        }
        BigInteger figure = scaled.midpoint()
                .lower()
                .divide(Rational.of(GUARD_SCALE))
                .add(Rational.HALF)
                .floor();
        int carry = figure.abs().toString().length() - digits;
        return new Digits(
                format(figure.divide(BigInteger.TEN.pow(carry)), power + GUARD + carry),
                format(scaled.lower().floor(), power),
                format(scaled.upper().ceiling(), power));
    }

    /** A complex number, as in {@code 0.31 - 0.095i}. */
    public static String join(Digits real, Optional<Digits> imaginary) {
        return real.decimal
                + imaginary
                        .map(Digits::decimal)
                        .map(part -> (part.startsWith("-") ? " - " + part.substring(1) : " + " + part) + "i")
                        .orElse("");
    }

    public static String format(BigDecimal value) {
        return value.signum() == 0 ? "0" : format(value.unscaledValue(), -value.scale());
    }

    /** Writes significand × 10^power, so that every digit shown is a significant one. */
    private static String format(BigInteger significand, long power) {
        String sign = significand.signum() < 0 ? "-" : "";
        String digits = significand.abs().toString();
        long point = digits.length() + power;
        if (power > 0 || point < -4) {
            return sign + digits.charAt(0) + (digits.length() > 1 ? "." + digits.substring(1) : "") + "e" + (point - 1);
        }
        if (point <= 0) {
            return sign + "0." + "0".repeat((int) -point) + digits;
        }
        return sign + digits.substring(0, (int) point) + (power == 0 ? "" : "." + digits.substring((int) point));
    }
}
