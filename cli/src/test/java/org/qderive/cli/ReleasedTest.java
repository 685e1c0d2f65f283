package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs and files of a release keep working. The fixtures are the work of commit 6fefa47, and are never to be edited. */
class ReleasedTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException {
        List<String> today = ArchitectureTest.CLASSES.stream()
                .filter(type -> type.getPackageName().matches("org\\.qderive(\\.check|\\.failure)?"))
                .flatMap(type -> Signatures.of(type.reflect()))
                .toList();
        assertThat(today).containsAll(Files.readAllLines(RELEASED.resolve("signatures.txt")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"modulated", "qbd", "rules", "birth-death", "ctmc", "semi-markov", "network", "mg1", "population"
            })
    void aReleasedModelGivesItsReleasedValuesAndMembers(String kind) throws IOException {
        String then = Files.readString(RELEASED.resolve(kind + ".solution.json"));
        Run now = Run.of(Stream.concat(
                        Stream.of("solve", RELEASED.resolve(kind + ".yaml"), "--format", "json", "--digits", 12),
                        found("\"quantity\": \"(.*)\"", then).stream())
                .toArray());
        String values = "(\"(?:format|status|quantity|decimal)\": .*?),?\n";
        assertThat(then).contains("\"decimal\"");
        assertThat(found(values, now.out())).isEqualTo(found(values, then));
        assertThat(found("\"(\\w+)\":", now.out())).containsAll(found("\"(\\w+)\":", then));
    }

    @ParameterizedTest
    @ValueSource(strings = {"modulated", "qbd", "rules", "birth-death", "ctmc", "semi-markov"})
    void aReleasedCertificateIsAccepted(String kind) {
        Run run = Run.of("verify", RELEASED.resolve(kind + ".certificate.json"));
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"\"270\", \"900\"", "\"201\", \"2\"", "\"191\", \"3\"", "orbit/2, orbit/2000"})
    void aWitnessThatDoesNotBoundTheTailIsRejected(String honest, String forged, @TempDir Path folder)
            throws IOException {
        String text =
                Files.readString(RELEASED.resolve("rules.certificate.json")).replace(honest, forged);
        Run run = Run.of("verify", Files.writeString(folder.resolve("forged.json"), text));
        assertThat(run.exitCode()).isOne();
        assertThat(run.out() + run.err()).contains("do not bound the high levels");
    }
}
