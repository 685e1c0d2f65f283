package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The models that ship with the program give their measures, and their claims hold. */
class GalleryTest {
    static List<Path> withClaims() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path example : ExamplesTest.examples()) {
            found.addAll(Files.readString(example).contains("claims:") ? List.of(example) : List.of());
        }
        return found;
    }

    @ParameterizedTest
    @MethodSource("org.qderive.cli.ExamplesTest#firstExamples")
    void eachKindHasItsUsualMeasures(Path example) {
        assertThat(Run.of("solve", example).exitCode()).isZero();
    }

    @ParameterizedTest
    @MethodSource("withClaims")
    void everyClaimIsProved(Path example) {
        assertThat(Run.of("check", example).exitCode()).isZero();
    }
}
