package org.qderive.theory.birthdeath;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.TransitionSystem;

/** Which quantities of a birth–death process mean the same for a transition system that has its shape. */
record LineScope(TransitionSystem system) {
    private static final Set<String> OF_THE_COUNT = Set.of("L", "Var", "moment", "level", "tail", "G", "decay", "p");

    /** Whether the one variable is the number of customers. */
    boolean countsCustomers() {
        return system.customers()
                .equals(Optional.of(Expr.name(system.variables().get(0))));
    }

    /** Whether each birth is an arrival, and the servers say who waits. */
    private boolean isPlainQueue() {
        return countsCustomers()
                && system.counting().serving().isEmpty()
                && system.rules().stream().allMatch(rule -> rule.arrives().isEmpty());
    }

    boolean startsAtZero() {
        return system.ranges().get(0).initial().equals(Expr.of(0));
    }

    Optional<String> objection(Expr.Quantity call) {
        List<String> words = Stream.concat(
                        Stream.of(call), call.operands().stream().flatMap(TimeWords::within))
                .map(Expr.Quantity::name)
                .toList();
        if (system.discrete() && (TimeWords.isTimed(call) || !LineQuantities.SAME_IN_STEPS.contains(call.name()))) {
            return Optional.of("time passes in steps");
        }
        if (words.stream()
                .anyMatch(word -> LineQuantities.isOfCustomers(word)
                        && !(OF_THE_COUNT.contains(word) ? countsCustomers() : isPlainQueue()))) {
            return Optional.of("the rules say otherwise who arrives, waits or is served");
        }
        return Optional.of("the process does not start at 0")
                .filter(any -> TimeWords.isFromStart(call) && !startsAtZero());
    }
}
