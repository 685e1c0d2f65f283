package org.qderive.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qderive.Format;
import org.qderive.algebra.Vectors;
import org.qderive.check.Verification;
import org.qderive.failure.BadInputException;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;

final class VerifyCommand extends Job {
    private final Supplier<String> certificate = usage.subject("CERTIFICATE", "A JSON file, or - for standard input.");

    VerifyCommand() {
        usage.describe(
                        "Replay what 'solve --certificate' wrote.",
                        "Exits with 1 if it is rejected.",
                        "Formats: text, json.")
                .examples("qderive verify proof.json");
    }

    @Override
    Optional<String> input() {
        return Optional.of(certificate.get());
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) throws IOException {
        String file = certificate.get();
        Verification verification;
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            verification = Verification.of(in);
        } catch (NoSuchFileException missing) {
            throw new BadInputException("there is no such file. Check the path").at(file);
        }
        Status status = verification instanceof Verification.Accepted ? Status.OK : Status.REFUTED;
        Map<String, Object> json = Json.envelope(status.word);
        List<String> lines = new ArrayList<>();
        if (verification instanceof Verification.Accepted accepted) {
            json.put(
                    "results",
                    Vectors.map(
                            accepted.results(),
                            bounds -> new TreeMap<>(Map.of(
                                    "quantity", bounds.quantity(), "lower", bounds.lower(), "upper", bounds.upper()))));
            json.put("uncertified", accepted.uncertified());
            lines.add("accepted");
            accepted.results()
                    .forEach(
                            bounds -> lines.add(bounds.lower() + " <= " + bounds.quantity() + " <= " + bounds.upper()));
            accepted.uncertified().forEach(quantity -> lines.add("not certified: " + quantity));
        } else if (verification instanceof Verification.Rejected rejected) {
            json.put("message", rejected.reason());
            lines.add("rejected: " + rejected.reason());
        }
        String text = lines.stream().map(line -> TextPrinter.plain(line) + "\n").collect(Collectors.joining());
        return new Outcome(status, format == Format.JSON ? Json.print(json) : text, List.of());
    }
}
