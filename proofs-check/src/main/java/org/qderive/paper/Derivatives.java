package org.qderive.paper;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/** Differentiates expressions, and sums of probabilities term by term, so that G′(1) stays a mean that needs no closed form. */
final class Derivatives {
    private static final Expr ZERO = Expr.of(0);
    private static final Expr ONE = Expr.of(1);

    private Derivatives() {}

    static Expr of(Expr term, String name) {
        if (!term.freeNames().contains(name)) {
            return ZERO;
        }
        if (term instanceof Expr.Variable) {
            return ONE;
        }
        Expr kept = Expr.of(Operator.DIFF, term, Expr.name(name), ONE);
        if (StateSpace.isNode(term) && !term.operand(1).freeNames().contains(name)) {
            return StateSpace.weighted(term, of(term.operand(0), name));
        }
        if (!(term instanceof Expr.Operation operation)) {
            return term instanceof Expr.Quantity call
                            && call.name().equals("mean")
                            && call.operands().size() == 1
                    ? Expr.quantity("mean", of(call.operand(0), name))
                    : kept;
        }
        List<Expr> parts = operation.operands();
        Expr first = parts.get(0);
        IntPredicate fixed = from ->
                parts.stream().skip(from).noneMatch(part -> part.freeNames().contains(name));
        return switch (operation.operator()) {
            case ADD -> sum(parts.stream().map(part -> of(part, name)));
            case NEGATE -> of(first, name).negated();
            case MULTIPLY ->
                sum(IntStream.range(0, parts.size())
                        .mapToObj(k -> product(
                                Vectors.of(parts.size(), j -> j == k ? of(parts.get(j), name) : parts.get(j)))));
            case DIVIDE ->
                Expr.of(
                        Operator.DIVIDE,
                        sum(Stream.of(of(first, name), product(List.of(Expr.of(-1), term, of(parts.get(1), name))))),
                        parts.get(1));
            case POWER ->
                fixed.test(1)
                        ? product(List.of(
                                parts.get(1),
                                Expr.of(Operator.POWER, first, Expr.sum(List.of(parts.get(1), Expr.of(-1)))),
                                of(first, name)))
                        : product(List.of(
                                term, of(product(List.of(parts.get(1), Expr.of(Operator.LOG, first))), name)));
            case SQRT -> Expr.of(Operator.DIVIDE, of(first, name), product(List.of(Expr.of(2), term)));
            case EXP -> product(List.of(term, of(first, name)));
            case LOG -> Expr.of(Operator.DIVIDE, of(first, name), first);
            case IF ->
                first.freeNames().contains(name)
                        ? kept
                        : Expr.of(Operator.IF, first, of(parts.get(1), name), of(parts.get(2), name));
            case SUM ->
                fixed.test(2) ? Expr.of(Operator.SUM, of(first, name), parts.get(1), parts.get(2), parts.get(3)) : kept;
            default -> kept;
        };
    }

    private static Expr sum(Stream<Expr> terms) {
        return Expr.sum(terms.filter(term -> !term.equals(ZERO)).toList());
    }

    private static Expr product(List<Expr> factors) {
        return factors.contains(ZERO) ? ZERO : LinearTerm.product(factors);
    }

    /**
     * An expression at a value of a name. Where that is a number at which a quotient may be 0/0, it is the limit. At 1 a series of
     * probabilities has its own value for its limit, by Abel's theorem.
     */
    static Expr at(Expr term, String name, Expr value, boolean limit) {
        boolean singular = term.nodes()
                .anyMatch(node ->
                        (node.is(Operator.DIVIDE) && node.operand(1).freeNames().contains(name))
                                || (limit
                                        && node instanceof Expr.Operation
                                        && !node.isCondition()
                                        && node.freeNames().contains(name)
                                        && Stream.of(
                                                        Operator.ADD,
                                                        Operator.NEGATE,
                                                        Operator.MULTIPLY,
                                                        Operator.DIVIDE,
                                                        Operator.SUM,
                                                        Operator.POWER)
                                                .noneMatch(node::is)));
        return value.is(Operator.INFINITY) || (singular && (limit || value instanceof Expr.Literal))
                ? Expr.of(Operator.LIMIT, term, Expr.name(name), value)
                : withPlainPowers(term.substitute(Map.of(name, value)));
    }

    /** The terms of a power series at 1 or at 0. */
    static Expr withPlainPowers(Expr expression) {
        Expr plain = expression.map(Derivatives::withPlainPowers);
        if (plain.is(Operator.POWER)
                && plain.operand(0).equals(ZERO)
                && !plain.operand(1).freeNames().isEmpty()) {
            return Expr.of(Operator.IF, Expr.of(Operator.EQUAL, plain.operand(1), ZERO), ONE, ZERO);
        }
        return plain.is(Operator.POWER) && plain.operand(0).equals(ONE)
                ? ONE
                : plain.is(Operator.MULTIPLY) ? LinearTerm.product(plain.operands()) : plain;
    }
}
