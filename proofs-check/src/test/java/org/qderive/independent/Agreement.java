package org.qderive.independent;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.regex.Pattern;
import org.apfloat.Apfloat;
import org.assertj.core.data.Percentage;
import org.qderive.Qderive;
import org.qderive.Result;
import org.qderive.check.Certificate;
import org.qderive.check.Verification;

/** Holds the engine's enclosures against independent values. */
public final class Agreement {
    public static final int DIGITS = 30;

    /** What double precision and a chain that is cut off can vouch for. */
    private static final Percentage ROUGHLY = Percentage.withPercentage(1e-7);

    /** The tries of a property share one model, and so its formulas. */
    private static final Map<Qderive, Map<String, String>> FORMULAS = new WeakHashMap<>();

    private Agreement() {}

    /** Asserts that each expression's bounds hold its reference value, up to the reference's own rounding. */
    public static void assertEncloses(Qderive model, Map<String, Apfloat> references) {
        for (Result result : model.digits(DIGITS)
                .solve(references.keySet().toArray(String[]::new))
                .results()) {
            assertEncloses(result, references.get(result.quantity()));
        }
    }

    public static Qderive with(Qderive model, List<String> settings) {
        return settings.stream().reduce(model, Qderive::set, (a, b) -> b);
    }

    /** Solves with symbols, and then asserts that each formula has its reference value where they have these values. */
    public static void assertFormulas(Qderive model, List<String> settings, Map<String, Apfloat> references) {
        formulas(model, settings, references.keySet())
                .forEach((question, result) -> assertEncloses(result, references.get(question)));
    }

    /** Asserts that results match references in double precision to nine digits. */
    static void assertRoughly(Map<String, Result> results, Map<String, Double> references) {
        references.forEach((question, reference) -> assertThat(
                        Double.parseDouble(results.get(question).decimal().orElseThrow()))
                .as(question)
                .isCloseTo(reference, ROUGHLY));
    }

    /** For each question, its answer in numbers. */
    public static Map<String, Result> numbers(Qderive model, Collection<String> questions) {
        return model.digits(DIGITS).solve(questions.toArray(String[]::new)).results().stream()
                .collect(toMap(Result::quantity, result -> result));
    }

    /** For each question, the value of its formula where the symbols have these values. */
    static Map<String, Result> formulas(Qderive model, List<String> settings, Collection<String> questions) {
        Map<String, String> known = FORMULAS.computeIfAbsent(model, any -> new HashMap<>());
        if (!known.keySet().containsAll(questions)) {
            numbers(model, questions)
                    .forEach((question, formula) ->
                            known.put(question, formula.exact().orElseThrow()));
        }
        String used = settings.stream()
                .map(setting -> " + 0*" + setting.substring(0, setting.indexOf('=')))
                .collect(joining());
        Map<String, Result> values = numbers(
                with(model, settings),
                questions.stream()
                        .map(question -> known.get(question) + used)
                        .distinct()
                        .toList());
        return questions.stream()
                .collect(toMap(question -> question, question -> values.get(known.get(question) + used)));
    }

    /** Asserts that a certificate covers all these results, and that it is rejected once their bounds are moved. */
    public static void assertCertifies(Qderive model, String... expressions) throws IOException {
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

    public static void assertEncloses(Result result, Apfloat reference) {
        BigDecimal value = new BigDecimal(reference.toString());
        BigDecimal slack = value.abs().movePointLeft(DIGITS + 10).add(BigDecimal.ONE.movePointLeft(100));
        BigDecimal lower = new BigDecimal(result.lower().orElseThrow());
        BigDecimal upper = new BigDecimal(result.upper().orElseThrow());
        assertThat(value).as(result.quantity()).isBetween(lower.subtract(slack), upper.add(slack));
        assertThat(upper.subtract(lower)).isLessThanOrEqualTo(upper.abs().movePointLeft(DIGITS));
    }
}
