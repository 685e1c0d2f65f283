package org.qderive.work;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The context of one call of the API: its allowance for algebra, the stage that it has reached, and whether it is still
 * wanted.
 *
 * <p>Whatever reads a model or makes formulas is handed its work. Arithmetic on numbers needs no allowance and takes no such
 * argument: it calls {@link #report} and {@link #checkpoint}, which find the work from the thread that does it.
 */
public final class Work {
    private static final long STACK_BYTES = 256L << 20;

    /** What the parts of one work have in common. */
    private static final class Shared {
        volatile Stage stage = new Stage("reading the model", 0, 0, "");

        /** When a stage of even steps was first reported, and how many were done by then. */
        long began;

        long doneAtFirst;
    }

    private record Stage(String name, long done, long total, String estimate) {}

    private static final class Worker extends Thread {
        private final Work work;

        Worker(Work work, Runnable task) {
            super(null, task, "qderive", STACK_BYTES);
            this.work = work;
            setDaemon(true);
        }
    }

    private final Shared shared;
    private final @Nullable Work whole;
    private final Allowance allowance = new Allowance();
    private volatile boolean cancelled;

    /** Work that nobody watches. */
    public Work() {
        shared = new Shared();
        whole = null;
    }

    private Work(Work whole) {
        this.whole = whole;
        shared = whole.shared;
    }

    /** The work that this thread does, if it was made for one. */
    static Optional<Work> current() {
        return Thread.currentThread() instanceof Worker worker ? Optional.of(worker.work) : Optional.empty();
    }

    /** A part of this work, with an allowance of its own. It ends when this does. */
    public Work part() {
        return new Work(this);
    }

    public Allowance allowance() {
        return allowance;
    }

    /** A thread for this work, which does not keep the program running. */
    public Thread newThread(Runnable task) {
        return new Worker(this, task);
    }

    void cancel() {
        cancelled = true;
    }

    private boolean isCancelled() {
        return cancelled || (whole != null && whole.isCancelled());
    }

    /** Ends this thread's work here, if it is no longer wanted. Every long loop passes through this. */
    public static void checkpoint() {
        if (Thread.currentThread() instanceof Worker worker && worker.work.isCancelled() && !isLoadingClass()) {
            throw new CancelledException();
        }
    }

    /** A class whose initialiser has thrown can never be used again. */
    private static boolean isLoadingClass() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
    }

    public static void report(String stage) {
        report(stage, 0, 0);
    }

    /** Reports that so many of a stage's steps are done. */
    public static void report(String stage, long done, long total) {
        checkpoint();
        current().ifPresent(work -> work.shared.stage = new Stage(stage, done, total, ""));
    }

    /** As {@link #report}, for steps that take about equally long, so that the time for the rest can be told. */
    public static void advance(String stage, long done, long total) {
        checkpoint();
        current().map(work -> work.shared).ifPresent(shared -> {
            if (!shared.stage.name.equals(stage) || done < shared.stage.done) {
                shared.began = System.nanoTime();
                shared.doneAtFirst = done;
            }
            long seconds = done == shared.doneAtFirst
                    ? 0
                    : Math.round(
                            (System.nanoTime() - shared.began) / 1e9 * (total - done) / (done - shared.doneAtFirst));
            shared.stage = new Stage(stage, done, total, seconds > 1 ? ", about " + seconds + " s to go" : "");
        });
    }

    /** What is being done, as in "isolating the roots". */
    public String stage() {
        Stage now = shared.stage;
        return now.name + (now.total > 0 ? ", " + now.done + " of " + now.total : "") + now.estimate;
    }
}
