package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One chain, as spreadsheets and programs save it. */
class SavedMatrixTest {
    @TempDir
    Path folder;

    private Run check(String file, String text, String claim) throws IOException {
        return Run.of("check", Files.writeString(folder.resolve(file), text), claim);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.9,0.1\n0.5,0.5\n",
                "\uFEFFWeather;;\r\n;dry;wet\r\ndry;0,9;0,1\r\nwet;0,5;0,5\r\n",
                "dry\twet\n90%\t10%\n50%\t50%\n",
                "\"\",\"dry\",\"wet\"\n\"dry\",0.9,0.1\n\"wet\",0.5,0.5\n",
                "-1,1\n5,-5\n"
            })
    void spreadsheets(String text) throws IOException {
        assertThat(check("chain.csv", text, "p(2) = 1/6").exitCode()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "np.array([[0.9, 0.1], [0.5, 0.5]])",
                "matrix(c(0.9, 0.1, 0.5, 0.5), nrow=2, byrow=TRUE)",
                "matrix(c(0.9, 0.5, 0.1, 0.5), nrow=2)",
                "rbind(c(0.9, 0.1), c(0.5, 0.5))"
            })
    void programs(String matrix) throws IOException {
        assertThat(check("chain.yaml", "kind: dtmc\nmatrix: " + matrix, "P(1,2,2) = 0.14")
                        .exitCode())
                .isZero();
    }

    @Test
    void aRoundedRowIsNotRepaired() throws IOException {
        Run run = check("chain.csv", "0.33,0.66\n0.5,0.5\n", "p(1) > 0");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("line 1");
    }

    @Test
    void stepsAreNotTakenForRatesInSilence() throws IOException {
        assertThat(check("chain.yaml", "kind: ctmc\ngenerator: [[0, 1], [1, 0]]", "p(1) = 1/2")
                        .err())
                .contains("dtmc");
    }
}
