package org.qderive.independent;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apfloat.Apint;
import org.apfloat.ApintMath;
import org.apfloat.Aprational;
import org.apfloat.AprationalMath;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;

/** Evaluates an expression at one point, term by term in Apfloat's fractions. It throws where there is no value. */
record Plain(Map<String, Aprational> names, BiFunction<Expr.Quantity, Plain, Aprational> quantities) {
    static Aprational number(long value) {
        return new Apint(value);
    }

    static Aprational number(String text) {
        return new Aprational(text);
    }

    Plain with(String name, Aprational value) {
        Map<String, Aprational> more = new HashMap<>(names);
        more.put(name, value);
        return new Plain(more, quantities);
    }

    Optional<Aprational> valueIfAny(Expr expression) {
        try {
            return Optional.of(value(expression));
        } catch (ArithmeticException undefined) {
            return Optional.empty();
        }
    }

    boolean holds(Expr condition) {
        return value(condition).signum() != 0;
    }

    long count(Expr expression) {
        long count = whole(value(expression));
        if (count < 0) {
            throw new ArithmeticException("negative");
        }
        return count;
    }

    private static long whole(Aprational value) {
        if (!value.denominator().equals(Apint.ONE)) {
            throw new ArithmeticException("not whole");
        }
        return value.numerator().longValue();
    }

    Aprational value(Expr expression) {
        if (expression instanceof Expr.Literal literal) {
            return new Aprational(
                    new Apint(literal.value().numerator()),
                    new Apint(literal.value().denominator()));
        }
        if (expression instanceof Expr.Variable variable) {
            return requireNonNull(names.get(variable.name()), variable.name());
        }
        if (expression instanceof Expr.Quantity call) {
            return quantities.apply(call, this);
        }
        List<Expr> parts = expression.operands();
        Stream<Aprational> values = parts.stream().map(this::value);
        Operator operator = ((Expr.Operation) expression).operator();
        return switch (operator) {
            case ADD -> values.reduce(Aprational::add).orElseThrow();
            case MULTIPLY -> values.reduce(Aprational::multiply).orElseThrow();
            case DIVIDE -> values.reduce(Aprational::divide).orElseThrow();
            case NEGATE -> value(parts.get(0)).negate();
            case MIN -> values.min(Aprational::compareTo).orElseThrow();
            case MAX -> values.max(Aprational::compareTo).orElseThrow();
            case POWER -> power(value(parts.get(0)), whole(value(parts.get(1))));
            case FACTORIAL -> ApintMath.factorial(count(parts.get(0)));
            case BINOMIAL ->
                LongStream.range(0, count(parts.get(1)))
                        .mapToObj(j -> value(parts.get(0)).subtract(number(j)).divide(number(j + 1)))
                        .reduce(number(1), Aprational::multiply);
            case IF -> value(parts.get(holds(parts.get(0)) ? 1 : 2));
            case SUM -> terms(parts).reduce(number(0), Aprational::add);
            case PRODUCT -> terms(parts).reduce(number(1), Aprational::multiply);
            default -> number(truth(operator, parts) ? 1 : 0);
        };
    }

    private static Aprational power(Aprational base, long exponent) {
        return exponent == 0
                ? number(1)
                : exponent < 0 ? number(1).divide(power(base, -exponent)) : AprationalMath.pow(base, exponent);
    }

    private Stream<Aprational> terms(List<Expr> parts) {
        return LongStream.rangeClosed(whole(value(parts.get(2))), whole(value(parts.get(3))))
                .mapToObj(k ->
                        with(((Expr.Variable) parts.get(1)).name(), number(k)).value(parts.get(0)));
    }

    private boolean truth(Operator operator, List<Expr> parts) {
        IntSupplier order = () -> value(parts.get(0)).compareTo(value(parts.get(1)));
        return switch (operator) {
            case AND -> parts.stream().allMatch(this::holds);
            case OR -> parts.stream().anyMatch(this::holds);
            case NOT -> !holds(parts.get(0));
            case LESS -> order.getAsInt() < 0;
            case LESS_OR_EQUAL -> order.getAsInt() <= 0;
            case EQUAL -> order.getAsInt() == 0;
            case NOT_EQUAL -> order.getAsInt() != 0;
            case GREATER_OR_EQUAL -> order.getAsInt() >= 0;
            case GREATER -> order.getAsInt() > 0;
            default -> throw new IllegalArgumentException("not covered: " + operator);
        };
    }
}
