package org.qderive.plan;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qderive.failure.UndecidedException;
import org.qderive.work.OutOfAllowanceException;

/** Gathers the reasons for which the methods gave no answer, and says which came nearest. */
final class Refusal {
    private final Goal goal;
    private final Map<String, RuntimeException> failures = new LinkedHashMap<>();
    private final Map<String, String> objections = new LinkedHashMap<>();
    private Optional<Refusal> deeper = Optional.empty();
    private Optional<RuntimeException> given = Optional.empty();

    Refusal(Goal goal) {
        this.goal = goal;
    }

    Goal goal() {
        return goal;
    }

    void objected(Candidate candidate, String reason) {
        objections.put(candidate.name(), reason);
    }

    /** @param cause the refusal of something that the method needs, if it only passes that on */
    void failed(Candidate candidate, RuntimeException failure, Optional<Refusal> cause) {
        if (deeper.isEmpty() && !isLimited()) {
            deeper = cause;
        }
        failures.put(candidate.name(), failure);
    }

    /** Whether a method that suits the model has found its formulas too large. */
    boolean isTooLarge() {
        return failures.values().stream().anyMatch(OutOfAllowanceException.class::isInstance);
    }

    /** Whether a limit stopped the first method that tried. */
    private boolean isLimited() {
        return failures.values().stream().limit(1).anyMatch(first -> !(first instanceof UndecidedException));
    }

    /** Whether a failure is the one that {@link #nearestMiss} gave. */
    boolean gave(RuntimeException failure) {
        return given.equals(Optional.of(failure));
    }

    RuntimeException nearestMiss() {
        RuntimeException miss = nearestMiss(goal);
        given = Optional.of(miss);
        return miss;
    }

    /**
     * A method that tried came nearer than one that did not. A limit that stopped the first is the reason by itself, since it names the mend.
     *
     * @param asked the goal that has led to this one
     */
    private RuntimeException nearestMiss(Goal asked) {
        if (deeper.isPresent()) {
            return deeper.get().nearestMiss(asked);
        }
        Map<String, String> reasons = new LinkedHashMap<>();
        failures.forEach((method, failure) -> {
            if (!reasons.containsValue(failure.getMessage())) {
                reasons.put(method, String.valueOf(failure.getMessage()));
            }
        });
        if (reasons.size() == 1 || isLimited()) {
            return failures.values().iterator().next();
        }
        String listed = (reasons.isEmpty() ? objections : reasons)
                .entrySet().stream()
                        .map(reason -> ". By " + reason.getKey() + ": " + reason.getValue())
                        .collect(Collectors.joining());
        String mend = listed.isEmpty()
                ? " in this model. 'qderive solve --explain' says why each declines"
                : goal.exact() && !reasons.isEmpty() && !listed.contains("--set")
                        ? ". Give every symbol a value with --set NAME=VALUE to get proved digits, or claim a distribution with 'qderive check' to have it tried by substitution"
                        : "";
        return new UndecidedException("no method " + asked.sought() + listed + mend);
    }
}
