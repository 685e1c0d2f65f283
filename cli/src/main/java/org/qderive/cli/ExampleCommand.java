package org.qderive.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.Format;

final class ExampleCommand extends Job {
    private final Supplier<Optional<String>> name =
            usage.choice("NAME", () -> Examples.all().keySet().iterator(), "With none, list the names.");

    ExampleCommand() {
        usage.describe("Print a model to start from, or list them.", "Formats of the list: text, json.")
                .examples("qderive example two-phase > queue.yaml");
    }

    @Override
    List<Format> formats() {
        return name.get().isPresent() ? List.of(Format.TEXT) : List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) {
        if (name.get().isPresent()) {
            return new Outcome(Examples.named(name.get().orElseThrow()));
        }
        Map<String, String> summaries = new LinkedHashMap<>();
        Examples.all().forEach((example, text) -> summaries.put(example, Examples.summary(text)));
        return Outcome.listing("examples", summaries, format);
    }
}
