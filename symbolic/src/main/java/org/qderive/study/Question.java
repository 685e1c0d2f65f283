package org.qderive.study;

import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.expression.Expr;
import org.qderive.expression.Name;
import org.qderive.expression.Operator;
import org.qderive.expression.Text;
import org.qderive.expression.Vocabulary;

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
        Set<String> indices = expression
                .nodes()
                .filter(node -> node.is(Operator.SUM) || node.is(Operator.PRODUCT))
                .flatMap(series -> series.operand(1).freeNames().stream())
                .collect(Collectors.toSet());
        expression.freeNames().stream()
                .filter(name -> !vocabulary.names().contains(name)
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
        Set<String> hidden = new HashSet<>(indices);
        free.forEach((name, range) -> hidden.addAll(range == Range.STATE ? Set.of(name) : Set.of()));
        free.keySet().removeIf(name -> hidden.contains(Name.of(name).subscript()));
        return new Question(text, expression, Collections.unmodifiableMap(free));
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
