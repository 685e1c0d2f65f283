package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Questions whose answer is easily misread: each gets the right value, or a warning or a refusal that says why not. */
class MeaningTest {
    private static final Path MODELS = Path.of("src/test/resources/meaning");

    @ParameterizedTest
    @CsvFileSource(resources = "/meaning/cases.txt", delimiterString = " ¦ ", quoteCharacter = '`')
    void says(String command, int exitCode, String said) {
        Run run = Run.of(Stream.of(command.split(" ; "))
                .map(argument -> argument.endsWith(".yaml") ? MODELS.resolve(argument) : argument)
                .toArray());
        String output = run.out() + run.err();

        assertThat(run.exitCode()).as(output).isEqualTo(exitCode);
        if (said.startsWith("!")) {
            assertThat(output).doesNotContain(said.substring(1));
        } else {
            assertThat(output).contains(said);
        }
    }
}
