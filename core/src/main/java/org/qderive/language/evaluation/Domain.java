package org.qderive.language.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Field;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** A field in which the whole expression language can be evaluated. */
public interface Domain<T> extends Field<T> {
    /** The value of a name that has been given none. */
    T symbol(String name);

    /** As {@link #symbol}, for a name that counts something, from 1 up. */
    default T count(String name) {
        return symbol(name);
    }

    /** What is proved of the sign. */
    Sign sign(T value);

    /** The value as a fraction, if it is plainly one. */
    Optional<Rational> rational(T value);

    /** Whether the value is an integer, whatever the symbols are. */
    default boolean isWhole(T value) {
        return rational(value).filter(Rational::isInteger).isPresent();
    }

    /** Whether the value is real, and a quotient of polynomials in the symbols, in numbers and in functions of which nothing is known. */
    default boolean canBeRate(T value) {
        return rational(value).isPresent();
    }

    T power(T base, T exponent);

    /** One of the functions that have no cases and bind no name, such as exp or hyp1f1. */
    T function(Operator function, List<T> arguments);

    /** {@code yes} where the value has the wanted sign and {@code no} elsewhere, when {@link #sign} cannot tell. */
    T undecided(T value, Sign wanted, Supplier<T> yes, Supplier<T> no);

    /** A sum or product whose bounds are not both numbers. No upper bound means infinity. */
    T series(Operator operator, UnaryOperator<T> term, T from, Optional<T> to);

    /** An infinite sum, which is defined only where it converges. */
    default T sumWhereConvergent(UnaryOperator<T> term, T from) {
        return series(Operator.SUM, term, from, Optional.empty());
    }

    /** A function of a value, taken case by case if the value is one by cases. */
    default T byCases(T value, UnaryOperator<T> function) {
        return function.apply(value);
    }

    /** A division by what the model shows never to be zero, such as a sum of weights, though its formula may not show it. */
    default T divideByNonZero(T dividend, T divisor) {
        return divide(dividend, divisor);
    }

    /** A division that an expression asks for, which is then defined only where the divisor is not zero. */
    default T quotient(T dividend, T divisor) {
        return divide(dividend, divisor);
    }

    /** |value|², unless the value depends on symbols. */
    Optional<T> squaredModulus(T value);

    /** Whether the value can have this sign. If that depends on symbols, it is a condition on them from now on. */
    default boolean assume(T value, Sign wanted) {
        return !isZero(select(value, wanted, this::one, this::zero));
    }

    /** As {@link #assume}, for a condition that only says where the expression at hand is defined. */
    default boolean definedWhere(T value, Sign wanted) {
        return assume(value, wanted);
    }

    /** The value as a message should show it. */
    String describe(T value);

    /** Evaluates {@code yes} if the value has the wanted sign, and {@code no} if not. */
    default T select(T value, Sign wanted, Supplier<T> yes, Supplier<T> no) {
        Sign sign = sign(value);
        return sign.implies(wanted) ? yes.get() : sign.excludes(wanted) ? no.get() : undecided(value, wanted, yes, no);
    }

    default T max(T a, T b) {
        T excess = subtract(a, b);
        return sign(excess).implies(Sign.NON_POSITIVE) ? b : select(excess, Sign.NON_NEGATIVE, () -> a, () -> b);
    }

    default T min(T a, T b) {
        return negate(max(negate(a), negate(b)));
    }

    default T abs(T value) {
        return max(value, negate(value));
    }
}
