package org.qderive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.progress.Progress;

/**
 * Runs work under a time limit, and shows its progress on a terminal. The work has a daemon thread of its own, so it
 * ends with the program even inside a library that cannot be interrupted.
 */
final class Supervisor {
    private static final long STACK_BYTES = 256L << 20;
    private static final long TICK_MILLIS = 200;
    private static final long QUIET_MILLIS = 2000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final Optional<BigDecimal> seconds;
    private final PrintWriter err;
    private final Progress progress = new Progress();
    private final boolean terminal;
    private boolean shown;

    Supervisor(Optional<BigDecimal> seconds, PrintWriter err, boolean terminal) {
        if (seconds.filter(limit -> limit.signum() <= 0).isPresent()) {
            throw new BadInputException("--timeout needs a positive number of seconds");
        }
        this.seconds = seconds;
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

    <T> T run(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(() -> progress.watch(work));
        Thread worker = new Thread(null, task, "qderive", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        try {
            return await(task);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new UndecidedException("interrupted while " + progress);
        } catch (ExecutionException failed) {
            throw explained(Objects.requireNonNull(failed.getCause()));
        } finally {
            err.print(shown ? CLEAR_LINE : "");
        }
    }

    private <T> T await(Future<T> task) throws InterruptedException, ExecutionException {
        long limit =
                seconds.map(allowed -> (long) (allowed.doubleValue() * 1000)).orElse(Long.MAX_VALUE);
        long start = System.nanoTime();
        for (long spent = 0; spent < limit; spent = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)) {
            if (terminal && spent >= QUIET_MILLIS) {
                err.print(CLEAR_LINE + "qderive: " + progress + " (" + spent / 1000 + " s)");
                err.flush();
                shown = true;
            }
            try {
                return task.get(Math.min(TICK_MILLIS, limit - spent), TimeUnit.MILLISECONDS);
            } catch (TimeoutException unfinished) {
                // Look at the clock, and wait again.
            }
        }
        throw new UndecidedException("out of time after " + seconds.orElseThrow() + " s, while " + progress
                + ". Allow more with --timeout, or ask for less");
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
