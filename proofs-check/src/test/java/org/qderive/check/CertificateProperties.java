package org.qderive.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Qderive;
import org.qderive.failure.UndecidedException;
import org.qderive.independent.Queues;
import org.qderive.math.number.Digits;

class CertificateProperties {
    private static final Pattern NUMBER = Pattern.compile("(?<=\")-?[0-9]+(\\.[0-9]+)?(e-?[0-9]+)?(?=\")");

    static String certificate(Qderive model, String... expressions) {
        return Certificate.issue(model, model.solve(expressions)).json();
    }

    static Verification verify(String json) throws IOException {
        return Verification.of(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)));
    }

    @Provide
    Arbitrary<Queues.Queue> queues() {
        return Queues.upTo(4);
    }

    @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
    void everyStableQueueGetsACertificate(@ForAll("queues") Queues.Queue queue) throws IOException {
        assertThat(verify(certificate(
                        Qderive.parse(queue.yaml()),
                        "L",
                        "Wq",
                        "sqrt(Var)",
                        "p(1,50)",
                        "tail(3)",
                        "G(-1/2)",
                        "decay",
                        "phase(1)")))
                .isInstanceOfSatisfying(
                        Verification.Accepted.class,
                        accepted -> assertThat(accepted.results()).hasSize(8));
    }

    /** The bounds are moved off the true value, and then witnesses are altered as a forger might try. */
    @Property(seed = "2", tries = 40, shrinking = ShrinkingMode.OFF)
    void aFalseStatementIsNeverAccepted(@ForAll("queues") Queues.Queue queue, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String[] halves = certificate(Qderive.parse(queue.yaml()), "L").split("\"witnesses\"", -1);
        BigDecimal factor =
                BigDecimal.ONE.add(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1, 1 + random.nextInt(28)));
        UnaryOperator<String> scaled = number -> Digits.format(new BigDecimal(number).multiply(factor));
        String forged = NUMBER.matcher(halves[0])
                .replaceAll(match -> Digits.format(new BigDecimal(match.group())
                        .multiply(factor, new MathContext(new BigDecimal(match.group()).precision()))));
        for (int share : new int[] {0, 1, 2, 4}) {
            String witnesses = NUMBER.matcher(halves[1])
                    .replaceAll(match -> random.nextInt(4) < share ? scaled.apply(match.group()) : match.group());
            assertThat(verify(forged + "\"witnesses\"" + witnesses)).isInstanceOf(Verification.Rejected.class);
        }
    }

    @Property(seed = "3", tries = 400)
    void aMangledFileIsRejectedOrStillTrue(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(Honest.TEXT);
        int at = random.nextInt(text.length());
        text.replace(
                at,
                at + random.nextInt(3),
                List.of("", "0", "9", "-", "e99", "\"", "[", "}", ",", "x").get(random.nextInt(10)));
        Verification outcome = verify(text.toString());
        if (outcome instanceof Verification.Accepted accepted) {
            Verification.Bounds bounds = accepted.results().get(0);
            String model = text.substring(text.indexOf("{kind"), text.indexOf("\",", text.indexOf("{kind")));
            assertThat(new BigDecimal(Qderive.parse(model)
                            .solve(bounds.quantity())
                            .results()
                            .get(0)
                            .decimal()
                            .orElseThrow()))
                    .isBetween(new BigDecimal(bounds.lower()), new BigDecimal(bounds.upper()));
        } else {
            assertThat(((Verification.Rejected) outcome).reason()).isNotBlank();
        }
    }

    private static final class Honest {
        static final String TEXT = certificate(ReportTest.TWO_PHASE.digits(8), "L");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            "lower": "[^"]*" => "lower": "1.4334487" => do not prove its lower bound
            "decimal": "[^"]*" => "decimal": "1.4334489" => the digits of its decimal
            4, 2 => 4, 2.000001 => is no upper bound on G
            1, 3 => 9, 3 => does not show that this model is stable
            first_passage => other => the witness 'first_passage' is missing
            (?s)"drift.* => "dr => truncated
            "format": 1 => "format": 2 => format 1 only
            "format": 1 => "format": 1, "format": 1 => Duplicate
            "quantity": "L" => "quantity": "L", "exact": "7/5" => unknown member 'exact'
            "precision": [0-9]+ => "precision": 999999999 => limit
            """)
    void saysWhyItRejects(String pattern, String replacement, String reason) throws IOException {
        assertThat(verify(Honest.TEXT.replaceFirst(pattern, replacement)))
                .isInstanceOfSatisfying(
                        Verification.Rejected.class,
                        rejected -> assertThat(rejected.reason()).contains(reason));
    }

    @Test
    void rejectsAnOversizedFile() throws IOException {
        assertThat(verify(Honest.TEXT + " ".repeat(64 << 20)))
                .isEqualTo(new Verification.Rejected("the file is larger than the limit of 64 MB"));
    }

    @Test
    void namesWhatItCannotCertify() {
        Qderive model = ReportTest.TWO_PHASE;
        assertThat(Certificate.issue(model, model.solve("L", "root(1)", "G(z)", "throughput - 5/3"))
                        .uncertified())
                .containsOnlyKeys("root(1)", "G(z)", "throughput - 5/3");
        assertThatThrownBy(() -> certificate(model, "root(1)")).isInstanceOf(UndecidedException.class);
        assertThatThrownBy(() -> certificate(ReportTest.PRODUCT_FORM, "L")).hasMessageContaining("without symbols");
    }

    /** A certificate as format 1 was first written. It must be accepted by every release. */
    @Test
    void acceptsAStoredCertificateOfFormatOne() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/certificate-format-1.json")) {
            assertThat(Verification.of(stored)).isInstanceOf(Verification.Accepted.class);
        }
    }
}
