package org.qderive.model.reading;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;

/**
 * What {@code rho} means in a model that has no name of its own like that: a quotient of products, such as
 * {@code lambda/(c*mu)}. Giving rho a value fixes the first name in it, or the last if the first has a value already.
 */
final class Load {
    static final String NAME = "rho";

    private Load() {}

    /** The definition that the load adds: of rho or of one of its names; none where the user has a rho of their own. */
    static Map<String, Text> definition(Text written, Map<String, Text> given) {
        Expr load = parse(written);
        List<String> names = List.copyOf(load.freeNames());
        if (names.isEmpty()
                || names.contains(NAME)
                || !load.nodes()
                        .allMatch(node ->
                                node.operands().isEmpty() || node.is(Operator.MULTIPLY) || node.is(Operator.DIVIDE))
                || load.nodes().filter(Expr.Variable.class::isInstance).count() > names.size()) {
            throw written.error("the load must be a quotient of products of different names, such as lambda/(2*mu)");
        }
        if (given.values().stream().anyMatch(value -> parse(value).freeNames().contains(NAME))) {
            return Map.of();
        }
        Text value = given.get(NAME);
        if (value == null) {
            return Map.of(NAME, written);
        }
        return Stream.of(names.get(0), names.get(names.size() - 1))
                .filter(name ->
                        !given.containsKey(name) && !parse(value).freeNames().contains(names.get(0)))
                .filter(name -> given.values().stream()
                        .noneMatch(other -> parse(other).freeNames().contains(name)))
                .findFirst()
                .map(name ->
                        Map.of(name, written.withContent(ExprPrinter.print(solvedFor(name, load, Expr.name(NAME))))))
                .orElse(Map.of());
    }

    private static Expr parse(Text text) {
        return Parser.parse(text, Vocabulary.ofModel(Set.of()));
    }

    /** The value of a name at which a quotient of products has a given value. */
    private static Expr solvedFor(String name, Expr expression, Expr value) {
        if (expression instanceof Expr.Variable) {
            return value;
        }
        Expr side = expression.operands().stream()
                .filter(operand -> operand.freeNames().contains(name))
                .findFirst()
                .orElseThrow();
        Expr rest = Expr.product(expression.operands().stream()
                .filter(operand -> !operand.equals(side))
                .toList());
        return solvedFor(
                name,
                side,
                expression.is(Operator.MULTIPLY)
                        ? Expr.of(Operator.DIVIDE, value, rest)
                        : side.equals(expression.operand(0))
                                ? Expr.product(Expr.product(List.of(value, rest)).operands().stream()
                                        .sorted(Comparator.comparing(factor -> !(factor instanceof Expr.Literal)))
                                        .toList())
                                : Expr.of(Operator.DIVIDE, rest, value));
    }
}
