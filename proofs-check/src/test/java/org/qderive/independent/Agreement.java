package org.qderive.independent;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apfloat.Apfloat;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.check.Certificate;
import org.qderive.check.Verification;

/** Holds the engine's enclosures against independent values. */
final class Agreement {
    static final int DIGITS = 30;

    private Agreement() {}

    /** Asserts that each expression's bounds hold its reference value, up to the reference's own rounding. */
    static void assertEncloses(Qderive model, Map<String, Apfloat> references) {
        for (Result result : model.digits(DIGITS)
                .solve(references.keySet().toArray(String[]::new))
                .results()) {
            assertEncloses(result, references.get(result.quantity()));
        }
    }

    static Qderive with(Qderive model, List<String> settings) {
        return settings.stream().reduce(model, Qderive::set, (a, b) -> b);
    }

    /** Solves with symbols, and then asserts that each formula has its reference value where they have these values. */
    static void assertFormulas(Qderive model, List<String> settings, Map<String, Apfloat> references) {
        for (Result formula :
                model.solve(references.keySet().toArray(String[]::new)).results()) {
            String text = formula.exact().orElseThrow();
            String used = settings.stream()
                    .map(setting -> " + 0*" + setting.substring(0, setting.indexOf('=')))
                    .collect(joining());
            assertEncloses(with(model, settings), Map.of(text + used, references.get(formula.quantity())));
        }
    }

    /** Asserts that a certificate covers all these results, and that it is rejected once their bounds are moved. */
    static void assertCertifies(Qderive model, String... expressions) throws IOException {
        Certificate certificate = Certificate.issue(model, model.solve(expressions));
        assertThat(certificate.uncertified()).isEmpty();
        String forged = Pattern.compile("(?<=\"(?:lower|upper|decimal)\": \")[^\"]+")
                .matcher(certificate.json())
                .replaceAll(match -> new BigDecimal(match.group())
                        .multiply(new BigDecimal("1.00000000000000000000000001"), new MathContext(DIGITS + 2))
                        .toString());
        assertThat(Verification.of(new ByteArrayInputStream(certificate.json().getBytes(StandardCharsets.UTF_8))))
                .isInstanceOf(Verification.Accepted.class);
        assertThat(Verification.of(new ByteArrayInputStream(forged.getBytes(StandardCharsets.UTF_8))))
                .isInstanceOf(Verification.Rejected.class);
    }

    static void assertEncloses(Result result, Apfloat reference) {
        BigDecimal value = new BigDecimal(reference.toString());
        BigDecimal slack = value.abs().movePointLeft(DIGITS + 10).add(BigDecimal.ONE.movePointLeft(100));
        BigDecimal lower = new BigDecimal(result.lower().orElseThrow());
        BigDecimal upper = new BigDecimal(result.upper().orElseThrow());
        assertThat(value).as(result.quantity()).isBetween(lower.subtract(slack), upper.add(slack));
        assertThat(upper.subtract(lower)).isLessThanOrEqualTo(upper.abs().movePointLeft(DIGITS));
    }
}
