package org.qderive.study;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.TimeWords;

/**
 * An expression that is asked of a model.
 *
 * @param free the names in it that the model does not know, with what each ranges over
 */
public record Question(Text text, Expr expression, Map<String, Range> free) {
    /** What a free name stands for, by the place in which it is used. */
    public enum Range {
        POSITIVE_REAL,
        WHOLE_NUMBER,
        STATE
    }

    static Question of(Text text, Expr expression, Vocabulary vocabulary) {
        Map<String, Range> free = new TreeMap<>(Name.ORDER);
        Set<String> variables = vocabulary.variablesIn(expression);
        Set<String> indices = expression
                .nodes()
                .filter(node -> node.is(Operator.SUM) || node.is(Operator.PRODUCT))
                .flatMap(series -> series.operand(1).freeNames().stream())
                .collect(Collectors.toSet());
        expression.freeNames().stream()
                .filter(name -> !vocabulary.names().contains(name)
                        && !variables.contains(name)
                        && !vocabulary.conventions().contains(name)
                        && (!vocabulary.labels().contains(name)
                                || (isUsedAs(Range.WHOLE_NUMBER, name, expression, vocabulary)
                                        && !isUsedAs(Range.STATE, name, expression, vocabulary))))
                .forEach(name -> free.put(name, Range.POSITIVE_REAL));
        expression.nodes().forEach(node -> {
            for (int k = 0; k < node.operands().size(); k++) {
                Range range = rangeOf(node, k, vocabulary);
                node.operand(k)
                        .freeNames()
                        .forEach(name ->
                                free.computeIfPresent(name, (key, old) -> old.compareTo(range) < 0 ? range : old));
            }
        });
        Set<String> counting = new HashSet<>(indices);
        counting.addAll(variables);
        expression
                .nodes()
                .filter(node -> comparesWith(counting, node, free.keySet()))
                .flatMap(comparison -> comparison.freeNames().stream())
                .forEach(name -> free.replace(name, Range.POSITIVE_REAL, Range.WHOLE_NUMBER));
        // In discrete time a random time is a whole number too.
        expression
                .nodes()
                .filter(node -> node.isComparison()
                        && node.operands().stream()
                                .anyMatch(side -> side instanceof Expr.Quantity
                                        && TimeWords.within(side).anyMatch(side::equals))
                        && vocabulary.named("prob").stream()
                                .anyMatch(signature -> signature.takes(2) && signature.takesWholeNumber(1)))
                .flatMap(comparison -> comparison.operands().stream().filter(side -> !side.hasQuantity()))
                .flatMap(side -> side.freeNames().stream())
                .forEach(name -> free.replace(name, Range.POSITIVE_REAL, Range.WHOLE_NUMBER));
        Set<String> hidden = new HashSet<>(indices);
        free.forEach((name, range) -> hidden.addAll(range == Range.STATE ? Set.of(name) : Set.of()));
        free.keySet().removeIf(name -> hidden.contains(Name.of(name).subscript()));
        return new Question(text, expression, Collections.unmodifiableMap(free));
    }

    /** Whether a node compares a whole-number variable with free names, as min and max do too, in sums and products of these and whole numbers. */
    private static boolean comparesWith(Set<String> variables, Expr node, Set<String> free) {
        return (node.isComparison() || node.is(Operator.MIN) || node.is(Operator.MAX))
                && !Collections.disjoint(node.freeNames(), variables)
                && node.operands().stream()
                        .flatMap(Expr::nodes)
                        .allMatch(part -> part instanceof Expr.Variable
                                || (part instanceof Expr.Literal literal
                                        && literal.value().isInteger())
                                || Stream.of(
                                                Operator.ADD,
                                                Operator.NEGATE,
                                                Operator.MULTIPLY,
                                                Operator.POWER,
                                                Operator.MIN,
                                                Operator.MAX,
                                                Operator.ABS)
                                        .anyMatch(part::is))
                && node.freeNames().stream().allMatch(name -> variables.contains(name) || free.contains(name));
    }

    /** The name of a phase or type may count something instead, as n does in p(n,t), where it is not used as a name too. */
    private static boolean isUsedAs(Range range, String name, Expr expression, Vocabulary vocabulary) {
        return expression
                .nodes()
                .anyMatch(node -> IntStream.range(0, node.operands().size())
                        .anyMatch(k -> rangeOf(node, k, vocabulary) == range
                                && node.operand(k).freeNames().contains(name)));
    }

    private static Range rangeOf(Expr node, int position, Vocabulary vocabulary) {
        return vocabulary.takesState(node, position)
                ? Range.STATE
                : vocabulary.takesWholeNumber(node, position) ? Range.WHOLE_NUMBER : Range.POSITIVE_REAL;
    }

    /** The free names that are more than a single letter, and that no quantity takes as its argument. */
    public List<String> strangers() {
        Set<String> arguments = expression
                .nodes()
                .filter(Expr.Quantity.class::isInstance)
                .flatMap(call -> call.operands().stream().filter(Expr.Variable.class::isInstance))
                .flatMap(argument -> argument.freeNames().stream())
                .collect(Collectors.toSet());
        return namesThatAre(Range.POSITIVE_REAL).stream()
                .filter(name -> name.matches(".+\\w") && !arguments.contains(name))
                .toList();
    }

    public List<String> namesThatAre(Range range) {
        return free.keySet().stream().filter(name -> free.get(name) == range).toList();
    }

    /** An expression with the values that a point gives to the free names. */
    public Expr placed(Expr other, Map<String, Rational> point) {
        return other.substitute(free.keySet().stream()
                .filter(point::containsKey)
                .collect(Collectors.toMap(name -> name, name -> Expr.of(requireNonNull(point.get(name))))));
    }

    /** The values that a point gives to the model's own symbols. */
    public Map<String, Rational> withoutFreeNames(Map<String, Rational> point) {
        Map<String, Rational> own = new TreeMap<>(Name.ORDER);
        own.putAll(point);
        own.keySet().removeAll(free.keySet());
        return own;
    }

    /** Another expression in the same names. */
    public Question about(Expr other) {
        Map<String, Range> used = new TreeMap<>(Name.ORDER);
        used.putAll(free);
        Set<String> names = other.freeNames();
        used.keySet()
                .removeIf(name -> names.stream()
                        .noneMatch(occurring -> occurring.equals(name)
                                || (free.get(name) == Range.STATE
                                        && Name.of(occurring).subscript().equals(name))));
        return new Question(text, other, used);
    }
}
