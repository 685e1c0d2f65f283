package org.qderive.cli;

import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.print.Json;

/** How a command ended: its exit code, and its word in JSON. */
enum Status {
    OK(0, "ok"),
    REFUTED(1, "refuted"),
    BAD_INPUT(2, "bad-input"),
    NO_RESULT(3, "no-result"),
    UNDECIDED(4, "undecided");

    final int exitCode;
    final String word;

    Status(int exitCode, String word) {
        this.exitCode = exitCode;
        this.word = word;
    }

    static Status of(QderiveException failure) {
        return Stream.of(values())
                .filter(status -> status.word.equals(Json.statusOf(failure)))
                .findFirst()
                .orElseThrow();
    }
}
