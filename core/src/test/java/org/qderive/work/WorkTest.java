package org.qderive.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;

class WorkTest {
    private static final class Constants {
        static final String VALUE = workedOut();

        private static String workedOut() {
            Work.checkpoint();
            return "loaded";
        }
    }

    @Test
    void cancelledWorkStopsOnlyOutsideTheLoadingOfAClass() {
        Work work = new Work();
        work.cancel();
        StringBuilder trace = new StringBuilder();
        CompletableFuture<Void> done = CompletableFuture.runAsync(
                () -> {
                    trace.append(Constants.VALUE);
                    Work.checkpoint();
                    trace.append(" and ran on");
                },
                task -> work.part().newThread(task).start());
        assertThatThrownBy(done::join).hasCauseInstanceOf(CancelledException.class);
        assertThat(trace).hasToString("loaded");
    }

    @Test
    void aSpentAllowanceIsBadInputOnlyToTheCaller() {
        assertThatThrownBy(() -> new Allowance().spend(2.0 * Allowance.FULL)).isNotInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> new Supervisor(Optional.empty()).run(work -> {
                    work.allowance().spend(2.0 * Allowance.FULL);
                    return "done";
                }))
                .isInstanceOf(TooLargeException.class);
    }
}
