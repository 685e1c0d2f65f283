package org.qderive.language.expression;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The names that an expression may use.
 *
 * @param names the model's own: its parameters and symbols, which hide quantities of the same name
 * @param variables those of its names that are whole numbers of the state
 * @param conventions names such as rho, which have a customary meaning here unless an expression gives them another
 * @param labels the names of its phases or states
 * @param open whether any other word is a new symbol, as in a model file; otherwise only a single letter is
 */
public record Vocabulary(
        List<Signature> quantities,
        Set<String> names,
        Set<String> variables,
        Set<String> conventions,
        Set<String> labels,
        boolean open) {
    public Vocabulary(List<Signature> quantities, Set<String> names, Set<String> labels, boolean open) {
        this(quantities, names, Set.of(), Set.of(), labels, open);
    }

    /** For the expressions of a model file. */
    public static Vocabulary ofModel(Set<String> names) {
        return new Vocabulary(List.of(), names, Set.of(), true);
    }

    public List<Signature> named(String name) {
        return quantities.stream()
                .filter(signature -> signature.name().equals(name))
                .toList();
    }

    public Optional<Signature> signatureOf(Expr.Quantity call) {
        return quantities.stream().filter(signature -> signature.matches(call)).findFirst();
    }

    /** Whether an operand of an expression is a level, a bound or something else that counts. */
    public boolean takesWholeNumber(Expr node, int position) {
        if (node instanceof Expr.Quantity call) {
            return signatureOf(call).orElseThrow().takesWholeNumber(position);
        }
        return node.is(Operator.FACTORIAL)
                || (node.is(Operator.BINOMIAL) && position == 1)
                || ((node.is(Operator.SUM) || node.is(Operator.PRODUCT)) && position >= 2);
    }

    /** Whether an operand of an expression is a phase, a state or a node. */
    public boolean takesState(Expr node, int position) {
        return node instanceof Expr.Quantity call
                && signatureOf(call).orElseThrow().takesState(position);
    }

    public boolean knows(String name) {
        return names.contains(name) || labels.contains(name) || !named(name).isEmpty();
    }

    public String suggestionFor(String word) {
        Set<String> choices = new LinkedHashSet<>();
        quantities.forEach(signature -> choices.add(signature.name()));
        choices.addAll(names);
        Arrays.stream(Operator.values())
                .filter(operator -> operator.form() == Operator.Form.FUNCTION)
                .forEach(operator -> choices.add(operator.spelling()));
        return Suggestions.among(word, choices);
    }
}
