package org.qderive.language.expression;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Finds the word that a user probably meant. */
public final class Suggestions {
    private static final int LISTED = 40;

    private Suggestions() {}

    /** A sentence that proposes the nearest choice, or else lists them. */
    public static String among(String word, Collection<String> choices) {
        if (choices.isEmpty()) {
            return "There is none to choose from.";
        }
        String listed = choices.stream().limit(LISTED).collect(Collectors.joining(", "));
        return nearest(word, choices).orElse("Choose from: " + listed + (choices.size() > LISTED ? ", …" : "."));
    }

    /** A sentence that proposes the nearest choice, if one is near. */
    static Optional<String> nearest(String word, Collection<String> choices) {
        ToIntFunction<String> distance =
                choice -> distance(word.toLowerCase(Locale.ROOT), choice.toLowerCase(Locale.ROOT));
        return choices.stream()
                .filter(choice -> Math.abs(choice.length() - word.length()) <= word.length() / 3 + 1)
                .filter(choice -> distance.applyAsInt(choice) <= word.length() / 3)
                .min(Comparator.comparingInt(distance))
                .map(choice -> "Did you mean " + Text.quote(choice) + "?");
    }

    /** Edit distance, in which swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
