package org.qderive.model.prism;

import java.util.List;
import java.util.Map;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/**
 * What the PRISM language asks of a value, beyond its type.
 *
 * @param context the conditions under which the value is worked out at all
 * @param comparison of the value, on the left
 */
record Requirement(Text place, List<Expr> context, Expr comparison, Fault fault) {
    /** What is wrong if a requirement fails. In its message {@code {}} stands for the value, and the state if there is one. */
    enum Fault {
        TOTAL("the probabilities of this command sum to {}, but they must sum to 1."
                + " Write a third as 1/3, and the last one as 1 minus the rest"),
        RATE("this probability or rate is {}, but it must be zero or more. Give the command a narrower guard"),
        RANGE("this move takes a variable out of its range, to {}. Give it a guard, or widen the range"),
        DIVISOR("the divisor is {}. Exclude that with a guard or with ? :"),
        LOGARITHM("log takes positive numbers, but here it gets {}. Exclude that with a guard or with ? :"),
        ROOT("a negative number has no real power with the exponent {}. Exclude that with a guard or with ? :"),
        EXPONENT("a power of ints takes no negative exponent, but this one has {}."
                + " For a fraction make the base a double, as in 2.0^n"),
        MODULUS("mod takes a positive divisor, but here it gets {}. For any other write i - n*floor(i/n)");

        private final String message;

        Fault(String message) {
            this.message = message;
        }

        String message() {
            return message;
        }

        /** Whether rules have a value for an operation with this fault, so that nothing else would show it. */
        boolean isSilent() {
            return this == ROOT || this == EXPONENT || this == MODULUS;
        }
    }

    /** This requirement, but only where another condition holds too. */
    Requirement where(Expr condition) {
        List<Expr> parts = condition.is(Operator.AND) ? condition.operands() : List.of(condition);
        return new Requirement(place, Vectors.concat(parts, context), comparison, fault);
    }

    /** Whether the requirement is met for certain, given the values of some variables. */
    boolean isMet(Constants constants, Map<String, Long> state) {
        return constants.proves(comparison, state)
                || context.stream().anyMatch(condition -> constants.proves(Truths.not(condition), state));
    }

    /** Fails if the requirement is broken for certain, given the values of some variables. */
    void check(Constants constants, Map<String, Long> state) {
        if (constants.proves(Truths.not(comparison), state)
                && context.stream().allMatch(condition -> constants.proves(condition, state))) {
            throw failure(constants, state);
        }
    }

    /** The error where some variables have these values. */
    BadInputException failure(Constants constants, Map<String, Long> state) {
        List<String> values = Vectors.map(List.copyOf(state.keySet()), name -> name + " = " + state.get(name));
        String value = constants.describe(comparison.operand(0), state).orElse("a value that cannot be foreseen");
        String where = values.isEmpty() ? "" : " where " + String.join(", ", values);
        return place.error(fault.message.replace("{}", value + where));
    }
}
