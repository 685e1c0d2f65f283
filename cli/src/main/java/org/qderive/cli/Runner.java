package org.qderive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.work.Supervisor;

/** Runs a command under its time limit, shows its progress on a terminal, and puts whatever goes wrong into words. */
final class Runner {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final String CLEAR_LINE = "\r\033[K";

    /** What a command does. */
    interface Task {
        Outcome run() throws IOException;
    }

    private final Optional<Duration> limit;
    private final PrintWriter err;
    private final boolean terminal;
    private boolean shown;

    Runner(Optional<BigDecimal> seconds, PrintWriter err, boolean terminal) {
        if (seconds.filter(allowed -> allowed.signum() <= 0).isPresent()) {
            throw new BadInputException("--timeout needs a positive number of seconds");
        }
        limit = seconds.map(allowed -> Duration.ofNanos(Math.round(allowed.doubleValue() * 1e9)));
        this.err = err;
        this.terminal = terminal;
    }

    /** The Unix launcher knows whether standard error is a terminal. Without it, a console is the nearest that Java can tell. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean hasTerminal() {
        return Optional.ofNullable(System.getProperty("qderive.terminal"))
                .map(Boolean::parseBoolean)
                .orElseGet(() -> Runtime.version().feature() < 22 && System.console() != null);
    }

    Outcome run(Task task) {
        try {
            return new Supervisor(limit, this::show).run(work -> {
                try {
                    return task.run();
                } catch (IOException | InvalidPathException unread) {
                    throw new BadInputException("the input cannot be read (" + unread.getMessage() + ")");
                }
            });
        } catch (RuntimeException | Error failure) {
            throw explained(failure);
        } finally {
            err.print(shown ? CLEAR_LINE : "");
        }
    }

    private void show(String stage, Duration spent) {
        if (terminal && spent.compareTo(QUIET) >= 0) {
            err.print(CLEAR_LINE + "qderive: " + stage + " (" + spent.toSeconds() + " s)");
            err.flush();
            shown = true;
        }
    }

    private static QderiveException explained(Throwable cause) {
        if (cause instanceof QderiveException failure) {
            return failure;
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
