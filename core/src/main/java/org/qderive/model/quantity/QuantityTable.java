package org.qderive.model.quantity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Signature;
import org.qderive.model.system.Labels;

/**
 * The quantities of a kind of model: for each its signature, and how it follows from a solution. The same table feeds
 * the parser, its error messages, and evaluation in every domain.
 *
 * @param <S> the solution
 */
public final class QuantityTable<S, T> {
    private final Map<Signature, BiFunction<S, Arguments<T>, T>> rules = new LinkedHashMap<>();

    public void add(Signature signature, BiFunction<S, Arguments<T>, T> rule) {
        rules.put(signature, rule);
    }

    public void add(String call, String meaning, BiFunction<S, Arguments<T>, T> rule) {
        add(Signature.of(call, meaning), rule);
    }

    /** Adds the quantities of another table, whose solution is a view of this one's. */
    public <V> void include(QuantityTable<V, T> other, BiFunction<S, Arguments<T>, V> view) {
        other.rules.forEach((signature, rule) ->
                add(signature, (solution, call) -> rule.apply(view.apply(solution, call), call)));
    }

    /** Takes out the quantities of this name. */
    public void remove(String name) {
        rules.keySet().removeIf(signature -> signature.name().equals(name));
    }

    public List<Signature> signatures() {
        return List.copyOf(rules.keySet());
    }

    /** The first quantity of this name. */
    public Signature signature(String name) {
        return rules.keySet().stream()
                .filter(signature -> signature.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The values of the quantities for one solution. */
    public Evaluator.Quantities<T> of(S solution, Labels labels) {
        return (call, evaluator) -> rules.entrySet().stream()
                .filter(rule -> rule.getKey().matches(call))
                .findFirst()
                .orElseThrow(() -> new UndecidedException(call.name() + " does not follow from the steady state"))
                .getValue()
                .apply(solution, new Arguments<>(call, evaluator, labels));
    }
}
