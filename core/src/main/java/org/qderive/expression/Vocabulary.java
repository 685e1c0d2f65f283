package org.qderive.expression;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The names that an expression may use.
 *
 * @param names the model's own: its parameters and symbols, which hide quantities of the same name
 * @param labels the names of its phases or states
 * @param open whether any other word is a new symbol, as in a model file; otherwise only a single letter is
 */
public record Vocabulary(List<Signature> quantities, Set<String> names, Set<String> labels, boolean open) {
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

    boolean knows(String name) {
        return names.contains(name) || labels.contains(name) || !named(name).isEmpty();
    }

    String suggestionFor(String word) {
        Set<String> choices = new LinkedHashSet<>();
        quantities.forEach(signature -> choices.add(signature.name()));
        choices.addAll(names);
        Arrays.stream(Operator.values())
                .filter(operator -> operator.form() == Operator.Form.FUNCTION)
                .forEach(operator -> choices.add(operator.spelling()));
        return Suggestions.among(word, choices);
    }
}
