package org.qderive.family.lattice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Rule;

/** Takes the cases out of an expression, by cutting a polyhedron wherever a linear comparison changes its outcome. */
final class Splitter<T> {
    private static final Expr TRUE = Expr.of(Operator.TRUE);
    private static final Expr FALSE = Expr.of(Operator.FALSE);

    /** What an expression is in one polyhedron. */
    record Case(Polyhedron polyhedron, Expr value) {}

    /** An affine form over a positive denominator. */
    private record Linear(Affine above, long below) {
        Linear plus(Linear other) {
            return new Linear(
                    Affine.of(0).plus(other.below, above).plus(below, other.above),
                    Math.multiplyExact(below, other.below));
        }

        Linear times(long numerator, long denominator) {
            return new Linear(
                    Affine.of(0).plus(numerator * Long.signum(denominator), above),
                    Math.multiplyExact(below, Math.abs(denominator)));
        }
    }

    private final Evaluator<T> evaluator;
    private final Domain<T> domain;
    private final Function<String, Optional<Expr>> definitions;
    private final List<String> varying;

    /** @param varying the names that have no one value */
    Splitter(Evaluator<T> evaluator, Function<String, Optional<Expr>> definitions, List<String> varying) {
        this.evaluator = evaluator;
        this.definitions = definitions;
        this.varying = varying;
        domain = evaluator.domain();
    }

    Splitter<T> with(String index) {
        return new Splitter<>(evaluator, definitions, Vectors.concat(varying, List.of(index)));
    }

    private boolean varies(Expr expression) {
        return !Collections.disjoint(expression.freeNames(), varying);
    }

    /** The expression as a form in the varying names and in whole symbols, if it has whole coefficients. */
    Optional<Affine> affine(Expr expression) {
        return linear(expression)
                .filter(form -> form.above.constant() % form.below == 0
                        && form.above.slopes().values().stream().allMatch(slope -> slope % form.below == 0))
                .map(form -> form.above.names().stream()
                        .reduce(
                                Affine.of(form.above.constant() / form.below),
                                (sum, name) -> sum.plus(form.above.slope(name) / form.below, Affine.of(name)),
                                Affine::minus));
    }

    private Optional<Linear> linear(Expr expression) {
        try {
            return unchecked(expression);
        } catch (ArithmeticException | TooLargeException overflow) {
            return Optional.empty();
        }
    }

    private Optional<Linear> unchecked(Expr expression) {
        if (!varies(expression)) {
            T constant = evaluator.value(expression);
            Optional<Rational> number = domain.rational(constant);
            if (number.isPresent()) {
                return number.filter(value -> value.bitLength() < Long.SIZE - 2)
                        .map(small -> new Linear(
                                Affine.of(small.numerator().longValue()),
                                small.denominator().longValue()));
            }
            if (expression instanceof Expr.Variable name) {
                return !domain.isWhole(constant)
                        ? Optional.empty()
                        : definitions
                                .apply(name.name())
                                .filter(own -> !evaluator.binds(name.name()))
                                .map(this::linear)
                                .orElse(Optional.of(new Linear(Affine.of(name.name()), 1)));
            }
        }
        if (expression instanceof Expr.Variable name) {
            return Optional.of(new Linear(Affine.of(name.name()), 1));
        }
        BinaryOperator<Optional<Linear>> join =
                (left, right) -> left.flatMap(a -> right.flatMap(b -> combined(expression, a, b)));
        return expression.is(Operator.NEGATE)
                ? linear(expression.operand(0)).map(form -> form.times(-1, 1))
                : Stream.of(Operator.ADD, Operator.MULTIPLY, Operator.DIVIDE).anyMatch(expression::is)
                        ? expression.operands().stream()
                                .map(this::linear)
                                .reduce(join)
                                .orElseThrow()
                        : Optional.empty();
    }

    private static Optional<Linear> combined(Expr operation, Linear a, Linear b) {
        if (operation.is(Operator.ADD)) {
            return Optional.of(a.plus(b));
        }
        if (operation.is(Operator.DIVIDE)) {
            return Optional.of(b)
                    .filter(divisor -> divisor.above.isConstant() && divisor.above.constant() != 0)
                    .map(divisor -> a.times(b.below, b.above.constant()));
        }
        return b.above.isConstant()
                ? Optional.of(a.times(b.above.constant(), b.below))
                : a.above.isConstant() ? Optional.of(b.times(a.above.constant(), a.below)) : Optional.empty();
    }

    /** The cases of an expression. A condition becomes true or false in each, and a comparison that is not linear stays as it is. */
    Stream<Case> split(Expr expression, Polyhedron polyhedron) {
        if (!(expression instanceof Expr.Operation operation)
                || expression.bindsName()
                || expression.operands().isEmpty()) {
            return Stream.of(new Case(polyhedron, expression));
        }
        List<Expr> operands = expression.operands();
        Expr first = operands.get(0);
        Supplier<Expr> rest = () -> Expr.joined(operation.operator(), operands.subList(1, operands.size()));
        return switch (operation.operator()) {
            case IF -> choose(first, operands.get(1), operands.get(2), polyhedron);
            case AND -> choose(first, rest.get(), FALSE, polyhedron, open -> Expr.of(Operator.AND, open, rest.get()));
            case OR -> choose(first, TRUE, rest.get(), polyhedron, open -> Expr.of(Operator.OR, open, rest.get()));
            case NOT -> choose(first, FALSE, TRUE, polyhedron, open -> Expr.of(Operator.NOT, open));
            case MAX -> choose(Expr.of(Operator.GREATER_OR_EQUAL, first, rest.get()), first, rest.get(), polyhedron);
            case MIN -> choose(Expr.of(Operator.LESS_OR_EQUAL, first, rest.get()), first, rest.get(), polyhedron);
            case ABS ->
                choose(Expr.of(Operator.GREATER_OR_EQUAL, first, Expr.of(0)), first, first.negated(), polyhedron);
            default ->
                splitAll(operands, polyhedron).entrySet().stream().flatMap(found -> {
                    Expr.Operation plain = new Expr.Operation(operation.operator(), found.getValue());
                    return plain.isComparison()
                            ? compare(plain, found.getKey())
                            : Stream.of(new Case(found.getKey(), plain));
                });
        };
    }

    /** The cases of several expressions together. */
    Map<Polyhedron, List<Expr>> splitAll(List<Expr> expressions, Polyhedron polyhedron) {
        Map<Polyhedron, List<Expr>> cases = Map.of(polyhedron, List.of());
        for (Expr expression : expressions) {
            Map<Polyhedron, List<Expr>> finer = new LinkedHashMap<>();
            cases.forEach((part, earlier) -> split(expression, part)
                    .forEach(found -> finer.put(found.polyhedron, Vectors.concat(earlier, List.of(found.value)))));
            cases = finer;
        }
        return cases;
    }

    private Stream<Case> choose(Expr condition, Expr yes, Expr no, Polyhedron polyhedron) {
        return choose(condition, yes, no, polyhedron, open -> Expr.of(Operator.IF, open, yes, no));
    }

    /** @param undecided the expression, given what is left of a condition that the polyhedron does not decide */
    private Stream<Case> choose(
            Expr condition, Expr yes, Expr no, Polyhedron polyhedron, UnaryOperator<Expr> undecided) {
        return split(condition, polyhedron)
                .flatMap(test -> test.value.equals(TRUE)
                        ? split(yes, test.polyhedron)
                        : test.value.equals(FALSE)
                                ? split(no, test.polyhedron)
                                : Stream.of(new Case(test.polyhedron, undecided.apply(test.value))));
    }

    private Stream<Case> compare(Expr.Operation comparison, Polyhedron polyhedron) {
        Affine form = linear(Expr.of(
                        Operator.ADD,
                        comparison.operand(0),
                        comparison.operand(1).negated()))
                .map(Linear::above)
                .orElse(null);
        if (form == null) {
            return Stream.of(new Case(
                    polyhedron,
                    varies(comparison)
                            ? comparison
                            : domain.rational(evaluator.value(comparison))
                                    .map(truth -> truth.signum() == 0 ? FALSE : TRUE)
                                    .orElse(comparison)));
        }
        Polyhedron known = withSigns(polyhedron, form);
        Sign wanted = comparison.operator().sign();
        List<Affine> sides = wanted == Sign.ZERO || wanted == Sign.NON_ZERO
                ? List.of(form, form.negate())
                : List.of((Sign.POSITIVE.implies(wanted) ? form : form.negate()).plus(wanted.isStrict() ? -1 : 0));
        Polyhedron inside = known.and(new Polyhedron(sides));
        if (inside.isEmpty()) {
            return Stream.of(new Case(polyhedron, wanted == Sign.NON_ZERO ? TRUE : FALSE));
        }
        List<Polyhedron> outside = known.minus(new Polyhedron(sides));
        return Stream.concat(
                Stream.of(new Case(outside.isEmpty() ? polyhedron : inside, wanted == Sign.NON_ZERO ? FALSE : TRUE)),
                outside.stream().map(part -> new Case(part, wanted == Sign.NON_ZERO ? TRUE : FALSE)));
    }

    /** A polyhedron with what is known of the signs of the whole symbols in a form. */
    Polyhedron withSigns(Polyhedron polyhedron, Affine form) {
        Polyhedron known = polyhedron;
        for (String name : form.names()) {
            Sign sign = varying.contains(name) ? Sign.UNKNOWN : domain.sign(evaluator.value(Expr.name(name)));
            known = sign.implies(Sign.NON_NEGATIVE) ? known.and(Affine.of(name).plus(sign.isStrict() ? -1 : 0)) : known;
        }
        return known;
    }

    /** The pieces of a function in which it is not plainly zero. */
    Stream<Piece> pieces(int phase, Polyhedron polyhedron, Expr function) {
        if (!function.is(Operator.SUM)
                || (Collections.disjoint(function.freeNames(), varying) && function.hasQuantity())) {
            return split(function, polyhedron)
                    .filter(found -> !isZero(found.value))
                    .map(found -> new Piece(phase, found.polyhedron, found.value, Optional.empty()));
        }
        Rule.Family family =
                new Rule.Family(ExprPrinter.print(function.operand(1)), function.operand(2), function.operand(3));
        return values(family)
                .map(all -> all.stream()
                        .flatMap(k ->
                                pieces(phase, polyhedron, function.operand(0).bind(family.index(), k))))
                .orElseGet(() -> with(family.index())
                        .pieces(
                                phase,
                                polyhedron,
                                Expr.of(Operator.IF, inRange(family), function.operand(0), Expr.of(0)))
                        .flatMap(piece -> summed(piece, family.index())));
    }

    /** The values of an index, if they are few and the same in every state. */
    Optional<List<Long>> values(Rule.Family family) {
        List<Long> ends = Stream.of(family.from(), family.to())
                .filter(end -> !end.is(Operator.INFINITY))
                .flatMap(end -> affine(end).filter(Affine::isConstant).stream())
                .map(Affine::constant)
                .toList();
        return Optional.of(ends)
                .filter(both -> both.size() == 2 && both.get(1) - both.get(0) < Lattice.WRITTEN_OUT)
                .map(both ->
                        LongStream.rangeClosed(both.get(0), both.get(1)).boxed().toList());
    }

    static Expr inRange(Rule.Family family) {
        Expr index = Expr.name(family.index());
        return Expr.of(
                Operator.AND,
                Expr.of(Operator.GREATER_OR_EQUAL, index, family.from()),
                family.to().is(Operator.INFINITY) ? TRUE : Expr.of(Operator.LESS_OR_EQUAL, index, family.to()));
    }

    /** A piece whose polyhedron bounds an index, as sums over that index. None is empty, for there its term may have no value. */
    static Stream<Piece> summed(Piece piece, String index) {
        if (piece.span().isPresent()) {
            throw new UndecidedException("a sum within a sum cannot be averaged over infinitely many states");
        }
        return piece.polyhedron().fibres(index).stream()
                .map(fibre -> new Piece(
                        piece.phase(),
                        fibre.high()
                                .map(high -> fibre.shadow().and(high.minus(fibre.low())))
                                .orElse(fibre.shadow()),
                        piece.value(),
                        Optional.of(new Piece.Span(index, fibre.low(), fibre.high()))));
    }

    boolean isZero(Expr value) {
        return value.equals(FALSE)
                || (value.is(Operator.MULTIPLY) && value.operands().stream().anyMatch(this::isZero))
                || (value.is(Operator.DIVIDE) && isZero(value.operand(0)))
                || (!value.isCondition()
                        && linear(value)
                                .filter(form -> form.above.equals(Affine.of(0)))
                                .isPresent());
    }
}
