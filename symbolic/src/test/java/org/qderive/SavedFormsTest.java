package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qderive.failure.BadInputException;

/** A model as people type, paste and save it means what the clean one does. */
class SavedFormsTest {
    private static final String CLEAN = """
        # Café
        kind: modulated
        arrival: [1, 3 µ]
        service: [4, 2]
        switching:
          - [-1, 1]
          - [2, -2]
        """;

    private static String meaning(byte[] file) throws IOException {
        return Qderive.read(new ByteArrayInputStream(file), "m.yaml")
                .solve("Q(z)")
                .render(Format.TEXT);
    }

    private static void assertMeansTheSame(String text) throws IOException {
        assertThat(meaning(text.getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(meaning(CLEAN.getBytes(StandardCharsets.UTF_8)))
                .contains("mu");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void inAnyEncoding(String encoding) throws IOException {
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            assertThat(meaning((mark + CLEAN.replace("\n", "\r\n")).getBytes(Charset.forName(encoding))))
                    .isEqualTo(meaning(CLEAN.getBytes(StandardCharsets.UTF_8)));
        }
    }

    static Stream<String> typed() {
        return Stream.of(
                CLEAN.replace("\n", "\r"),
                "```yaml\n// pasted\n" + CLEAN + "```\n",
                CLEAN.replace("  - ", "\t-\t").replace(": ", ":\t"),
                CLEAN.replace(' ', '\u00A0'),
                CLEAN.replace('-', '−'),
                CLEAN.replace('-', '–'),
                CLEAN.replace("kind", "KIND\u200B").replace("modulated", "“Modulated”"),
                CLEAN.replace("[4, 2]", "[max(4, 1), 2]"),
                "{\n\t\"kind\":\"modulated\",\n\t\"arrival\":[1,\"3*mu\"],\"service\":[4,2],\"switching\":[[-1,1],[2,-2]]}",
                "{kind: modulated, arrival: [1 3*mu], service: {4, 2}, switching: [0 1; 2 0]}");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("typed")
    void howeverItIsTyped(String text) throws IOException {
        assertMeansTheSame(text);
    }

    @ParameterizedTest(name = "{index}")
    @ValueSource(
            strings = {
                "[-1 1; 2 -2]",
                "[-1, 1; 2, -2];",
                "[ 1 - 2   3 -  2 ;  max(2, 1) -2 ; ]  # a; b",
                "[-1 1  % leaving; 1\n 2 -2]",
                "[\n-1 ...\n1;\n2 -2\n]",
                "'[-1 1; 2 -2]'",
                "\n  - [-1 1]\n  - [2 -2]",
                "{{-1, 1}, {2, -2}}",
                "\n  {{-1., 1.`},\n{Max[2, \\[Mu] - \\[Mu]], -0.2*^1}}",
                "\\begin{pmatrix} -1 & 1 \\\\ 2 & -2 \\end{pmatrix}",
                "$\\begin{bmatrix}\n-\\frac{2}{2} & 1 \\\\[2pt]\n2 & -2 \\\\\n\\end{bmatrix}$",
                "|\n  \\left(\\begin{array}{cc} -1 & 1 \\\\ 2 & -2 \\end{array}\\right)"
            })
    void withAPastedMatrix(String matrix) throws IOException {
        assertMeansTheSame("switching: " + matrix + "\n" + CLEAN.substring(0, CLEAN.indexOf("switching")));
    }

    @Test
    void aTitleThatLooksLikeAMatrixStaysATitle() {
        assertThat(Qderive.parse(CLEAN + "title: '[a; b]'").solve("phase(1)").render(Format.HTML))
                .contains("<h1>[a; b]</h1>");
    }

    @Test
    void linesKeepTheirNumbersAfterAPastedMatrix() {
        assertThatThrownBy(() -> Qderive.parse("kind: modulated\nswitching: [0 1;\n2 0]\narrival: [1, -3]\nservice: 4")
                        .solve("L"))
                .hasMessageContaining("line 4, column 14");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
        {kind: modulated, arrival: [1, 1], service: [2,5, 3], switching: [0 1; 1 0]} | decimal comma
        {kind: modulated, arrival: [0,5, 1,5], service: [2, 3], switching: [0 1; 1 0]} | decimal comma
        {kind: birth-death, birth: '0,5', death: 1} | comma
        {kind: ctmc, generator: [[0, null], [1, 0]]} | looks like a missing value
        {kind: modulated, arrival: NaN, service: 1} | looks like a missing value
        {kind: ctmc, generator: [0 1; 1]} | has 1 entry, but needs 2
        {kind: ctmc, generator: [0 1; 1 0} | line 1
        """)
    void whatIsAmbiguousIsRefused(String model, String message) {
        assertThatThrownBy(() -> Qderive.parse(model).solve())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatIsNoTextIsRefused() {
        assertThatThrownBy(() -> meaning(new byte[] {'P', 'K', 3, 4, 0, (byte) 0x81}))
                .hasMessageContaining("m.yaml: the file is not text");
    }

    @Test
    void anExpressionPastTheLimitIsRefused() {
        assertThatThrownBy(() -> Qderive.kendall("M/M/1").solve("1+".repeat(100_000) + "1"))
                .hasMessageContaining("limit of 200000 characters");
    }
}
