package org.qderive.model.prism;

import java.util.List;
import java.util.function.Consumer;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.prism.Requirement.Fault;

/** PRISM's functions and its division: their types, their values, and where they have none. */
final class Functions {
    static final List<String> NAMES = List.of("min", "max", "floor", "ceil", "round", "pow", "mod", "log");

    private static final Expr ZERO = Expr.of(0);

    private final Consumer<Requirement> required;

    /** @param required takes what each use requires of its arguments */
    Functions(Consumer<Requirement> required) {
        this.required = required;
    }

    /** The widest type that the arguments of a function may have. */
    static Type argumentType(String name) {
        return name.equals("mod") ? Type.INT : Type.DOUBLE;
    }

    Typed apply(Text function, List<Typed> arguments) {
        requireCount(function, arguments.size());
        List<Expr> values = Vectors.map(arguments, Typed::expression);
        Expr first = values.get(0);
        return switch (function.content()) {
            case "min" -> extreme(Operator.MIN, arguments);
            case "max" -> extreme(Operator.MAX, arguments);
            case "floor" -> new Typed(floor(first), Type.INT);
            case "ceil" -> new Typed(floor(first.negated()).negated(), Type.INT);
            case "round" -> new Typed(floor(Expr.sum(List.of(first, Expr.of(Rational.HALF)))), Type.INT);
            case "pow" -> power(function, arguments.get(0), arguments.get(1));
            case "mod" -> {
                require(function, values.get(1), Operator.GREATER, Fault.MODULUS);
                yield new Typed(new Expr.Operation(Operator.MOD, values), Type.INT);
            }
            default -> {
                values.forEach(value -> require(function, value, Operator.GREATER, Fault.LOGARITHM));
                yield quotient(function, Expr.of(Operator.LOG, first), Expr.of(Operator.LOG, values.get(1)));
            }
        };
    }

    private static void requireCount(Text function, int count) {
        String name = function.content();
        int wanted =
                switch (name) {
                    case "min", "max" -> count;
                    case "floor", "ceil", "round" -> 1;
                    case "pow", "mod", "log" -> 2;
                    default ->
                        throw function.error("there is no function " + name + ". " + Suggestions.among(name, NAMES));
                };
        if (count != wanted) {
            throw function.error(
                    name + " takes " + (wanted == 1 ? "one argument" : "two arguments") + ", not " + count);
        }
    }

    private static Typed extreme(Operator operator, List<Typed> arguments) {
        Type type = arguments.stream().map(Typed::type).reduce(Type.INT, Type::join);
        return arguments.size() == 1
                ? arguments.get(0)
                : new Typed(new Expr.Operation(operator, Vectors.map(arguments, Typed::expression)), type);
    }

    private static Expr floor(Expr value) {
        return Expr.of(Operator.FLOOR, value);
    }

    Typed quotient(Text place, Expr dividend, Expr divisor) {
        require(place, divisor, Operator.NOT_EQUAL, Fault.DIVISOR);
        return new Typed(Expr.of(Operator.DIVIDE, dividend, divisor), Type.DOUBLE);
    }

    Typed power(Text place, Typed base, Typed exponent) {
        Type type = base.type().join(exponent.type());
        Expr power = exponent.expression();
        if (type == Type.INT) {
            require(place, power, Operator.GREATER_OR_EQUAL, Fault.EXPONENT);
        } else if (exponent.type() == Type.DOUBLE) {
            Expr negativeBase = Expr.of(Operator.LESS, base.expression(), ZERO);
            Expr whole = Expr.of(Operator.EQUAL, power, floor(power));
            required.accept(new Requirement(place, List.of(negativeBase), whole, Fault.ROOT));
        }
        return new Typed(Expr.of(Operator.POWER, base.expression(), power), type);
    }

    /** Requires a value to compare with 0 in some way. */
    private void require(Text place, Expr value, Operator relation, Fault fault) {
        required.accept(new Requirement(place, List.of(), Expr.of(relation, value, ZERO), fault));
    }
}
