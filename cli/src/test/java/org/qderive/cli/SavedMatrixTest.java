package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
                "-1,1\n5,-5\n",
                "90\u00A0%;10\u00A0%\n50,0\u202F%;50,0\u202F%\n",
                "-1 000;1 000\n5\u00A0000;-5\u202F000\n",
                "-1'000,1'000\n5’000.0,-5’000.0\n",
                "\"-1,000.5\",\"1,000.5\"\n\"5,002.5\",\"-5,002.5\"\n",
                "-1.000,5;1.000,5\n5.002,5;-5.002,5\n",
                "\"-200,000\",\"200,000\"\n\"1,000,000\",\"-1,000,000\"\n",
                "-200,0;200,0\n1.000;-1.000\n",
                "-200.0\t200.0\n1,000\t-1,000\n",
                "-0,200;0,200\n1,000;-1,000\n",
                "-200;200\n1,000;-1000\n",
                "-0.2;0.2\n1,000E+00;-1,000E+00\n",
                "-1.250,1.250\n6.250,-6.250\n",
                "-1/5000;1/5000\n1/1,000;-1/1000\n",
                "90,000%;10,000%\n50,000%;50,000%\n"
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "-1,000","1,000" ~ 500,-500 | line 1, column 1: the comma in '-1,000' may mark thousands or decimals
            -500;500 ~ 1,000;-1,000 | Write 1000 for thousands
            -1.250;1.250 ~ 500;-500 | the point in '-1.250' may mark thousands or decimals
            -1.250\t1.250 ~ 500\t-500 | the point in '-1.250' may mark thousands or decimals
            -1,000;1,000 ~ 0,5;-0.5 | may mark thousands or decimals
            -1.000*a;1.000*a ~ 0,5;-0,5 | in this formula '1.000' may have a mark between its thousands
            -1 1/2;1 1/2 ~ 1;-1 | '-1 1/2' is no number
            -1,00,0;1,00,0 ~ 1;-1 | thousands come in groups of three
            -1,1,000 ~ 5,-5 | line 1, column 6: this row is longer than the others
            -1 000 1 000 ~ 2 000 -2 000 | If some of its spaces mark thousands
            0%;10% ~ 50%;-50% | row 1 does not sum to 0
            """)
    void whatIsOpenOrMalformedIsRefused(String rows, String message) throws IOException {
        Run run = check("chain.csv", rows.replace(" ~ ", "\n"), "p(1) > 0");

        assertThat(run.err()).contains(message);
        assertThat(run.exitCode()).isEqualTo(2);
    }

    @Test
    void aZeroWithAMinusSignMakesNoGenerator() throws IOException {
        assertThat(check("chain.csv", "-0.0,1\n0.5,0.5\n", "p(1) = 1/3").exitCode())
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
