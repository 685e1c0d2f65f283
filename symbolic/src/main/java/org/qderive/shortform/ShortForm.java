package org.qderive.shortform;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/**
 * A formula in named parts.
 *
 * @param where each part may use those before it
 */
public record ShortForm(Expr expression, List<Part> where) {
    /** Lengths: of what is taken in at a glance, and of a divisor that deserves a name. */
    private static final int GLANCE = 9;

    private static final int LONG = 50;

    /** A name, and what it stands for. */
    public sealed interface Part {
        String name();

        /** The definition, as text. */
        String exact();

        /** An expression of the model that has this value. */
        Expr value();
    }

    /** A name for an expression. */
    public record Abbreviation(String name, Expr value) implements Part {
        @Override
        public String exact() {
            return ExprPrinter.print(value);
        }
    }

    /** The only zero between 0 and 1 of a polynomial in the name itself. */
    public record Zero(String name, Expr polynomial, Expr value) implements Part {
        @Override
        public String exact() {
            return "zero(" + ExprPrinter.print(polynomial) + ", " + name + ", 0, 1)";
        }
    }

    /** The parts of several forms, each once, in an order in which they can be defined. */
    public static List<Part> partsOf(List<ShortForm> forms) {
        Map<String, Part> parts = new LinkedHashMap<>();
        forms.forEach(form -> form.where.forEach(part -> parts.putIfAbsent(part.name(), part)));
        return List.copyOf(parts.values());
    }

    /** The formula with every name replaced by its value. */
    public Expr speltOut() {
        Map<String, Expr> values = new HashMap<>();
        where.forEach(part -> values.put(part.name(), part.value().substitute(values)));
        return expression.substitute(values);
    }

    /** The long sums that it divides by. Those within a case or a series, or in z, cannot be defined by themselves. */
    List<Expr> longDivisors() {
        return longDivisors(expression, false).distinct().toList();
    }

    private static Stream<Expr> longDivisors(Expr part, boolean below) {
        if (below && part.is(Operator.ADD)) {
            return Stream.of(part)
                    .filter(sum ->
                            Phrasing.length(sum) >= LONG && !sum.freeNames().contains(Atom.VARIABLE));
        }
        return part.is(Operator.IF) || part.bindsName()
                ? Stream.of()
                : IntStream.range(0, part.operands().size())
                        .boxed()
                        .flatMap(k -> longDivisors(part.operand(k), below || (k == 1 && part.is(Operator.DIVIDE))));
    }

    ShortForm withLongDivisorsNamed(Function<Expr, String> name) {
        List<Part> divisors = Vectors.map(longDivisors(), divisor -> new Abbreviation(name.apply(divisor), divisor));
        return new ShortForm(through(divisors, expression), Vectors.concat(where, divisors));
    }

    private static Expr through(List<Part> parts, Expr expression) {
        return parts.stream()
                .filter(part -> part.value().equals(expression))
                .map(part -> Expr.name(part.name()))
                .findFirst()
                .orElseGet(() -> expression instanceof Expr.Operation operation && !operation.bindsName()
                        ? new Expr.Operation(
                                operation.operator(),
                                Vectors.map(operation.operands(), operand -> through(parts, operand)))
                        : expression);
    }

    private Stream<Expr> pieces() {
        return Stream.concat(
                where.stream().map(part -> part instanceof Zero zero ? zero.polynomial : part.value()),
                Stream.of(expression));
    }

    /**
     * The effort of reading it: all its length, and that of its longest piece once more. A load is learnt at a glance, and a root by
     * number is a last resort.
     */
    int cost() {
        int total = pieces().mapToInt(piece ->
                        (Phrasing.length(piece) <= GLANCE && !piece.equals(expression) ? 1 : Phrasing.length(piece))
                                + (piece.hasQuantity() ? 1000 : 0))
                .sum();
        return total + longest();
    }

    /** The length of its longest piece. */
    public int longest() {
        return pieces().mapToInt(Phrasing::length).max().orElseThrow();
    }

    /** Whether the names define everything. */
    boolean isSelfContained() {
        return pieces().noneMatch(Expr::hasQuantity);
    }
}
