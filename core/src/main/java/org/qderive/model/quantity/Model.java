package org.qderive.model.quantity;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;

/** A stochastic process with rates in a domain: what a file is read into. */
public interface Model<T> {
    /** The variable of a chain that has no rules. */
    String STATE = "state";
    /** The most moments of a general distribution that have names. */
    int NAMED_MOMENTS = 9;

    /** The names of the phases or states. */
    Labels labels();

    /** The variables and transitions, if the model is written as rules. */
    default Optional<TransitionSystem> writtenRules() {
        return Optional.empty();
    }

    /** The same, or the rules that the model's keys plainly amount to. */
    default Optional<TransitionSystem> transitions() {
        return writtenRules();
    }

    /** The names by which a mean or a probability speaks of the state. */
    default Set<String> variables() {
        return writtenRules().map(rules -> Set.copyOf(rules.variables())).orElse(Set.of());
    }

    /** Whether time passes in steps, so that the rates are probabilities. */
    default boolean isDiscrete() {
        return writtenRules().filter(TransitionSystem::discrete).isPresent();
    }

    /** The letters of its general distributions. With the letter b, the transform is b(s), and the moments are b1, b2 and so on. */
    default List<String> generalDistributions() {
        return List.of();
    }

    /** The names of those moments, which become symbols only when a result needs them. */
    default Set<String> latentNames() {
        return generalDistributions().stream()
                .flatMap(letter -> IntStream.rangeClosed(1, NAMED_MOMENTS).mapToObj(order -> letter + order))
                .collect(Collectors.toSet());
    }
}
