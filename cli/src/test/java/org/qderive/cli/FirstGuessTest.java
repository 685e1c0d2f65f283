package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Qderive;

/** What a new user types first either works, or names what would. */
class FirstGuessTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            M/M/1;                                     0; L = lambda/(mu - lambda)
            ../examples/two-phase.yaml L;              0; 1.4334486799
            absent.yaml;                               2; there is no such file
                        help solve;                                0; Usage: qderive solve
            slove M/M/1;                               2; Did you mean 'solve'?
            solve M/M/2 L lambda=1 mu=1;               0; L = 4/3
            solve M/M/1 L rho=0.5;                     0; L = 1
            derive M/M/2 L lambda=1,mu=1;              0; 4/3
            table M/M/1 L mu=2 --vary lambda=1,1.5;    0; 3.0000
            solve M/M/1 mu=2 --set mu=3;               0; To change the value, write --set mu=2
            check M/M/1 L=1 lambda=1;                  1; To give a value, write --set lambda=1
            solve M/M/2 L --set lambda=1,mu=max(1,0);  0; L = 4/3
            solve M/M/1 L --set mu=1,5;                2; column 5
            solve M/M/1 P0;                            0; (mu - lambda)/mu
            solve M/M/1 Ls;                            2; Write L for the mean number in the system
            solve M/M/1 utilization;                   2; Write 1 - level(0)
            solve M/M/1 throughpt;                     2; Did you mean 'throughput'?
            solve M/M/1 speed;                         2; 'qderive quantities MODEL'
            solve M/M/1 L --set mu=-1;                 2; qderive: M/M/1: the rate 'mu' is negative
            serve --port 70000;                        2; from 0 to 65535
            serve absent.yaml;                         2; there is no such file
            """)
    void aGuess(String line, int exitCode, String expected) {
        Run run = Run.of((Object[]) line.split(" ", -1));

        assertThat(run.out() + run.err()).contains(expected);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void aloneItShowsItsCommands() {
        assertThat(Run.of().err()).contains("Usage:", "qderive serve");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            title:|kind: birth-death|birth: 1|death: 3;                       0; L = 1/2
            kind: birth-death|birth: a|death: b|parameters:|  a: 1|→b: 3;     2; line 6, column 1: this line is indented with a tab, and line 5 with spaces
            kind: birth-death|birth: a|death: b|parameters:|    a: 1|→b: 3;   0; L = 1/2
            kind: modulated|arrival:|  - 3|→- 2|service: [4];                 2; line 4, column 1: this line is indented with a tab
            """)
    void aFile(String text, int exitCode, String expected) throws IOException {
        Run run = Run.of(
                "solve",
                Files.writeString(
                        folder.resolve("model.yaml"), text.replace('|', '\n').replace('→', '\t')),
                "L");

        assertThat(run.out() + run.err()).contains(expected);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void aMatrixInFencesAndPrismWithNoBreakSpaces() {
        assertThat(Qderive.parse("```csv\n0.5,0.5\n0.25,0.75\n```\n")
                        .solve("p(1)")
                        .results()
                        .get(0)
                        .exact())
                .contains("1/3");
        assertThat(Qderive.parse("ctmc\nmodule\u00a0m x : [0..1]; [] true ->\u00a01 + x : (x'=1-x); endmodule")
                        .solve("S=? [x=1]")
                        .results()
                        .get(0)
                        .exact())
                .contains("1/3");
    }

    @Test
    void aPdfIsCompiledOrElseTheWayIsNamed() throws IOException {
        Path file = folder.resolve("appendix.pdf");

        Run run = Run.of("derive", "M/M/1", "-o", file);

        if (run.exitCode() == 0 || Boolean.getBoolean("qderive.peers")) {
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).startsWith("%PDF");
        } else {
            assertThat(run.err()).contains("pdflatex", "Write a .tex file");
            assertThat(file).doesNotExist();
        }
    }
}
