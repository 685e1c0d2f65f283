package org.qderive.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.qderive.Format;
import org.qderive.failure.BadInputException;
import org.qderive.math.number.Digits;
import org.qderive.print.Json;
import org.qderive.print.TextPrinter;
import org.qderive.verifier.Contents;
import org.qderive.verifier.Rejection;
import org.qderive.verifier.Verifier;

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
    List<String> inputs() {
        return List.of(certificate.get());
    }

    @Override
    List<Format> formats() {
        return List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) throws IOException {
        String file = certificate.get();
        Map<String, Object> json = Json.envelope(Status.OK.word);
        List<String> lines;
        Status status = Status.OK;
        try (InputStream in = file.equals("-") ? System.in : Files.newInputStream(Path.of(file))) {
            lines = accepted(Verifier.verify(Contents.read(in)), json);
        } catch (Rejection rejection) {
            status = Status.REFUTED;
            json = Json.envelope(status.word);
            json.put("message", String.valueOf(rejection.getMessage()));
            lines = List.of("rejected: " + rejection.getMessage());
        } catch (NoSuchFileException missing) {
            throw new BadInputException("there is no such file. Check the path").at(file);
        }
        String text = lines.stream().map(line -> TextPrinter.plain(line) + "\n").collect(Collectors.joining());
        return new Outcome(status, format == Format.JSON ? Json.print(json) : text, List.of());
    }

    /** The bounds mean nothing without the model that they are about, so that is printed with them. */
    private static List<String> accepted(Contents contents, Map<String, Object> json) {
        List<String> lines = new ArrayList<>(List.of("accepted"));
        List<Map<String, String>> results = new ArrayList<>();
        for (Contents.Claimed result : contents.results()) {
            String lower = Digits.format(result.lower());
            String upper = Digits.format(result.upper());
            results.add(new TreeMap<>(Map.of("quantity", result.quantity(), "lower", lower, "upper", upper)));
            lines.add(lower + " <= " + result.quantity() + " <= " + upper);
        }
        contents.uncertified().forEach(quantity -> lines.add("not certified: " + quantity));
        contents.source().settings().forEach(setting -> lines.add("with " + setting));
        lines.add("for the model");
        contents.source().text().lines().forEach(line -> lines.add("  | " + line));
        json.put("results", results);
        json.put("uncertified", contents.uncertified());
        json.put("model", contents.source().text());
        json.put("set", contents.source().settings());
        return lines;
    }
}
