package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.qderive.work.Work;

class CommandLineTest {
    private static final Path TWO_PHASE = Run.EXAMPLES.resolve("two-phase.yaml");
    private static final Path SYMBOLIC = Run.EXAMPLES.resolve("two-phase-symbolic.yaml");

    @TempDir
    Path folder;

    @Test
    void printsJsonInTheStatedForm() {
        assertThat(Run.of("solve", TWO_PHASE, "root(1)", "--digits", 4, "--format", "json")
                        .out()
                        .replaceAll("\\s", ""))
                .isEqualTo("""
                        {"format":1,"status":"ok","conditions":[],"results":[\
                        {"quantity":"root(1)","decimal":"0.3155","lower":"0.315482","upper":"0.315483"}]}""");
    }

    @Test
    void takesEverySpellingOfAName() {
        Run run = Run.of(
                "solve",
                SYMBOLIC,
                "L",
                "--set",
                "λ₁=1",
                "--set",
                "lambda_2=3",
                "--set",
                "\\mu_{1}=4",
                "--set",
                "mu2=mu1/2",
                "--set",
                "eta1=1",
                "--set",
                "eta2=2");
        assertThat(run.out()).endsWith("1.43344867994121390994293747664\n");
    }

    @Test
    void eachFailureHasItsExitCodeAndStatus() {
        Map<List<String>, String> cases = Map.of(
                List.of("--digits", "0"), "2 bad-input",
                List.of("--frobnicate"), "2 bad-input",
                List.of("G(2)"), "3 no-result",
                List.of("L", "--digits", "3000", "--timeout", "0.001"), "4 undecided");
        cases.forEach((arguments, expected) -> {
            Run run = Run.of(Stream.concat(Stream.of("solve", TWO_PHASE, "--format", "json"), arguments.stream())
                    .toArray());
            assertThat(run.exitCode() + " " + run.out().replaceAll("(?s).*\"status\": \"([^\"]*)\".*", "$1"))
                    .isEqualTo(expected);
            assertThat(run.err()).startsWith("qderive: ").hasLineCount(1);
        });
    }

    @Test
    void aFailureLeavesTheOutputFileAsItWas() throws IOException {
        Path output = Files.writeString(folder.resolve("out.txt"), "before");
        assertThat(Run.of("solve", TWO_PHASE, "p(3,0)", "--output", output).exitCode())
                .isEqualTo(2);
        assertThat(output).hasContent("before");
        assertThat(Run.of("solve", TWO_PHASE, "roots_inside", "--output", output)
                        .out())
                .isEmpty();
        assertThat(output).hasContent("roots_inside = 1");
        assertThat(folder.toFile().list()).containsExactly("out.txt");
    }

    @Test
    void neverOverwritesTheModel() throws IOException {
        Path model = Files.copy(TWO_PHASE, folder.resolve("model.yaml"));
        assertThat(Run.of("derive", model, "--output", model).exitCode()).isEqualTo(2);
        assertThat(model).hasSameTextualContentAs(TWO_PHASE);
    }

    @Test
    void namesAFileThatIsMissingOrCannotBeWritten() {
        assertThat(Run.of("solve", folder.resolve("none.yaml")).err()).contains("none.yaml: there is no such file");
        assertThat(Run.of("solve", TWO_PHASE, "--output", folder.resolve("a/b.txt"))
                        .err())
                .contains("its folder does not exist");
    }

    @Test
    void checkExitsByItsWorstVerdict() {
        String open = "sum(binomial(n, k)^2, k, 0, n) = binomial(2 n, n)";
        assertThat(Run.of("check", TWO_PHASE, "L > 1").exitCode()).isZero();
        assertThat(Run.of("check", TWO_PHASE, "L > 1", open).exitCode()).isEqualTo(4);
        assertThat(Run.of("check", TWO_PHASE, "L > 2", open).exitCode()).isEqualTo(1);
        assertThat(Run.of("check", TWO_PHASE).exitCode()).isEqualTo(2);
    }

    @Test
    void verifyReplaysWhatSolveWrote() throws IOException {
        Path certificate = folder.resolve("c.json");
        assertThat(Run.of("solve", TWO_PHASE, "L", "root(1)", "--digits", 5, "--certificate", certificate)
                        .err())
                .contains("root(1) is not certified");
        Run accepted = Run.of("verify", certificate);
        assertThat(accepted.exitCode()).isZero();
        assertThat(accepted.out())
                .startsWith("accepted\n1.433448 <= L <= 1.433449\nnot certified: root(1)\nfor the model\n")
                .contains("  | arrival: [1, 3]\n");
        Files.writeString(certificate, Files.readString(certificate).replace("1.433449", "1.433448"));
        assertThat(Run.of("verify", certificate).exitCode()).isEqualTo(1);
    }

    static List<Path> misprints() throws IOException {
        try (Stream<Path> files = Files.list(Run.EXAMPLES.resolve("misprints"))) {
            return files.sorted().toList();
        }
    }

    /** Each claim in these files carries its verdict as a comment. */
    @ParameterizedTest
    @MethodSource("misprints")
    void everyMisprintIsRefutedBesideItsRightForm(Path example) throws IOException {
        Function<String, List<String>> verdicts = text -> Pattern.compile("(?m)(?:^|# )(proved|refuted|undecided)\\b")
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(verdicts.apply(Run.of("check", example).out()))
                .contains("proved", "refuted")
                .isEqualTo(verdicts.apply(Files.readString(example)));
    }

    @Test
    void aNumericSolveDoesNotLoadSymja() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        TWO_PHASE.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("org.qderive.family.queue.solver.CertifiedQueue")
                .doesNotContain("org.matheclipse.");
    }

    @Test
    void aBundledExampleIsTheFileItself() throws IOException {
        assertThat(Run.of("example", "two-phase").out()).isEqualTo(Files.readString(TWO_PHASE));
        assertThat(Run.of("example").out())
                .contains("misprints/variance")
                .hasLineCount(ExamplesTest.examples().size() + misprints().size());
        assertThat(Run.of("example", "tow-phase").err()).contains("Did you mean 'two-phase'?");
    }

    @Test
    void helpAndCompletionKnowEveryCommand() {
        for (String command : Main.commandLine("").getSubcommands().keySet()) {
            assertThat(Run.of(command, "--help").out()).contains("Usage: qderive " + command, "Example");
            assertThat(Run.of("completion").out()).contains("_picocli_qderive_" + command);
        }
    }

    @Test
    void aFormatOrAnOptionThatDoesNotSuitIsRefused() {
        assertThat(Run.of("derive", TWO_PHASE, "--format", "json").err()).contains("Choose one of text, latex, html");
        assertThat(Run.of("derive", TWO_PHASE, "--format", "html", "--fragment").err())
                .contains("only with --format latex");
        assertThat(Run.of("solve", TWO_PHASE, "--method", "guess").err()).contains("Choose auto, roots or passage");
        assertThat(Run.of("table", TWO_PHASE, "x L", "--vary", "x=1", "--plot", folder.resolve("p.png"))
                        .err())
                .contains("must end in .svg");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTerminalIsToldTheStageOfLongWork() {
        StringWriter err = new StringWriter();
        Outcome result = new Runner(Optional.empty(), new PrintWriter(err), true).run(() -> {
            Work.report("counting", 3, 4);
            while (!err.toString().contains("counting")) {
                LockSupport.parkNanos(20_000_000);
            }
            return new Outcome("done");
        });
        assertThat(result.output() + err)
                .startsWith("done")
                .contains("qderive: counting, 3 of 4")
                .endsWith("\r\033[K");
    }

    @Test
    void runningOutOfMemoryIsExplained() {
        assertThatThrownBy(() -> new Runner(Optional.empty(), new PrintWriter(new StringWriter()), false)
                        .run(() -> new Outcome(Arrays.toString(new long[Integer.MAX_VALUE]))))
                .hasMessageContaining("out of memory");
    }

    @Test
    void theFormatFollowsTheNameOfTheOutput() throws IOException {
        Run.of("derive", "M/M/1", "--output", folder.resolve("d.TEX"));
        Run.of("solve", "M/M/1", "--output", folder.resolve("s.json"));
        Run.of("solve", "M/M/1", "--format", "json", "--output", folder.resolve("s.txt"));
        assertThat(Files.readString(folder.resolve("d.TEX"))).startsWith("\\documentclass");
        assertThat(Files.readString(folder.resolve("s.json")))
                .startsWith("{")
                .isEqualTo(Files.readString(folder.resolve("s.txt")));
        for (String name : List.of("d.png", "d.svg")) {
            Run refused = Run.of("derive", "M/M/1", "--output", folder.resolve(name));
            assertThat(refused.exitCode()).isEqualTo(2);
            assertThat(refused.err()).contains("cannot write", ".tex");
            assertThat(folder.resolve(name)).doesNotExist();
        }
    }

    @Test
    void latexWarnsOfWhatItCannotPrint() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.yaml"), "{kind: birth-death, birth: 1, death: 2, title: '«Жук» 𝜌'}");
        Run run = Run.of("derive", model, "--format", "latex");
        assertThat(run.err()).contains("fonts lack Ж у к,");
        assertThat(run.out()).contains("\\ll", "$\\rho$").doesNotContain("U+00AB");
        assertThat(Run.of("derive", model).err()).isEmpty();
    }

    @Test
    void verifyStatesTheSettingsAndRejectsOneThatHidesAQuantity() throws IOException {
        Path certificate = folder.resolve("c.json");
        Run.of("solve", "M/M/1", "L", "--set", "rho=1/2", "--set", "mu=2", "--certificate", certificate);
        assertThat(Run.of("verify", certificate).out()).contains("with rho=1/2\nwith mu=2\n");
        Files.writeString(certificate, Files.readString(certificate).replace("\"mu=2\"", "\"mu=2\", \"L=1\""));
        assertThat(Run.of("verify", certificate).out()).startsWith("rejected").contains("'L' is a quantity");
    }
}
