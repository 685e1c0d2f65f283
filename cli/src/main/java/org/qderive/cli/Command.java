package org.qderive.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;

/** A word after {@code qderive}. It returns its exit code. */
abstract class Command implements Callable<Integer> {
    final Usage usage = Usage.of(this);

    final PrintWriter out() {
        return usage.spec().commandLine().getOut();
    }

    final PrintWriter err() {
        return usage.spec().commandLine().getErr();
    }
}
