package org.qderive.workbench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.print.Json;

/** The files of the page. They are read from the jar at the start, so that no request chooses what is read. */
final class Assets {
    private static final String EDITOR = "/META-INF/resources/webjars/codemirror/5.65.19/";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

    record Asset(String type, String text) {}

    private final Map<String, Asset> files = new HashMap<>();

    Assets(String model, Map<String, String> examples) {
        files.put("", read("index.html"));
        Stream.of("workbench.css", "workbench.js", "answers.js", "editor.js", "parameters.js", "exports.js")
                .forEach(name -> files.put(name, read(name)));
        Stream.of("lib/codemirror.css", "lib/codemirror.js", "mode/yaml/yaml.js")
                .forEach(name -> files.put("codemirror/" + name, read(EDITOR + name)));
        files.put(
                "start.json",
                new Asset(
                        "application/json",
                        Json.print(Map.of("model", model, "key", model.hashCode(), "examples", examples))));
    }

    private static Asset read(String resource) {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(resource), resource)) {
            return new Asset(
                    requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1))),
                    new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    Optional<Asset> named(String name) {
        return Optional.ofNullable(files.get(name));
    }
}
