package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;
import org.qderive.math.algebra.Vectors;

/** Papers as authors write them, right and wrong, and those that only seem wrong. */
class PaperTest {
    private static final String BREAKDOWNS = """
            kind: rules
            variables: {n: 0..inf, j: 0..1}
            transitions:
              - {rate: lambda, set: {n: n + 1}}
              - {rate: mu, when: j == 1, set: {n: n - 1}}
              - {rate: xi, when: j == 1, set: {j: 0}}
              - {rate: eta, when: j == 0, set: {j: 1}}
            notation: {'Q_{k}(m)': prob(n == m and j == k), U: prob(j == 1)}
            """;
    private static final String SHORTEST = """
            kind: rules
            variables: {m: 0..inf, n: 0..inf}
            transitions:
              - {rate: lambda, when: m <= n, set: {m: m + 1}}
              - {rate: lambda, when: m > n, set: {n: n + 1}}
              - {rate: mu, set: {m: m - 1}}
              - {rate: nu, set: {n: n - 1}}
            """;

    @TempDir
    Path folder;

    private static Qderive model(String name) {
        return name.startsWith("M/")
                ? Qderive.kendall(name)
                : Qderive.parse(name.equals("shortest") ? SHORTEST : BREAKDOWNS);
    }

    private static String verdicts(PaperReport report) {
        return report.entries().stream().map(PaperReport.Entry::verdict).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/papers.txt", delimiterString = " ¦ ", quoteCharacter = '`', maxCharsPerColumn = 1000)
    void judges(String model, String latex, String verdicts, String said) {
        PaperReport report = PaperReport.check(model(model), latex);

        assertThat(verdicts(report)).as(report.render(Format.TEXT)).isEqualTo(verdicts);
        assertThat(report.render(Format.TEXT)).contains(said);
        assertThat(report.render(Format.HTML)).contains(report.entries().get(0).verdict());
    }

    /** The equations are written from the rates by the test, for a model with no closed form. */
    @Property(seed = "1", tries = 5, shrinking = ShrinkingMode.OFF)
    void balanceEquationsAreProvedAndWrongOnesRefuted(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> up = Vectors.of(3, j -> 1 + random.nextInt(3));
        List<Integer> down = Vectors.of(3, j -> 4 + random.nextInt(5));
        Qderive model = Qderive.parse(
                "kind: rules\nvariables: {n: 0..inf, j: 0..2}\ntransitions:\n  - {rate: theta, set: {j: mod(j + 1, 3)}}\n"
                        + String.join(
                                "",
                                Vectors.of(
                                        3,
                                        j ->
                                                "  - {rate: %d, when: j == %d, set: {n: n + 1}}\n  - {rate: %d*n, when: j == %d, set: {n: n - 1}}\n"
                                                        .formatted(up.get(j), j, down.get(j), j))));
        int j = random.nextInt(3);
        IntFunction<String> equation = error ->
                "\\[ (%d + %dn + \\theta) P_{n,%d} = %d P_{n-1,%d} + %d(n+%d) P_{n+1,%d} + \\theta P_{n,%d}, \\quad n \\ge 1 \\]"
                        .formatted(up.get(j), down.get(j), j, up.get(j), j, down.get(j), 1 + error, j, (j + 2) % 3);

        assertThat(verdicts(PaperReport.check(model, equation.apply(0) + equation.apply(1))))
                .isEqualTo("proved refuted");
    }

    /** No mangling of a paper ends in anything but a report or a clear refusal. */
    @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
    void mangledPapers(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder paper = new StringBuilder(
                "\\def\\l{\\lambda}$G(z)=\\sum_{n\\ge0}p_nz^n$ \\begin{align}(\\l+\\mu)p_{n}&=\\l p_{n-1}\\\\&+\\mu p_{n+1},\\quad n=1,2,\\ldots"
                        + "\\\\ G'(1)&=\\frac{\\l}{\\mu-\\l}\\\\ a_n&=\\begin{cases}1&n=0\\\\|\\l|^2&\\text{otherwise}\\end{cases}\\end{align}\\begin{tabular}{cc}$\\l$&$L$\\\\1&0.5\\end{tabular}");
        for (int k = 0; k < 2; k++) {
            int at = random.nextInt(paper.length());
            paper.replace(
                    at,
                    at + random.nextInt(3),
                    List.of("", "{", "}", "^", "_", "&", "\\\\", "(", ",", "=", "'", "$")
                            .get(random.nextInt(12)));
        }

        assertThat(catchThrowable(
                        () -> PaperReport.check(Qderive.kendall("M/M/1").set("mu=3"), paper.toString())
                                .render(Format.LATEX)))
                .as(paper.toString())
                .matches(thrown -> thrown == null || thrown instanceof BadInputException);
    }

    @Test
    void readsTheFilesBesideIt() throws IOException {
        Files.writeString(folder.resolve("macros.tex"), "\\newcommand{\\pr}[2][p]{#1_{#2}}");
        Files.writeString(
                folder.resolve("part.tex"), "%\\[ 1 = 2 \\]\n\n\\[ \\pr{0} = \\lambda/\\mu \\label{empty} \\]");
        Path paper = Files.writeString(
                folder.resolve("paper.tex"),
                "\\documentclass{article}\\input{macros}\\begin{document}\\input part \\end{document}");

        PaperReport.Entry wrong =
                PaperReport.check(model("M/M/1"), paper).firstRefuted().orElseThrow();

        assertThat(wrong.file()).endsWith("part.tex");
        assertThat(List.of(wrong.line(), wrong.label())).containsExactly(3, Optional.of("empty"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            \\input{../other}; outside the paper's folder
            \\input{paper}; may include itself
            \\input{none}; no file 'none'
            \\def\\a{\\a\\a}\\[\\a\\]; expands past the limit
            \\begin{align} L = 1; never ends
            Words alone.; nothing to check
            """)
    void refuses(String latex, String message) throws IOException {
        Path paper = Files.writeString(folder.resolve("paper.tex"), latex);

        assertThatThrownBy(() -> PaperReport.check(model("M/M/1"), paper))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** Beyond its radius the closed form of a generating function is no mean, and so refutes nothing. */
    @Test
    void aDivergentSeriesHasNoValue() {
        Qderive orbit = Qderive.parse("""
                kind: rules
                variables: {n: 0..inf, c: 0..1}
                transitions:
                  - {rate: 3, when: c == 0, set: {c: 1}}
                  - {rate: 3, when: c == 1, set: {n: n + 1}}
                  - {rate: n*theta, when: c == 0, set: {n: n - 1, c: 1}}
                  - {rate: 4, when: c == 1, set: {c: 0}}
                """);

        assertThatThrownBy(() -> orbit.solve("mean(2^n)")).hasMessageContaining("converge");
    }
}
