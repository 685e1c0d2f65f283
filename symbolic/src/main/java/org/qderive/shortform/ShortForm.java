package org.qderive.shortform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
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
public record ShortForm(Expr expression, List<Definition> where) {
    /** Lengths: of what is taken in at a glance, and of a divisor that deserves a name. */
    private static final int GLANCE = 9;

    private static final int LONG = 50;

    /** One or more names, and what they stand for. */
    public sealed interface Definition {
        String name();

        /** The definition, as text. */
        String exact();

        /** The expressions that a reader has to take in. */
        Stream<Expr> pieces();
    }

    /**
     * A name for an expression. A zero has the name itself for its variable.
     *
     * @param value an equal expression of the model, which may be quicker to evaluate
     */
    public record Abbreviation(String name, Expr definition, Expr value) implements Definition {
        public Abbreviation(String name, Expr definition) {
            this(name, definition, definition);
        }

        @Override
        public String exact() {
            return ExprPrinter.print(definition);
        }

        @Override
        public Stream<Expr> pieces() {
            return Stream.of(definition.is(Operator.ZERO) ? definition.operand(0) : definition);
        }
    }

    /** An equation in z and in the entries of a column v, which holds wherever a matrix in z annihilates v and |z| &lt; 1. */
    public record AtRoots(Expr equation, List<List<Expr>> matrix, List<Expr> column) {}

    /** Names for the one solution of some linear equations. */
    public record Unknowns(List<String> names, List<Expr> equations, Optional<AtRoots> roots) implements Definition {
        @Override
        public String name() {
            return String.join(", ", names);
        }

        @Override
        public String exact() {
            return "the solution of " + String.join("; ", Vectors.map(equations, ExprPrinter::print))
                    + roots.map(at -> "; and " + ExprPrinter.print(at.equation)
                                    + " at each z with |z| < 1 where the matrix "
                                    + Vectors.map(at.matrix, row -> Vectors.map(row, ExprPrinter::print))
                                    + " is singular, with " + Vectors.map(at.column, ExprPrinter::print)
                                    + " the column that it annihilates, provided that these roots are simple")
                            .orElse("");
        }

        @Override
        public Stream<Expr> pieces() {
            return equations.stream();
        }
    }

    /** The parts of several forms, each once, in an order in which they can be defined. */
    public static List<Definition> partsOf(List<ShortForm> forms) {
        Map<String, Definition> parts = new LinkedHashMap<>();
        forms.forEach(form -> form.where.forEach(part -> parts.putIfAbsent(part.name(), part)));
        return List.copyOf(parts.values());
    }

    /** The formula with every name replaced by its value. */
    public Expr speltOut() {
        return with(Abbreviation::value);
    }

    /** The formula with every name replaced by its definition, in which there is no quantity. */
    public Expr defined() {
        return with(Abbreviation::definition);
    }

    private Expr with(Function<Abbreviation, Expr> meaning) {
        Map<String, Expr> values = new HashMap<>();
        for (Definition part : where) {
            if (part instanceof Abbreviation named) {
                values.put(named.name, meaning.apply(named).substitute(values));
            }
        }
        return expression.substitute(values);
    }

    /** The long sums that it divides by. Those within a case or a series, or in z, cannot be defined by themselves. */
    List<Expr> longDivisors(Predicate<Expr> named) {
        return divisors(expression, false)
                .filter(sum -> named.test(sum)
                        || (Phrasing.length(sum) >= LONG && !sum.freeNames().contains(Atom.VARIABLE)))
                .distinct()
                .toList();
    }

    private static Stream<Expr> divisors(Expr part, boolean below) {
        if (below && part.is(Operator.ADD)) {
            return Stream.of(part);
        }
        return part.is(Operator.IF) || part.bindsName()
                ? Stream.of()
                : IntStream.range(0, part.operands().size())
                        .boxed()
                        .flatMap(k -> divisors(part.operand(k), below || (k == 1 && part.is(Operator.DIVIDE))));
    }

    ShortForm withLongDivisorsNamed(Predicate<Expr> named, Function<Expr, String> name) {
        List<Abbreviation> divisors =
                Vectors.map(longDivisors(named), divisor -> new Abbreviation(name.apply(divisor), divisor));
        return new ShortForm(through(divisors, expression), Vectors.concat(where, List.<Definition>copyOf(divisors)));
    }

    /** The same with a name for each zero, integral and hypergeometric function that does not depend on an index. */
    ShortForm withFunctionsNamed(Function<Expr, String> name) {
        List<Abbreviation> named = functions(expression)
                .distinct()
                .filter(part -> !part.equals(expression) || part.is(Operator.ZERO))
                .map(part -> {
                    Expr letter = Expr.name(name.apply(part));
                    return new Abbreviation(
                            ExprPrinter.print(letter),
                            !part.is(Operator.ZERO)
                                    ? part
                                    : Expr.of(
                                            Operator.ZERO,
                                            part.operand(0)
                                                    .substitute(Map.of(ExprPrinter.print(part.operand(1)), letter)),
                                            letter,
                                            part.operand(2),
                                            part.operand(3)),
                            part);
                })
                .toList();
        List<Definition> parts = new ArrayList<>();
        Set<Abbreviation> waiting = new LinkedHashSet<>(named);
        for (Definition part : where) {
            if (part instanceof Abbreviation earlier && !earlier.definition.bindsName()) {
                List<Abbreviation> inside = named.stream()
                        .filter(function -> functions(earlier.definition).anyMatch(function.value::equals))
                        .toList();
                inside.stream().filter(waiting::remove).forEach(parts::add);
                parts.add(
                        inside.isEmpty()
                                ? part
                                : new Abbreviation(earlier.name, through(inside, earlier.definition), earlier.value));
            } else {
                parts.add(part);
            }
        }
        parts.addAll(waiting);
        return new ShortForm(through(named, expression), List.copyOf(parts));
    }

    private static Stream<Expr> functions(Expr part) {
        return part.is(Operator.ZERO)
                        || (Stream.of(Operator.INTEGRAL, Operator.HYP1F1, Operator.HYP2F1)
                                        .anyMatch(part::is)
                                && !part.freeNames().contains(Atom.VARIABLE))
                ? Stream.of(part)
                : part.bindsName() ? Stream.of() : part.operands().stream().flatMap(ShortForm::functions);
    }

    /** An expression with these names wherever their values stand in it. */
    static Expr through(List<Abbreviation> parts, Expr expression) {
        return parts.stream()
                .filter(part -> part.value.equals(expression))
                .map(part -> Expr.name(part.name))
                .findFirst()
                .orElseGet(
                        () -> expression.bindsName() ? expression : expression.map(operand -> through(parts, operand)));
    }

    private Stream<Expr> pieces() {
        return Stream.concat(where.stream().flatMap(Definition::pieces), Stream.of(expression));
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
