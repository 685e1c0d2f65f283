package org.qderive.cli;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;

/** The models that ship inside the jar. */
final class Examples {
    private static final String ENDING = ".yaml";

    private Examples() {}

    /** The text of each example, by its name. */
    static Map<String, String> all() {
        try {
            Path code = Path.of(Examples.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                return below(code);
            }
            try (FileSystem jar = FileSystems.newFileSystem(code)) {
                return below(jar.getPath("/"));
            }
        } catch (IOException | URISyntaxException damaged) {
            throw new IllegalStateException("the examples cannot be read", damaged);
        }
    }

    private static Map<String, String> below(Path classes) throws IOException {
        Path folder = classes.resolve("org/qderive/cli/examples");
        Map<String, String> examples = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(ENDING)).toList()) {
                examples.put(
                        folder.relativize(file).toString().replace('\\', '/').replace(ENDING, ""),
                        Files.readString(file));
            }
        }
        return examples;
    }

    static String named(String name) {
        Map<String, String> examples = all();
        return Optional.ofNullable(examples.get(name.replace(ENDING, "")))
                .orElseThrow(() -> new BadInputException(
                        "there is no example " + Text.quote(name) + ". " + Suggestions.among(name, examples.keySet())));
    }

    /** An example's title, or else the comment that it starts with. */
    static String summary(String text) {
        return text.lines()
                .filter(line -> line.startsWith("title: "))
                .findFirst()
                .or(() -> text.lines().findFirst())
                .orElseThrow()
                .replaceFirst("^(title:|#) ", "");
    }
}
