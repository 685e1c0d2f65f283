package org.qderive.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.qderive.Format;
import org.qderive.failure.BadInputException;
import org.qderive.work.Work;

/** Compiles a document with the user's own pdflatex, in a folder of its own and without shell escape. */
final class Pdf {
    private static final String PROGRAM = "pdflatex";
    private static final String INSTEAD = "Write a .tex file and compile it elsewhere, or a .html file and print it";

    private Pdf() {}

    /** Checks, before any work is done, that a PDF can be made of output in some format. */
    static void require(Format format) {
        if (format != Format.LATEX) {
            throw new BadInputException("a PDF is made of a whole LaTeX document. Leave out --format and --fragment");
        }
        try {
            new ProcessBuilder(PROGRAM, "--version")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .destroy();
        } catch (IOException missing) {
            throw new BadInputException("a PDF needs " + PROGRAM + ", which was not found on the path. " + INSTEAD);
        }
    }

    static byte[] of(String latex) {
        try {
            Path folder = Files.createTempDirectory("qderive");
            try {
                Files.writeString(folder.resolve("page.tex"), latex);
                // The second run fills in the references.
                compile(folder);
                compile(folder);
                return Files.readAllBytes(folder.resolve("page.pdf"));
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder())
                            .forEach(file -> file.toFile().delete());
                }
            }
        } catch (IOException | InterruptedException failure) {
            throw new BadInputException(PROGRAM + " could not be run (" + failure.getMessage() + "). " + INSTEAD);
        }
    }

    private static void compile(Path folder) throws IOException, InterruptedException {
        Path log = folder.resolve("output.txt");
        Process process = new ProcessBuilder(
                        PROGRAM, "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "page.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
                Work.report("running " + PROGRAM);
            }
        } finally {
            process.destroyForcibly();
        }
        if (process.exitValue() != 0) {
            throw new BadInputException(PROGRAM + " failed: "
                    + Files.readString(log, StandardCharsets.ISO_8859_1)
                            .lines()
                            .filter(line -> line.startsWith("! "))
                            .findFirst()
                            .map(line -> line.substring(2))
                            .orElse("it gave no reason.")
                    + " " + INSTEAD);
        }
    }
}
