package org.qderive.cli;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.workbench.Workbench;

final class ServeCommand extends Command {
    /** A browser keeps the drafts of each port apart, so the same one is tried first. */
    private static final int USUAL_PORT = 7171;

    private static final Duration USUAL_LIMIT = Duration.ofMinutes(5);
    private static final String FIRST_EXAMPLE = "breakdown";

    private final Supplier<Optional<String>> model =
            usage.choice("MODEL", List.of(), "The model to open. Its file is never written.");

    private final Supplier<Optional<Integer>> port = usage.option(
            "--port", "PORT", Integer.class, "0 picks a free one. By default " + USUAL_PORT + ", if that is free.");

    private final Supplier<Optional<BigDecimal>> timeout = usage.option(
            "--timeout",
            "SECONDS",
            BigDecimal.class,
            "The limit for each answer (default " + USUAL_LIMIT.toSeconds() + ").");

    ServeCommand() {
        usage.describe(
                        "Open a workbench for the browser, on this machine only.",
                        "Prints its address, and runs until Ctrl-C.")
                .examples("qderive serve", "qderive serve queue.yaml --port 0");
    }

    @Override
    public Integer call() {
        try (Workbench workbench = start()) {
            out().println(workbench.address());
            out().flush();
            err().println("qderive: open this address in a browser. Ctrl-C stops the workbench.");
            err().flush();
            workbench.join();
        } catch (QderiveException failure) {
            return Main.fail(Status.of(failure), String.valueOf(failure.getMessage()), false, out(), err());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return Status.OK.exitCode;
    }

    private Workbench start() {
        Duration limit = timeout.get().map(Runner::timeLimit).orElse(USUAL_LIMIT);
        Map<String, String> examples = Examples.all();
        String text = model.get()
                .map(name -> new Runner(Optional.empty(), err(), false)
                        .run(() -> ModelJob.read(name).text()))
                .orElseGet(() -> requireNonNull(examples.get(FIRST_EXAMPLE)));
        Function<Integer, Workbench> at = number -> new Workbench(number, text, examples, limit);
        try {
            return at.apply(port.get().orElse(USUAL_PORT));
        } catch (BadInputException taken) {
            if (port.get().isPresent()) {
                throw taken;
            }
            return at.apply(0);
        }
    }
}
