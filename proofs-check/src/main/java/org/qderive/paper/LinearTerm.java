package org.qderive.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/**
 * One term of an expression that is linear in some of its nodes.
 *
 * @param node empty for the term that has none
 */
record LinearTerm(Expr factor, Optional<Expr> node) {
    private static final Expr ONE = Expr.of(1);

    /** The terms, if no node is multiplied by another or stands inside a function. */
    static Optional<List<LinearTerm>> of(Expr expression, Predicate<Expr> isNode) {
        List<LinearTerm> terms = new ArrayList<>();
        return collect(expression, UnaryOperator.identity(), isNode, terms) ? Optional.of(terms) : Optional.empty();
    }

    private static boolean collect(
            Expr expression, UnaryOperator<Expr> scale, Predicate<Expr> isNode, List<LinearTerm> terms) {
        List<Expr> operands = expression.operands();
        List<Integer> varying = IntStream.range(0, operands.size())
                .filter(k -> operands.get(k).nodes().anyMatch(isNode))
                .boxed()
                .toList();
        if (isNode.test(expression) || varying.isEmpty()) {
            return terms.add(
                    isNode.test(expression)
                            ? new LinearTerm(scale.apply(ONE), Optional.of(expression))
                            : new LinearTerm(scale.apply(expression), Optional.empty()));
        }
        if (expression.is(Operator.ADD)) {
            return operands.stream().allMatch(term -> collect(term, scale, isNode, terms));
        }
        if (expression.is(Operator.IF)) {
            return !varying.contains(0)
                    && collect(
                            operands.get(1),
                            inner -> scale.apply(Expr.of(Operator.IF, operands.get(0), inner, Expr.of(0))),
                            isNode,
                            terms)
                    && collect(
                            operands.get(2),
                            inner -> scale.apply(Expr.of(Operator.IF, operands.get(0), Expr.of(0), inner)),
                            isNode,
                            terms);
        }
        int place = varying.get(0);
        return varying.size() == 1
                && (expression.is(Operator.MULTIPLY)
                        || expression.is(Operator.NEGATE)
                        || (expression.is(Operator.DIVIDE) && place == 0))
                && collect(
                        operands.get(place),
                        inner -> {
                            List<Expr> changed = Vectors.of(operands.size(), k -> k == place ? inner : operands.get(k));
                            return scale.apply(
                                    expression.is(Operator.MULTIPLY)
                                            ? product(changed)
                                            : new Expr.Operation(((Expr.Operation) expression).operator(), changed));
                        },
                        isNode,
                        terms);
    }

    /** A product without its factors 1. */
    static Expr product(List<Expr> factors) {
        return Expr.product(
                factors.stream().filter(factor -> !factor.equals(ONE)).toList());
    }
}
