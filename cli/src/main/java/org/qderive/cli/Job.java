package org.qderive.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.Format;
import org.qderive.failure.BadInputException;
import org.qderive.failure.QderiveException;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.print.TextPrinter;

/** A command that does one piece of work: output in one piece, and failures as messages and exit codes. */
abstract class Job extends Command {

    private final Supplier<Optional<String>> format = usage.option(
            "--format",
            "FORMAT",
            String.class,
            "One of the formats above. By default that of the output file's extension, or else the first.");

    private final Supplier<Optional<Path>> output =
            usage.option("-o --output", "FILE", Path.class, "Write to this file instead of standard output.");

    private final Supplier<Optional<BigDecimal>> timeout =
            usage.option("--timeout", "SECONDS", BigDecimal.class, "Give up after this long, with exit code 4.");

    /** Warnings about the command line itself. */
    final List<String> hints = new ArrayList<>();

    abstract Outcome run(Format format) throws IOException;

    /** The formats that the command can print, with its default first. */
    abstract List<Format> formats();

    /** The files that the command reads, which it must not overwrite. */
    List<String> inputs() {
        return List.of();
    }

    /** The format in which to print, given the one that was named, if any. */
    Format choose(Optional<Format> named) {
        return named.orElse(formats().get(0));
    }

    private Format named(String name) {
        List<String> names = Vectors.map(formats(), known -> known.name().toLowerCase(Locale.ROOT));
        int position = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (position < 0) {
            throw new BadInputException(
                    "this command has no format " + Text.quote(name) + ". Choose one of " + String.join(", ", names));
        }
        return formats().get(position);
    }

    @Override
    public final Integer call() {
        PrintWriter out = out();
        PrintWriter err = err();
        try {
            Optional<Format> named = format.get().map(this::named);
            Format chosen = choose(output.get()
                    .map(file -> Extensions.formatOf(file, named, formats()))
                    .orElse(named));
            boolean pdf = output.get().filter(Extensions::isPdf).isPresent();
            if (pdf) {
                Pdf.require(chosen);
            }
            Map<Path, byte[]> files = new LinkedHashMap<>();
            Outcome outcome = new Runner(timeout.get(), err, Runner.hasTerminal()).run(() -> {
                Outcome done = run(chosen);
                done.files().forEach((file, text) -> files.put(file, text.getBytes(StandardCharsets.UTF_8)));
                output.get()
                        .ifPresent(file -> files.put(
                                file,
                                pdf ? Pdf.of(done.output()) : done.output().getBytes(StandardCharsets.UTF_8)));
                return done;
            });
            Stream.of(hints.stream(), outcome.warnings().stream(), outcome.unprintable(chosen).stream())
                    .flatMap(Function.identity())
                    .forEach(warning -> err.println("qderive: warning: " + TextPrinter.plain(warning)));

            OutputFiles.requireDistinct(
                    inputs(),
                    Vectors.concat(
                            List.copyOf(outcome.files().keySet()),
                            output.get().stream().toList()));
            OutputFiles.write(files);
            out.print(output.get().isPresent() ? "" : outcome.output());
            out.flush();
            outcome.errors().forEach(error -> err.println("qderive: " + TextPrinter.plain(error)));
            return outcome.status().exitCode;
        } catch (QderiveException failure) {
            return Main.fail(
                    Status.of(failure),
                    String.valueOf(failure.getMessage()),
                    format.get().filter("json"::equalsIgnoreCase).isPresent(),
                    out,
                    err);
        }
    }
}
