package org.qderive.model.quantity;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Sign;

/** A condition that compares the number of customers with something else. */
public record Comparison(Expr bound, boolean below, boolean equal, boolean above) {
    public static Optional<Comparison> of(Expr condition, String count) {
        return Stream.of(0, 1)
                .filter(k -> condition.isComparison()
                        && condition.operand(k).equals(Expr.name(count))
                        && !condition.operand(1 - k).freeNames().contains(count))
                .findFirst()
                .map(side -> {
                    Sign wanted = ((Expr.Operation) condition).operator().sign();
                    Sign more = side == 0 ? Sign.POSITIVE : Sign.NEGATIVE;
                    return new Comparison(
                            condition.operand(1 - side),
                            more.negate().implies(wanted),
                            Sign.ZERO.implies(wanted),
                            more.implies(wanted));
                });
    }

    /** Its probability, from that of one number and that of a number or more, if the bound is a whole number from 0 up. */
    public <T> Optional<T> probability(Evaluator<T> names, UnaryOperator<T> exactly, UnaryOperator<T> atLeast) {
        Domain<T> domain = names.domain();
        return Optional.of(names.value(bound))
                .filter(level -> domain.isWhole(level) && domain.sign(level).implies(Sign.NON_NEGATIVE))
                .map(level -> {
                    T chance = below == above
                            ? exactly.apply(level)
                            : atLeast.apply(above == equal ? level : domain.add(level, domain.one()));
                    return below ? domain.subtract(domain.one(), chance) : chance;
                });
    }
}
