package org.qderive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.qderive.Format;
import org.qderive.algebra.Vectors;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all commands share: work under a time limit, output in one piece, and failures as messages and exit codes. */
abstract class Job implements Callable<Integer> {
    private static final long STACK_BYTES = 256L << 20;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or latex.")
    Format format = Format.TEXT;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file instead of standard output.")
    private Optional<Path> output = Optional.empty();

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long, with exit code 4.")
    private Optional<BigDecimal> timeout = Optional.empty();

    abstract Outcome run() throws IOException;

    /** The file that the command reads, which it must not overwrite. */
    abstract String input();

    @Override
    public final Integer call() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        try {
            Outcome outcome = runInTime();
            outcome.warnings().forEach(warning -> err.println("qderive: warning: " + warning));
            Map<Path, String> files = new LinkedHashMap<>(outcome.files());
            output.ifPresent(file -> files.put(file, outcome.output()));
            requireDistinct(Vectors.concat(
                    List.copyOf(outcome.files().keySet()), output.stream().toList()));
            OutputFiles.write(files);
            out.print(output.isPresent() ? "" : outcome.output());
            return outcome.status().exitCode;
        } catch (QderiveException failure) {
            return Main.fail(Status.of(failure), String.valueOf(failure.getMessage()), format == Format.JSON, out, err);
        }
    }

    private void requireDistinct(List<Path> files) {
        Set<Path> taken = new HashSet<>(Set.of(resolved(Path.of(input()))));
        for (Path file : files) {
            if (!taken.add(resolved(file))) {
                throw new BadInputException(
                                "writing here would overwrite the input or another output. Choose another path")
                        .at(file.toString());
            }
        }
    }

    private static Path resolved(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException absent) {
            return file.toAbsolutePath().normalize();
        }
    }

    /** The work runs on a daemon thread, so that it ends with the program even inside a library. */
    private Outcome runInTime() {
        if (timeout.filter(seconds -> seconds.signum() <= 0).isPresent()) {
            throw new BadInputException("--timeout needs a positive number of seconds");
        }
        FutureTask<Outcome> work = new FutureTask<>(this::run);
        Thread worker = new Thread(null, work, "qderive", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        try {
            return timeout.isPresent()
                    ? work.get((long) (timeout.get().doubleValue() * 1000), TimeUnit.MILLISECONDS)
                    : work.get();
        } catch (TimeoutException | InterruptedException late) {
            throw new UndecidedException("out of time after " + timeout.orElse(BigDecimal.ZERO)
                    + " s. Allow more with --timeout, or ask for less");
        } catch (ExecutionException failed) {
            throw explained(Objects.requireNonNull(failed.getCause()));
        }
    }

    private static QderiveException explained(Throwable cause) {
        if (cause instanceof QderiveException failure) {
            return failure;
        }
        if (cause instanceof IOException || cause instanceof InvalidPathException) {
            return new BadInputException("the input cannot be read (" + cause.getMessage() + ")");
        }
        if (cause instanceof OutOfMemoryError) {
            return new UndecidedException(
                    "out of memory. Ask for less, or allow more, as in QDERIVE_JAVA_OPTIONS=-Xmx8g");
        }
        if (Boolean.getBoolean("qderive.trace")) {
            cause.printStackTrace();
        }
        return new UndecidedException(
                "a fault in qderive stopped the work (" + cause + "). Please report it with the model");
    }
}
