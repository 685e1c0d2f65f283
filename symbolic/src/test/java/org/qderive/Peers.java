package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other programs that read qderive's output. A test is skipped where its program is missing, unless all are required. */
final class Peers {
    private record Ended(int exitCode, String output) {}

    private Peers() {}

    private static Ended attempt(Path folder, String... command) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Ended(process.waitFor(), output);
        } catch (IOException missing) {
            return new Ended(127, missing.toString());
        }
    }

    /** Goes on only if this command succeeds. */
    static void require(Path folder, String... probe) throws InterruptedException {
        boolean present = attempt(folder, probe).exitCode == 0;
        assertThat(present || !Boolean.getBoolean("qderive.peers"))
                .as("'%s' succeeds", String.join(" ", probe))
                .isTrue();
        assumeTrue(present, probe[0] + " is not installed");
    }

    /** The output of a command that must succeed. */
    static String run(Path folder, String... command) throws InterruptedException {
        Ended ended = attempt(folder, command);
        assertThat(ended.exitCode).as(ended.output).isZero();
        return ended.output;
    }

    /** Asserts that pdflatex takes a document, with nothing off the page, and gives its log. */
    static String assertCompiles(String latex, Path folder) throws IOException, InterruptedException {
        require(folder, "kpsewhich", "booktabs.sty");
        Files.writeString(folder.resolve("d.tex"), latex);
        String log = run(folder, "pdflatex", "-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", "d.tex");
        assertThat(log).doesNotContain("Overfull");
        return log;
    }
}
