package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.check.PaperReport;

/** The derivations of the models that ship with the program. */
class ExamplesTest {
    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Run.EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".yaml")
                            && !file.getParent().endsWith("misprints"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleDerives(Path example) {
        Run run = Run.of("derive", example, "--digits", "10");

        assertThat(run.err()).matches(example.endsWith("retrials.yaml") ? "(?s).*count orbit alone.*" : "");
        assertThat(run.out()).contains("1. The model", "(3)");
    }

    /** The examples in folders take minutes more, which only the full run spends. */
    @Test
    void theDerivationsPassTheCheckOfAPaper() throws IOException {
        Map<String, List<String>> steps = (Boolean.getBoolean("qderive.peers")
                        ? examples()
                        : firstExamples().subList(0, 8))
                .parallelStream()
                        .flatMap(example -> {
                            Qderive model = Qderive.read(example).digits(10);
                            return PaperReport.check(model, model.derive(Format.LATEX)).entries().stream()
                                    .map(entry -> Map.entry(entry.verdict(), example + ": " + entry.reading()));
                        })
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        int all = steps.values().stream().mapToInt(List::size).sum();
        int confirmed = steps.get("proved").size() + steps.get("defined").size();
        System.out.println(confirmed + " of the " + all + " steps of the derivations are proved or defined");

        assertThat(steps.getOrDefault("refuted", List.of())).isEmpty();
        assertThat(10 * confirmed).isGreaterThanOrEqualTo(Boolean.getBoolean("qderive.peers") ? 9 * all : 8 * all);
    }

    static List<Path> firstExamples() throws IOException {
        return examples().stream()
                .filter(example -> example.getParent().equals(Run.EXAMPLES))
                .toList();
    }
}
