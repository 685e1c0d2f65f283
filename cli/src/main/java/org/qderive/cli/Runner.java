package org.qderive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Optional;
import org.qderive.failure.BadInputException;
import org.qderive.work.Supervisor;

/** Runs a command under its time limit, shows its progress on a terminal, and puts whatever goes wrong into words. */
final class Runner {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final String CLEAR_LINE = "\r\033[K";

    /** What a command does. */
    interface Task<T> {
        T run() throws IOException;
    }

    private final Optional<Duration> limit;
    private final PrintWriter err;
    private final boolean terminal;
    private boolean shown;

    Runner(Optional<BigDecimal> seconds, PrintWriter err, boolean terminal) {
        limit = seconds.map(Runner::timeLimit);
        this.err = err;
        this.terminal = terminal;
    }

    static Duration timeLimit(BigDecimal seconds) {
        if (seconds.signum() <= 0) {
            throw new BadInputException("--timeout needs a positive number of seconds");
        }
        return Duration.ofNanos(Math.round(seconds.doubleValue() * 1e9));
    }

    /** The Unix launcher knows whether standard error is a terminal. Without it, a console is the nearest that Java can tell. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean hasTerminal() {
        return Optional.ofNullable(System.getProperty("qderive.terminal"))
                .map(Boolean::parseBoolean)
                .orElseGet(() -> Runtime.version().feature() < 22 && System.console() != null);
    }

    <T> T run(Task<T> task) {
        try {
            return new Supervisor(limit, this::show).run(work -> {
                try {
                    return task.run();
                } catch (IOException | InvalidPathException unread) {
                    throw new BadInputException("the input cannot be read (" + unread.getMessage() + ")");
                }
            });
        } catch (RuntimeException | Error failure) {
            throw Supervisor.explained(failure);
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
}
