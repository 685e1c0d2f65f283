package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qderive.Qderive;

/** Runs what the README and the manual show, so that they cannot drift from the program. */
class DocsTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> fromAllPages(String pattern) throws IOException {
        List<String> found = new ArrayList<>();
        for (Path page : pages()) {
            found.addAll(matches(pattern, Files.readString(page)));
        }
        return found;
    }

    static List<String> scripts() throws IOException {
        return fromAllPages("(?s)```sh\n(.*?)```");
    }

    static List<String> sessions() throws IOException {
        return fromAllPages("(?ms)^\\$ (.*?)^(?=\\$ |```)");
    }

    static List<String> models() throws IOException {
        return fromAllPages("(?s)```yaml\n(.*?)```");
    }

    /** The examples are found from the root, and the files that a command writes go to a temporary folder. */
    private Run run(String command) {
        return Run.of(matches("('[^']*'|\\S+)", command.replaceFirst(" +#.*", "")).stream()
                .skip(1)
                .map(word -> word.replace("'", ""))
                .map(word -> word.startsWith("examples/")
                        ? ROOT.resolve(word)
                        : word.matches(".*\\.(tex|html|svg|json)") ? folder.resolve(word) : word)
                .toArray());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("scripts")
    void everyCommandSucceeds(String script) {
        assertThat(script.lines()
                        .filter(line -> line.matches("\\./qderive (?!serve).*"))
                        .map(this::run))
                .isNotEmpty()
                .allSatisfy(run -> assertThat(run.exitCode()).as(run.err()).isZero());
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("sessions")
    void everyOutputIsTheRealOne(String session) {
        String[] parts = session.split("\n", 2);
        String out = run(parts[0]).out().replace("../examples", "examples");
        assertThat(parts[1].endsWith("…\n") ? out.substring(0, parts[1].length() - 2) + "…\n" : out)
                .isEqualTo(parts[1]);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("models")
    void everyModelSolvesAndHasItsQuantitiesExplained(String text) throws IOException {
        Qderive model = Qderive.parse(text);
        assertThat(model.solve().results()).isNotEmpty();
        assertThat(matches("`(\\w+)[(`]", Files.readString(ROOT.resolve("docs/quantities.md"))))
                .containsAll(model.quantities().keySet().stream()
                        .map(call -> call.replaceFirst("\\(.*", ""))
                        .toList());
    }

    @Test
    void theTutorialShowsTheModelThatItSolves() throws IOException {
        assertThat(Files.readString(Run.EXAMPLES.resolve("resets/catastrophes.yaml")))
                .contains(matches("(?s)```yaml\n(.*?)```", Files.readString(ROOT.resolve("docs/tutorial.md")))
                        .get(0));
    }

    /** A result that is one of the example's own claims is proved with those. */
    @Test
    void theGalleryHasEveryExampleWithATrueResult() throws IOException {
        String gallery = Files.readString(ROOT.resolve("docs/gallery.md"));
        Examples.all().forEach((name, text) -> {
            if (!name.matches("(gallager|misprints)/.*")) {
                List<String> results = matches(Pattern.quote("/" + name + ".yaml)") + "[^`\n]*`(.*)`", gallery);
                assertThat(results).as(name).hasSize(1);
                assertThat(text.contains("- " + results.get(0) + "\n")
                                || Run.of("check", Run.EXAMPLES.resolve(name + ".yaml"), results.get(0))
                                                .exitCode()
                                        == 0)
                        .as(name)
                        .isTrue();
            }
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (String link : matches("\\]\\(([^)]+)\\)", Files.readString(page))) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(matches("(?m)^#+ (.*)", Files.readString(target)).stream()
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^a-z -]", "")
                                        .replace(' ', '-')))
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void everyClassOfAnAlgorithmExists() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            List<String> classes = files.filter(file -> file.toString().endsWith(".java"))
                    .map(file -> file.getFileName().toString().replace(".java", ""))
                    .toList();
            assertThat(matches("`(\\w+)`", Files.readString(ROOT.resolve("docs/algorithms.md"))))
                    .isNotEmpty()
                    .isSubsetOf(classes);
        }
    }
}
