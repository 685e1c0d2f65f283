package org.qderive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.plan.Attempt;

/** The methods that were tried for some expressions, as {@code solve --explain} prints them. */
record Explanation(Map<String, List<Attempt>> attempts) {
    private static String outcome(Attempt attempt) {
        return switch (attempt.outcome()) {
            case ANSWERED -> "answers";
            case UNSUITED -> "does not apply";
            case FAILED -> "fails";
        };
    }

    private static String sentence(Attempt attempt) {
        return outcome(attempt) + ": " + attempt.method()
                + (attempt.reason().isEmpty() ? "" : " (" + attempt.reason() + ")");
    }

    /** The attempts for each goal. That a method does not suit the model is said once. */
    private static Map<String, List<Attempt>> byGoal(List<Attempt> all) {
        Set<String> said = new HashSet<>();
        return all.stream()
                .filter(attempt -> attempt.outcome() != Attempt.Outcome.UNSUITED || said.add(sentence(attempt)))
                .collect(Collectors.groupingBy(Attempt::goal, LinkedHashMap::new, Collectors.toList()));
    }

    Stream<String> lines() {
        List<String> lines = new ArrayList<>();
        attempts.forEach((expression, all) -> {
            lines.addAll(List.of("", "Methods for " + expression + (all.isEmpty() ? ": none was needed" : "")));
            byGoal(all).forEach((goal, own) -> {
                lines.add("  Seeking " + goal);
                own.forEach(attempt -> lines.add("    " + sentence(attempt)));
            });
        });
        return lines.stream();
    }

    List<Map<String, Object>> toJson() {
        List<Map<String, Object>> rows = new ArrayList<>();
        attempts.forEach((expression, all) -> byGoal(all).values().stream()
                .flatMap(List::stream)
                .forEach(attempt -> {
                    Map<String, Object> row = new LinkedHashMap<>(Map.of("quantity", expression));
                    row.put("goal", attempt.goal());
                    row.put("method", attempt.method());
                    row.put("outcome", attempt.outcome().name().toLowerCase(Locale.ROOT));
                    if (!attempt.reason().isEmpty()) {
                        row.put("reason", attempt.reason());
                    }
                    rows.add(row);
                }));
        return rows;
    }
}
