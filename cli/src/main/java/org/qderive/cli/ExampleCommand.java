package org.qderive.cli;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        description = {"Print a model to start from, or list them.", "Formats of the list: text, json."},
        footerHeading = "%nExample:%n",
        footer = "  qderive example two-phase > queue.yaml")
final class ExampleCommand extends Job {
    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "With none, list the names.")
    private Optional<String> name = Optional.empty();

    /** The names, for shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Examples.all().keySet().iterator();
        }
    }

    @Override
    List<Format> formats() {
        return name.isPresent() ? List.of(Format.TEXT) : List.of(Format.TEXT, Format.JSON);
    }

    @Override
    Outcome run(Format format) {
        if (name.isPresent()) {
            return new Outcome(Examples.named(name.get()));
        }
        Map<String, String> summaries = new LinkedHashMap<>();
        Examples.all().forEach((example, text) -> summaries.put(example, Examples.summary(text)));
        return Outcome.listing("examples", summaries, format);
    }
}
