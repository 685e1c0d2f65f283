package org.qderive.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A workbench on a free port, for one test. */
final class Served {
    static final String QUEUE = "kind: birth-death\nbirth: lambda\ndeath: mu\nservers: 1\n";

    /** Work that takes minutes, in little memory. */
    static final String SLOW =
            "kind: rules\nvariables: {x: 0..99, y: 0..99}\ntransitions: [{rate: 1, set: {x: x + 1}}, {rate: 1, set: {x: x - 1, y: y + 1}}, {rate: 1, set: {y: y - 1}}]\n";

    static final String SLOW_QUESTION = "prob(x == 1, 40000)";

    private Served() {}

    static Workbench workbench(Duration limit) {
        return new Workbench(0, QUEUE, Map.of("coin", "kind: dtmc\nmatrix: [[1/2, 1/2], [1/4, 3/4]]\n"), limit);
    }

    /** Whether a thread of this JVM is following a chain step by step. */
    static boolean isStepping() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().endsWith(".Stepping"));
    }

    /** Waits, for far longer than it should take, until something holds. */
    static void await(String what, BooleanSupplier condition) {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("the tries until %s", what).isLessThan(600);
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }
}
