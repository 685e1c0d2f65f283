package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.qderive.Format;
import org.qderive.Qderive;
import org.qderive.failure.QderiveException;

/** Whatever is read gives a result, or a failure that is meant for the user. */
class MangledInputProperties {
    private static final List<String> PIECES = List.of(
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            ",",
            ";",
            ":",
            ": ",
            "- ",
            "\n",
            "\t",
            " ",
            "'",
            "\"",
            "#",
            "&a ",
            "*a",
            "!",
            "|",
            "\\",
            "$",
            "^",
            "_",
            "/",
            "=",
            "<",
            "..",
            "~",
            "0",
            "-1",
            "1e400",
            "9999999999",
            "1/0",
            "inf",
            "n",
            "m",
            "L",
            "true",
            "[]",
            "{}",
            "''",
            "λ",
            "−",
            "\0",
            "\uD83D",
            "\uFEFF",
            "\\frac",
            "\\left(",
            "\\begin{pmatrix}",
            "\\end{pmatrix}",
            "sum(",
            "if(");

    private static final Qderive QUEUE = Qderive.kendall("M/M/1");
    private static final String CERTIFICATE = certificate();

    private static String certificate() {
        Qderive model = Qderive.read(Path.of("../examples/two-phase.yaml")).digits(5);
        return Certificate.issue(model, model.solve("L", "p(1,2)")).json();
    }

    @Provide
    Arbitrary<String> models() throws IOException {
        List<String> texts = new ArrayList<>(
                List.of(
                        "kind: qbd\nup: [1 0; 0 1]\nlocal: {{0, 1}, {1, 0}}\ndown: \\begin{pmatrix} 2 & 0 \\\\ 0 & 3 \\end{pmatrix}\n"));
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                texts.add(Files.readString(file).replaceAll("(?m)^#.*\n", ""));
            }
        }
        return Arbitraries.of(texts);
    }

    private static String mangled(String text, long seed) {
        Random random = new Random(seed);
        StringBuilder out = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int from = random.nextInt(out.length() + 1);
            int to = Math.min(out.length(), from + (random.nextInt(12) == 0 ? 200 : random.nextInt(4)));
            out.replace(
                    from,
                    to,
                    switch (random.nextInt(6)) {
                        case 0 -> "";
                        case 1 -> out.substring(from, to).repeat(2);
                        default -> PIECES.get(random.nextInt(PIECES.size()));
                    });
        }
        return out.toString();
    }

    private static void assertAnswers(String input, Supplier<?> work) {
        try {
            assertThat(work.get()).isNotNull();
        } catch (QderiveException refusal) {
            assertThat(refusal.getMessage()).as(input).isNotBlank().doesNotContain("Exception", "java.", "org.qderive");
        } catch (RuntimeException | StackOverflowError fault) {
            throw new AssertionError("on the input\n" + input, fault);
        }
    }

    @Property(seed = "1", tries = 1500, shrinking = ShrinkingMode.OFF)
    void models(@ForAll("models") String model, @ForAll long seed) {
        String text = mangled(model, seed);
        assertAnswers(text, () -> Qderive.parse(text).diagram(Format.DOT));
    }

    @Property(seed = "2", tries = 1500, shrinking = ShrinkingMode.OFF)
    void expressions(@ForAll @IntRange(max = 2) int which, @ForAll long seed) {
        String text = mangled(
                List.of(
                                "2 mu (1 - p(0))^2/L + 3!",
                                "sum(k p(k), k, 0, 3) - min(1, sqrt(4))",
                                "if(lambda < 2 and not mu >= 1e-3, λ₁², -0.5)")
                        .get(which),
                seed);
        assertAnswers(text, () -> QUEUE.solve(text).render(Format.HTML));
    }

    @Property(seed = "3", tries = 1500, shrinking = ShrinkingMode.OFF)
    void latex(@ForAll boolean sum, @ForAll long seed) {
        String text = mangled(
                sum
                        ? "$\\sum_{k=0}^{2} p_{k} \\le e^{0} \\cdot \\sqrt[2]{1}$"
                        : "L = \\dfrac{\\lambda}{\\left(\\mu - \\lambda\\right)}\\,",
                seed);
        assertAnswers(text, () -> Report.check(QUEUE, text).render(Format.LATEX));
    }

    @Property(seed = "4", tries = 2000, shrinking = ShrinkingMode.OFF)
    void certificates(@ForAll long seed) {
        String text = mangled(CERTIFICATE, seed);
        assertAnswers(text, () -> {
            try {
                return Verification.of(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        });
    }
}
