package org.qderive.paper;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.paper.reading.FormulaReader;
import org.qderive.paper.reading.Mention;

/** The small changes by which a misprint is undone: one sign, one index or one exponent. */
final class Amendments {
    private Amendments() {}

    /** Every relation that differs from one in such a way: first on its right side, and there first in a sign. */
    static Stream<Expr> of(Expr relation) {
        return Stream.concat(
                        Stream.of(1, 0)
                                .flatMap(side -> Stream.<Function<Expr, Stream<Expr>>>of(
                                                Amendments::signs,
                                                Amendments::indices,
                                                Amendments::exponents,
                                                Amendments::factors)
                                        .flatMap(change -> anywhere(relation.operand(side), change))
                                        .map(changed -> with(relation, side, changed))),
                        Stream.of(with(relation, 1, relation.operand(1).negated())))
                .distinct();
    }

    private static Stream<Expr> anywhere(Expr expression, Function<Expr, Stream<Expr>> change) {
        return Stream.concat(
                change.apply(expression),
                IntStream.range(
                                Matrices.is(expression) ? 1 : 0,
                                expression.operands().size())
                        .boxed()
                        .flatMap(k -> anywhere(expression.operand(k), change).map(part -> with(expression, k, part))));
    }

    private static Expr with(Expr expression, int position, Expr operand) {
        int[] seen = {0};
        return expression.map(old -> seen[0]++ == position ? operand : old);
    }

    private static Stream<Expr> signs(Expr node) {

        return IntStream.range(
                        0,
                        node.is(Operator.ADD) && node.operands().size() > 1
                                ? node.operands().size()
                                : 0)
                .mapToObj(k -> with(node, k, node.operand(k).negated()));
    }

    private static Stream<Expr> indices(Expr node) {
        Stream<Expr> bounds = IntStream.range(2, node.is(Operator.SUM) || node.is(Operator.PRODUCT) ? 4 : 0)
                .boxed()
                .flatMap(k -> neighbours(node.operand(k)).map(end -> with(node, k, end)));
        return Stream.concat(
                bounds,
                Mention.of(node).filter(mention -> !Matrices.is(node)).stream()
                        .flatMap(mention -> Stream.of(mention.with(2)
                                .filter(pair -> mention.run()
                                        .filter(run -> run.matches("[0-9i-n]{2}"))
                                        .isPresent())
                                .orElse(mention)))
                        .flatMap(mention -> IntStream.range(0, mention.indices().size())
                                .boxed()
                                .flatMap(k -> neighbours(mention.indices().get(k))
                                        .map(index -> with(mention.expression(), k, index)))));
    }

    private static Stream<Expr> exponents(Expr node) {
        return node.is(Operator.POWER) || node.is(Operator.FACTORIAL)
                ? neighbours(node.operand(node.operands().size() - 1))
                        .map(other -> node.is(Operator.POWER) && other.equals(Expr.of(1))
                                ? node.operand(0)
                                : with(node, node.operands().size() - 1, other))
                : Stream.of();
    }

    /** An exponent 2 that is missing, or a factor that is off by one. */
    private static Stream<Expr> factors(Expr node) {
        return IntStream.range(
                        0,
                        node.is(Operator.MULTIPLY) || node.is(Operator.DIVIDE)
                                ? node.operands().size()
                                : 0)
                .boxed()
                .flatMap(k -> Stream.concat(
                                Stream.of(node.operand(k))
                                        .filter(factor ->
                                                !factor.is(Operator.POWER) && !(factor instanceof Expr.Literal))
                                        .map(factor -> factor.raisedTo(2)),
                                ExprPrinter.print(node.operand(k)).matches("[i-n0-9]( [-+] [0-9])?")
                                        ? neighbours(node.operand(k))
                                        : Stream.of())
                        .filter(factor -> !factor.equals(Expr.of(0)))
                        .map(factor -> with(node, k, factor)));
    }

    /** One more, and one less. */
    static Stream<Expr> neighbours(Expr written) {
        Expr value = Mention.unbracketed(written);
        List<Expr> terms = value.is(Operator.ADD) ? value.operands() : List.of(value);
        Expr last = terms.get(terms.size() - 1);
        Optional<Rational> constant = (last.is(Operator.NEGATE) ? last.operand(0) : last) instanceof Expr.Literal number
                ? Optional.of(last.is(Operator.NEGATE) ? number.value().negate() : number.value())
                : Optional.empty();
        List<Expr> rest = terms.subList(0, terms.size() - (constant.isPresent() ? 1 : 0));
        return Stream.of(1, -1)
                .filter(step -> !value.is(Operator.INFINITY)
                        && !value.equals(FormulaReader.UNSTATED)
                        && !value.equals(Mention.ANY))
                .map(step -> constant.orElse(Rational.ZERO).add(Rational.of(step)))
                .map(sum -> Expr.sum(Vectors.concat(rest, sum.signum() == 0 ? List.of() : List.of(Expr.of(sum)))));
    }
}
