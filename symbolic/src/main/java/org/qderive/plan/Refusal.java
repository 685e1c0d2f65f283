package org.qderive.plan;

import java.util.Optional;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.qderive.failure.UndecidedException;
import org.qderive.work.OutOfAllowanceException;


/** Gathers the reasons for which the methods gave no answer, and says which came nearest. */
final class Refusal {
    private static final String VALUES = "--set";

    private final Goal goal;
    private final Map<String, RuntimeException> failures = new LinkedHashMap<>();
    private final Map<String, String> objections = new LinkedHashMap<>();

        private Optional<RuntimeException> deeper = Optional.empty();

    Refusal(Goal goal) {
        this.goal = goal;
    }

    void objected(Candidate candidate, String reason) {
        objections.put(candidate.name(), reason);
    }

        /** @param passedOn whether the method only passes on the planner's refusal of something that it needs, which lists its own reasons */
    void failed(Candidate candidate, RuntimeException failure, boolean passedOn) {
        if (passedOn && !isLimited()) {
            deeper = deeper.or(() -> Optional.of(failure));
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

    /** A method that tried came nearer than one that did not. A limit that stopped the first is the reason by itself, since it names the mend. */
    RuntimeException nearestMiss() {
        if (deeper.isPresent()) {
            return deeper.get();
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
        String listed = (reasons.isEmpty() ? objections : reasons).entrySet().stream()
                .map(reason -> ". By " + reason.getKey() + ": " + reason.getValue())
                .collect(Collectors.joining());
        boolean advise = goal.exact() && !reasons.isEmpty() && !listed.contains(VALUES);
        return new UndecidedException("no method finds " + goal + listed
                + (advise ? ". Give every symbol a value with --set NAME=VALUE to get proved digits" : "")
                + (listed.isEmpty() ? " in this model. 'qderive solve --explain' says why each declines" : ""));
    }
}
