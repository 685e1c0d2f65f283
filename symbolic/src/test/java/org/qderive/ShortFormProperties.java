package org.qderive;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.assertj.core.data.Percentage;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** A short form, read back as text and worked out part by part, against the solver in balls, which uses no formula. */
class ShortFormProperties {
    private static final NumericDomain NUMBERS = new NumericDomain(200);
    private static final Pattern ZERO = Pattern.compile("zero\\((.*), \\w+, 0, 1\\)");

    private static Numeric value(String formula, Map<String, Numeric> names) {
        Expr parsed = Parser.parse(Text.of(formula), Vocabulary.ofModel(names.keySet()));
        return new Evaluator<>(NUMBERS, names::get).value(parsed);
    }

    private static Numeric zero(String polynomial, String name, Map<String, Numeric> names) {
        Function<Rational, Sign> sign = x -> {
            names.put(name, x);
            return NUMBERS.sign(value(polynomial, names));
        };
        Sign first = sign.apply(Rational.ZERO);
        assertThat(sign.apply(Rational.of(999_999, 1_000_000))).isEqualTo(first.negate());
        Rational low = Rational.ZERO;
        for (int bit = 1; bit < 80; bit++) {
            Rational middle = low.add(Rational.of(1, 2).pow(bit));
            low = sign.apply(middle) == first ? middle : low;
        }
        return low;
    }

    private static boolean agrees(Qderive model, String question, Map<String, Rational> point) {
        Result result = model.solve(question).results().get(0);
        if (result.shortForm().isEmpty()) {
            return false;
        }
        Map<String, Numeric> names = new HashMap<>(point);
        result.where().forEach((name, definition) -> {
            assertThat(names).doesNotContainKey(name);
            Matcher root = ZERO.matcher(definition);
            names.put(name, root.matches() ? zero(root.group(1), name, names) : value(definition, names));
        });
        Qderive numeric = model;
        for (Map.Entry<String, Rational> entry : point.entrySet()) {
            boolean used = (model.text() + question).matches("(?s).*\\b" + entry.getKey() + "\\b.*");
            numeric = used ? numeric.set(entry.getKey() + "=" + entry.getValue()) : numeric;
        }
        assertThat(NUMBERS.real(value(result.shortForm().orElseThrow(), names))
                        .lower()
                        .round(MathContext.DECIMAL128))
                .isCloseTo(
                        new BigDecimal(numeric.solve(question)
                                .results()
                                .get(0)
                                .decimal()
                                .orElseThrow()),
                        Percentage.withPercentage(1e-12));
        return true;
    }

    static Qderive vacations(int threshold, int slowDown) {
        return Qderive.parse("""
            kind: rules
            variables: {n: 0..inf, j: 0..1}
            transitions:
              - {rate: lambda, set: {n: n + 1}}
              - {rate: theta, when: j == 0 and n >= %d, set: {j: 1}}
              - {rate: nu/%d, when: j == 0, set: {n: n - 1}}
              - {rate: mu, when: j == 1 and n > 1, set: {n: n - 1}}
              - {rate: mu, when: j == 1 and n == 1, set: {n: 0, j: 0}}
            """.formatted(threshold, slowDown));
    }

    static Qderive bulk(int batch) {
        return Qderive.parse("""
            kind: rules
            variables: {n: 0..inf}
            transitions:
              - {rate: lambda, set: {n: n + 1}}
              - {rate: mu, when: n > 0, set: {n: 'max(n - %d, 0)'}}
            """.formatted(batch));
    }

    static Qderive stages(int count) {
        return Qderive.parse("""
            kind: rules
            variables: {n: 0..inf, s: 1..%1$d}
            transitions:
              - {rate: %1$d*lambda, when: s < %1$d, set: {s: s + 1}}
              - {rate: %1$d*lambda, when: s == %1$d, set: {s: 1, n: n + 1}}
              - {rate: mu, set: {n: n - 1}}
            """.formatted(count));
    }

    @Property(tries = 20, seed = "14", shrinking = ShrinkingMode.OFF)
    void aShortFormHasTheValueOfItsQuantity(@ForAll Random random) {
        Qderive model =
                switch (random.nextInt(5)) {
                    case 0 -> vacations(1 + random.nextInt(2), 1 + random.nextInt(3));
                    case 1 -> bulk(2 + random.nextInt(2));
                    case 2 -> stages(2 + random.nextInt(2));
                    case 3 -> Qderive.kendall("M/M/c");
                    default -> Qderive.kendall("M/M/c/K");
                };
        Map<String, Rational> point = Map.of(
                "lambda", Rational.of(1 + random.nextInt(9), 7),
                "mu", Rational.of(20 + random.nextInt(9), 11),
                "nu", Rational.of(1 + random.nextInt(30), 13),
                "theta", Rational.of(1 + random.nextInt(30), 17),
                "c", Rational.of(1 + random.nextInt(3)),
                "K", Rational.of(4 + random.nextInt(3)));
        Statistics.collect(agrees(model, List.of("L", "Lq", "W", "level(2)").get(random.nextInt(4)), point));
        Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 70));
    }
}
