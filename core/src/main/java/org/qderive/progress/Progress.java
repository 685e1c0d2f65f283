package org.qderive.progress;

import java.util.concurrent.Callable;

/** The latest stage of some work. The work reports its stages without knowing whether anyone watches. */
public final class Progress {
    private static final ThreadLocal<Progress> WATCHED = new ThreadLocal<>();

    private record Stage(String name, long done, long total) {}

    private volatile Stage stage = new Stage("reading the model", 0, 0);

    /** Does the work, with its reports going to this object. */
    public <T> T watch(Callable<T> work) throws Exception {
        WATCHED.set(this);
        try {
            return work.call();
        } finally {
            WATCHED.remove();
        }
    }

    public static void report(String stage) {
        report(stage, 0, 0);
    }

    /** Reports that so many of a stage's steps are done. */
    public static void report(String stage, long done, long total) {
        Progress progress = WATCHED.get();
        if (progress != null) {
            progress.stage = new Stage(stage, done, total);
        }
    }

    @Override
    public String toString() {
        Stage now = stage;
        return now.name + (now.total > 0 ? ", " + now.done + " of " + now.total : "");
    }
}
