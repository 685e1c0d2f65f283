package org.qderive.model.prism;

import java.util.List;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;

/** A property over some states, each taken as the start. */
record Filter(Typed value, Expr states) {
    /** Whether an expression has a quantity outside its filters, which choose their own starts. */
    static boolean dependsOnStart(Expr expression) {
        return expression instanceof Expr.Quantity call
                ? !call.name().matches("total|least|greatest|sole")
                : expression.operands().stream().anyMatch(Filter::dependsOnStart);
    }

    /** The widest type that a filter of some kind takes. Empty if it takes any. */
    static Optional<Type> operandType(String kind) {
        return switch (kind) {
            case "min", "max", "sum", "+", "avg", "argmin", "argmax" -> Optional.of(Type.DOUBLE);
            case "count", "forall", "&", "exists", "|" -> Optional.of(Type.BOOL);
            default -> Optional.empty();
        };
    }

    /** The filter of a kind. Some kinds speak of the state at hand, where the property has the value {@code here}. */
    Typed of(Text kind, Expr here, List<TypedModel.Variable> variables) {
        return switch (kind.content()) {
            case "min" -> new Typed(over("least"), value.type());
            case "max" -> new Typed(over("greatest"), value.type());
            case "sum", "+" -> new Typed(over("total"), value.type());
            case "count" -> new Typed(over("total"), Type.INT);
            case "avg" -> new Typed(Expr.of(Operator.DIVIDE, over("total"), count(Truths.TRUE)), Type.DOUBLE);
            case "state" -> sole();
            case "first" -> {
                Expr rank = rank(variables);
                yield new Filter(value, new Filter(new Typed(rank, Type.INT), states).at("least", rank)).sole();
            }
            case "forall", "&" -> forAll();
            case "exists", "|" -> new Typed(Truths.condition(over("total")), Type.BOOL);
            case "argmin" -> new Typed(at("least", here), Type.BOOL);
            case "argmax" -> new Typed(at("greatest", here), Type.BOOL);
            case "print", "printall" -> new Typed(here, value.type());
            case "range" -> throw kind.error("a range is two results, and is not read. Ask for min and for max");
            default ->
                throw kind.error(
                        "the filter " + Text.quote(kind.content())
                                + " is not read. Choose from: min, max, argmin, argmax, sum, count, avg, state, first, forall, exists");
        };
    }

    private Expr over(String quantity) {
        return Expr.quantity(quantity, value.number(), states);
    }

    private Expr count(Expr condition) {
        return Expr.quantity("total", Truths.number(condition), states);
    }

    Typed sole() {
        return new Typed(over("sole"), value.type());
    }

    Typed forAll() {
        return new Typed(Expr.of(Operator.EQUAL, count(Truths.not(value.condition())), Expr.of(0)), Type.BOOL);
    }

    /** What holds in those of the states where the value is the least or the greatest. */
    private Expr at(String extreme, Expr here) {
        return Expr.of(Operator.AND, states, Expr.of(Operator.EQUAL, here, over(extreme)));
    }

    /** A number that orders the states by their variables, the first one foremost. */
    private static Expr rank(List<TypedModel.Variable> variables) {
        Expr rank = Expr.of(0);
        for (TypedModel.Variable variable : variables) {
            Expr base = Expr.sum(List.of(variable.highest(), variable.lowest().negated(), Expr.of(1)));
            rank = Expr.sum(List.of(
                    Expr.product(List.of(rank, base)), Expr.name(variable.name().content())));
        }
        return rank;
    }
}
