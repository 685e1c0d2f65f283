package org.qderive.language.expression;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What other books and programs call a queue's measures. Books disagree on some of these, so they get advice and are never guessed at. */
final class CustomaryNames {
    /** The words, in small letters and without underscores; the quantity that a model must have; and what to write. */
    private record Custom(String words, String quantity, String advice) {}

    private static final List<Custom> CUSTOMS = List.of(
            new Custom(
                    "ls|lsys|en|nbar|length|meannumber",
                    "Lq",
                    "L for the mean number in the system, Lq for that in the queue, or L - Lq for that in service"),
            new Custom(
                    "ws|wsys|et|response(time)?|sojourntime",
                    "Wq",
                    "W for the mean time in the system, Wq for that in the queue, or W - Wq for that in service"),
            new Custom("nq|queuelength", "Lq", "Lq for the mean number waiting, or L with those in service"),
            new Custom("tq|waiting(time)?", "Wq", "Wq for the mean wait before service, or W with the service"),
            new Custom(
                    "u|util|utili[sz]ation|occupancy|load|intensity",
                    "level",
                    "1 - level(0) for the share of time that someone is there, or L - Lq for the mean number of busy servers"),
            new Custom("p0|pzero|idle|empty", "level", "level(0) for the probability that the system is empty"),
            new Custom("pn|pk", "level", "level(n) for the probability of n customers"),
            new Custom(
                    "pb|pblock|ploss|loss|erlangb",
                    "blocking",
                    "blocking for the share of arrivals that are turned away"),
            new Custom("pw|pwait|pd|erlangc", "delay", "delay for the share of arrivals that must wait"),
            new Custom("lambdae(ff)?", "throughput", "throughput for the rate at which customers are admitted"),
            new Custom(
                    "l|ls|lq|p0|utili[sz]ation|idle",
                    "mean",
                    "it in the model's variables, as in mean(n) or prob(n == 0)"));

    private CustomaryNames() {}

    static Optional<String> adviceOn(String word, Vocabulary vocabulary) {
        String plain = word.toLowerCase(Locale.ROOT).replace("_", "");
        return CUSTOMS.stream()
                .filter(custom -> plain.matches(custom.words)
                        && !vocabulary.named(custom.quantity).isEmpty())
                .filter(custom -> vocabulary.quantities().stream()
                        .noneMatch(own -> own.name().equalsIgnoreCase(plain)))
                .findFirst()
                .map(custom -> "Write " + custom.advice + ".");
    }
}
