package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;

class CancellationTest {
    private static final Qderive QUEUE =
            Qderive.kendall("M/M/3/400").set("lambda=1").set("mu=2");

    /** It would take hours. */
    private static final String ENDLESS = "P(0,1,500)";

    private static List<Thread> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("qderive"))
                .toList();
    }

    private static void assertThatTheWorkEnds() throws InterruptedException {
        for (Thread worker : workers()) {
            worker.join(Duration.ofMinutes(1).toMillis());
        }
        assertThat(workers()).isEmpty();
    }

    @Test
    void aTimeOutEndsTheWorkAndNamesItsStage() throws InterruptedException {
        assertThatThrownBy(() ->
                        QUEUE.digits(20_000).timeout(Duration.ofMillis(300)).solve(ENDLESS))
                .isInstanceOf(UndecidedException.class)
                .hasMessageStartingWith("out of time after 0.3 s, while ");
        assertThatTheWorkEnds();
    }

    @Test
    void aTimeOutEndsEveryPointOfATable() throws InterruptedException {
        assertThatThrownBy(() -> Qderive.kendall("M/M/3/400")
                        .set("mu=2")
                        .digits(20_000)
                        .timeout(Duration.ofMillis(500))
                        .table(List.of("lambda=1,2,3,4,5"), ENDLESS))
                .isInstanceOf(UndecidedException.class)
                .hasMessageStartingWith("out of time");
        assertThatTheWorkEnds();
    }

    @Test
    void anInterruptEndsTheWorkAndIsKept() throws InterruptedException, ExecutionException {
        CompletableFuture<String> outcome = new CompletableFuture<>();
        Thread caller = new Thread(() -> {
            try {
                outcome.complete(QUEUE.digits(20_000).solve(ENDLESS).render(Format.TEXT));
            } catch (UndecidedException stopped) {
                outcome.complete(Thread.currentThread().isInterrupted() + " " + stopped.getMessage());
            }
        });
        caller.start();
        caller.join(300);
        caller.interrupt();
        assertThat(outcome.get()).startsWith("true interrupted while ");
        assertThatTheWorkEnds();
        assertThat(QUEUE.solve("throughput < 1").results().get(0).exact()).hasValue("true");
    }

    @Test
    void integralsOutliveTimeOutsAtAnyMoment() {
        String integral = "integral(t*log(1 + t), t, 0, 1)";
        int stopped = 0;
        for (Duration limit = Duration.ofNanos(1000); ; limit = limit.multipliedBy(2), stopped++) {
            try {
                assertThat(Qderive.kendall("M/M/1")
                                .timeout(limit)
                                .solve(integral)
                                .results()
                                .get(0)
                                .exact())
                        .hasValue("1/4");
                break;
            } catch (UndecidedException early) {
                assertThat(early).hasMessageStartingWith("out of time");
            }
        }
        assertThat(stopped).isPositive();
    }

    @Test
    void aTimeOutMustBePositive() {
        assertThatThrownBy(() -> QUEUE.timeout(Duration.ZERO)).isInstanceOf(BadInputException.class);
    }
}
