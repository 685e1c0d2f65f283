package org.qderive.language.expression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** An expression as a tree. */
public sealed interface Expr {
    /** A number that is not negative, with the digits that it was written in; or a word, with the number that stands for it. */
    record Literal(Rational value, String text) implements Expr {
        /** One unit of the last digit written. */
        public Rational lastPlace() {
            return Rational.of(new BigDecimal(text).ulp());
        }
    }

    /** A symbol, a parameter, a bound variable, or the name of a phase. */
    record Variable(String name) implements Expr {}

    /**
     * One of a model's quantities, such as {@code p(1, m)}.
     *
     * @param words what its values 0, 1 and so on stand for; none if it is a number
     */
    record Quantity(String name, List<Expr> operands, List<String> words) implements Expr {}

    record Operation(Operator operator, List<Expr> operands) implements Expr {}

    default List<Expr> operands() {
        return List.of();
    }

    default Expr operand(int index) {
        return operands().get(index);
    }

    default boolean is(Operator operator) {
        return this instanceof Operation operation && operation.operator == operator;
    }

    /** Whether this is true or false rather than a number. */
    default boolean isCondition() {
        return words().equals(Signature.TRUTH)
                || (this instanceof Operation operation
                        && (operation.operator.form() == Operator.Form.RELATION
                                || operation.operator.form() == Operator.Form.LOGIC));
    }

    /** The words that this expression takes for its values, if it is a quantity that does. */
    default List<String> words() {
        return List.of();
    }

    /** Whether this compares two numbers by the sign of their difference. */
    default boolean isComparison() {
        return this instanceof Operation operation
                && operation.operator.form() == Operator.Form.RELATION
                && !is(Operator.PRINTS_AS);
    }

    /** Whether the operands of this are a term, its variable, and then bounds, as those of a sum, a zero or a limit are. */
    default boolean bindsName() {
        return is(Operator.SUM)
                || is(Operator.PRODUCT)
                || is(Operator.INTEGRAL)
                || is(Operator.ZERO)
                || is(Operator.LIMIT)
                || is(Operator.ARGMAX)
                || is(Operator.ARGMIN);
    }

    default boolean hasQuantity() {
        return nodes().anyMatch(Quantity.class::isInstance);
    }

    /** This node and all below it. */
    default Stream<Expr> nodes() {
        Stream.Builder<Expr> nodes = Stream.builder();
        visit(nodes);
        return nodes.build();
    }

    private void visit(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr operand : operands()) {
            operand.visit(visitor);
        }
    }

    /** The names that no operator binds. */
    default Set<String> freeNames() {
        Set<String> names = new LinkedHashSet<>();
        if (this instanceof Variable variable) {
            names.add(variable.name);
        } else if (bindsName()) {
            names.addAll(operand(0).freeNames());
            names.removeAll(operand(1).freeNames());
            operands().stream().skip(2).forEach(bound -> names.addAll(bound.freeNames()));
        } else {
            operands().forEach(operand -> names.addAll(operand.freeNames()));
        }
        return names;
    }

    /** This tree with its free names replaced. */
    default Expr substitute(Map<String, Expr> values) {
        if (this instanceof Variable variable) {
            return values.getOrDefault(variable.name, this);
        }
        // A derivative at a value is the limit of the derivative there.
        Expr place = is(Operator.DIFF) ? values.get(((Variable) operand(1)).name) : null;
        if (place != null && !(place instanceof Variable other && !freeNames().contains(other.name))) {
            return of(Operator.LIMIT, this, operand(1), operand(1)).substitute(values);
        }
        Map<String, Expr> unbound = new HashMap<>(values);
        if (bindsName()) {
            Set<String> index = operand(1).freeNames();
            unbound.keySet()
                    .removeIf(name ->
                            index.contains(name) || index.contains(Name.of(name).subscript()));
        }
        List<Expr> changed = Vectors.of(operands().size(), k -> operand(k).substitute(k < 2 ? unbound : values));
        if (this instanceof Operation operation) {
            return new Operation(operation.operator, changed);
        }
        return this instanceof Quantity quantity ? new Quantity(quantity.name, changed, quantity.words) : this;
    }

    /** This tree with a number for a name, also where it is a subscript, as in {@code mu_j}. */
    default Expr bind(String name, long value) {
        Map<String, Expr> values = new HashMap<>(Map.of(name, of(value)));
        freeNames().stream()
                .filter(other -> value >= 0 && Name.of(other).subscript().equals(name))
                .forEach(other ->
                        values.put(other, name(new Name(Name.of(other).stem(), Long.toString(value)).toString())));
        return substitute(values);
    }

    /** This node with each of its operands changed. */
    default Expr map(UnaryOperator<Expr> change) {
        List<Expr> changed = Vectors.map(operands(), change);
        if (this instanceof Operation operation) {
            return new Operation(operation.operator, changed);
        }
        return this instanceof Quantity quantity ? new Quantity(quantity.name, changed, quantity.words) : this;
    }

    static Expr of(Operator operator, Expr... operands) {
        return new Operation(operator, List.of(operands));
    }

    static Expr of(long value) {
        return of(Rational.of(value));
    }

    static Expr of(Rational value) {
        if (value.signum() < 0) {
            return of(Operator.NEGATE, of(value.negate()));
        }
        return value.isInteger()
                ? new Literal(value, value.toString())
                : of(Operator.DIVIDE, of(Rational.of(value.numerator())), of(Rational.of(value.denominator())));
    }

    static Expr name(String name) {
        return new Variable(name);
    }

    static Expr quantity(String name, Expr... arguments) {
        return new Quantity(name, List.of(arguments), List.of());
    }

    static Expr sum(List<Expr> terms) {
        return terms.isEmpty() ? of(0) : joined(Operator.ADD, terms);
    }

    static Expr product(List<Expr> factors) {
        return factors.isEmpty() ? of(1) : joined(Operator.MULTIPLY, factors);
    }

    /** An associative operator on one or more operands, with nested uses of it flattened. */
    static Expr joined(Operator operator, List<Expr> operands) {
        List<Expr> flat = new ArrayList<>();
        operands.forEach(operand -> flat.addAll(operand.is(operator) ? operand.operands() : List.of(operand)));
        return flat.size() == 1 ? flat.get(0) : new Operation(operator, List.copyOf(flat));
    }

    /** The negative of this expression, without a double minus. */
    default Expr negated() {
        return is(Operator.NEGATE) ? operand(0) : of(Operator.NEGATE, this);
    }

    default Expr raisedTo(long exponent) {
        return exponent == 1 ? this : of(Operator.POWER, this, of(exponent));
    }
}
