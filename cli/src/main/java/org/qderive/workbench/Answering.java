package org.qderive.workbench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.FormFields;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.thread.Scheduler;
import org.qderive.failure.BadInputException;
import org.qderive.print.Json;
import org.qderive.work.Supervisor;

/**
 * Answers a {@link Query} with a run of JSON texts, each ended by a record separator: the stage of the work several times a second, and
 * then the answer or the error. When the page has stopped listening a stage cannot be sent, and that cancels the work.
 */
final class Answering {
    private static final int SIZE_LIMIT = 4 << 20;
    private static final int FIELD_LIMIT = 100;
    private static final int AT_ONCE = 12;
    private static final Duration UPLOAD = Duration.ofSeconds(30);
    private static final Duration QUIET = Duration.ofMillis(100);

    private final Duration limit;
    private final Semaphore places = new Semaphore(AT_ONCE);

    Answering(Duration limit) {
        this.limit = limit;
    }

    void handle(Request request, Response response, Callback callback) {
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
        try (OutputStream out = Content.Sink.asOutputStream(response)) {
            send(answer(request, stage -> send(stage, out)), out);
        } catch (IOException | UncheckedIOException gone) {
            callback.failed(gone);
            return;
        }
        callback.succeeded();
    }

    private Map<String, Object> answer(Request request, Consumer<Map<String, Object>> stages) {
        if (!places.tryAcquire()) {
            return Map.of("error", "too many answers are being worked out at once. Stop some, or close other tabs");
        }
        try {
            Query query = new Query(fields(request)::getValuesOrEmpty);
            return new Supervisor(Optional.of(limit), (stage, spent) -> {
                        if (spent.compareTo(QUIET) > 0) {
                            stages.accept(Map.of("stage", stage, "seconds", (int) spent.toSeconds()));
                        }
                    })
                    .run(work -> query.answer());
        } catch (UncheckedIOException gone) {
            throw gone;
        } catch (RuntimeException | Error failure) {
            return Map.of("error", String.valueOf(Supervisor.explained(failure).getMessage()));
        } finally {
            places.release();
        }
    }

    private static Fields fields(Request request) {
        Scheduler.Task deadline =
                request.getComponents().getScheduler().schedule(() -> request.fail(new TimeoutException()), UPLOAD);
        try {
            return FormFields.getFields(request, FIELD_LIMIT, SIZE_LIMIT);
        } catch (RuntimeException unread) {
            throw new BadInputException("the text cannot be read, or is past the workbench's limit of "
                    + (SIZE_LIMIT >> 20) + " MB. Use the command line for larger files");
        } finally {
            deadline.cancel();
        }
    }

    private static void send(Map<String, Object> message, OutputStream out) {
        try {
            out.write((Json.print(message) + '\036').getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }
}
