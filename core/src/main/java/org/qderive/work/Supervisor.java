package org.qderive.work;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;

/**
 * Does work on a thread of its own, and waits for it. An interrupt or the end of the time lets the caller go at once, and
 * cancels the work. The working thread is never interrupted, so no library is left half loaded.
 *
 * @param watcher is told the stage and the time spent, several times a second
 */
public record Supervisor(Optional<Duration> limit, BiConsumer<String, Duration> watcher) {
    private static final Duration TICK = Duration.ofMillis(200);

    public Supervisor(Optional<Duration> limit) {
        this(limit, (stage, spent) -> {});
    }

    /**
     * The result of a task. Within other work, and without a limit of its own, it is done on the same thread.
     *
     * @throws UndecidedException if the time runs out, or the calling thread is interrupted, which it then still is
     */
    public <T> T run(Function<Work, T> task) {
        Optional<Work> whole = Work.current();
        Work work = whole.map(Work::part).orElseGet(Work::new);
        if (whole.isPresent() && limit.isEmpty()) {
            return explaining(task, work);
        }
        FutureTask<T> result = new FutureTask<>(() -> explaining(task, work));
        work.newThread(result).start();
        try {
            return await(result, work);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new UndecidedException("interrupted while " + work.stage());
        } catch (ExecutionException failed) {
            throw causeOf(failed);
        } finally {
            work.cancel();
        }
    }

    /** What another thread threw, to be thrown on. */
    public static RuntimeException causeOf(ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
            throw error;
        }
        return (RuntimeException) requireNonNull(failed.getCause());
    }

    /** Whatever stopped some work, in words for the user. With the system property {@code qderive.trace}, a fault prints its stack. */
    public static QderiveException explained(Throwable cause) {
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

    private static <T> T explaining(Function<Work, T> task, Work work) {
        try {
            return task.apply(work);
        } catch (CancelledException unwanted) {
            throw unwanted;
        } catch (StopException stop) {
            throw stop.explained();
        }
    }

    private <T> T await(Future<T> result, Work work) throws InterruptedException, ExecutionException {
        long start = System.nanoTime();
        while (true) {
            Duration spent = Duration.ofNanos(System.nanoTime() - start);
            Duration left = limit.map(allowed -> allowed.minus(spent)).orElse(TICK);
            if (left.isNegative()) {
                throw new UndecidedException("out of time after " + seconds(limit.orElseThrow()) + " s, while "
                        + work.stage() + ". Allow more with --timeout, or ask for less");
            }
            watcher.accept(work.stage(), spent);
            try {
                return result.get((left.compareTo(TICK) < 0 ? left : TICK).toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException unfinished) {
                Work.checkpoint();
            }
        }
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString();
    }
}
