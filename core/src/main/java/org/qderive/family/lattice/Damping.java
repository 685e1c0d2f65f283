package org.qderive.family.lattice;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/**
 * A rate as a product of two: its factors that are exponential in the variables, such as 1/2^n, and the rest.
 *
 * @param exponential a product of positive constants, each to a power that is affine in the variables
 */
public record Damping(Expr exponential, Expr rest) {
    private static final Expr ONE = Expr.of(1);

    /** The two parts, if a rate has such a factor. */
    public static Optional<Damping> of(Expr rate, Collection<String> variables) {
        return Optional.of(split(rate, variables)).filter(parts -> !parts.exponential.equals(ONE));
    }

    private static Damping split(Expr rate, Collection<String> variables) {
        if (isExponential(rate, variables)) {
            return new Damping(rate, ONE);
        }
        if (!rate.is(Operator.MULTIPLY) && !rate.is(Operator.DIVIDE)) {
            return new Damping(ONE, rate);
        }
        Operator operator = ((Expr.Operation) rate).operator();
        List<Damping> parts = Vectors.map(rate.operands(), factor -> split(factor, variables));
        List<Expr> powers = Vectors.map(parts, Damping::exponential);
        return powers.stream().allMatch(ONE::equals)
                ? new Damping(ONE, rate)
                : new Damping(
                        new Expr.Operation(operator, powers),
                        new Expr.Operation(operator, Vectors.map(parts, Damping::rest)));
    }

    private static boolean isExponential(Expr factor, Collection<String> variables) {
        Predicate<Expr> varies = part -> !Collections.disjoint(part.freeNames(), variables);
        return varies.test(factor)
                && (factor.is(Operator.EXP) || (factor.is(Operator.POWER) && !varies.test(factor.operand(0))));
    }

    /**
     * Checks that the bases are positive and the exponents affine.
     *
     * @throws UndecidedException if not
     */
    <T> void check(Collection<String> variables, Evaluator<T> constants) {
        for (Expr power : exponential
                .nodes()
                .filter(node -> isExponential(node, variables))
                .toList()) {
            Expr exponent = power.operand(power.is(Operator.EXP) ? 0 : 1);
            Shape<T> shape = Shape.of(new Piece(0, Polyhedron.ALL, exponent, Optional.empty()), variables, constants);
            boolean positive = power.is(Operator.EXP)
                    || constants.domain().sign(constants.value(power.operand(0))) == Sign.POSITIVE;
            if (!positive || !shape.isPolynomial() || shape.above().degree() > 1) {
                throw new UndecidedException(
                        Text.quote(ExprPrinter.print(power))
                                + " is no positive constant to a power that is linear in the variables. Bound the variables, or give the sizes values");
            }
        }
    }
}
