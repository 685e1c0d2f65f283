package org.qderive.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.qderive.formula.engine.FormulaEngine;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.language.taylor.Analysis;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Allowance;

/** A fresh engine that reads text. The names m and n count from 0 up, and all others are positive reals. */
public final class Formulas {
    private static final int BITS = 200;

    public final FormulaField field = new FormulaEngine(new Allowance());

    public static Expr parse(String text) {
        return Parser.parse(Text.of(text), Vocabulary.ofModel(Set.of()));
    }

    /** A point from a text such as {@code x=1/2 n=3}. */
    public static Map<String, Rational> point(String text) {
        return Stream.of(text.split(" "))
                .map(setting -> setting.split("=", -1))
                .collect(Collectors.toMap(sides -> sides[0], sides -> (Rational) number(parse(sides[1]), Map.of())));
    }

    /** The value of an expression by arithmetic on numbers, in which no formula takes part. */
    public static Numeric number(Expr expression, Map<String, Rational> point) {
        return Analysis.evaluator(new NumericDomain(BITS), point::get).value(expression);
    }

    public static Numeric valueOf(Formula formula, Map<String, Rational> point) {
        return new Valuation(point, BITS).of(formula);
    }

    /** To 25 places, so that a wide ball cannot pass. */
    public static void assertClose(Numeric actual, Numeric expected) {
        NumericDomain domain = new NumericDomain(BITS);
        ComplexBall gap = domain.subtract(actual, expected).enclose(BITS);
        assertThat(gap.re().largest().upper().max(gap.im().largest().upper()))
                .as(() -> domain.describe(actual) + " against " + domain.describe(expected))
                .isLessThan(Rational.of(10).pow(-25));
    }

    public static void assertHasValue(Formula formula, String expected, Map<String, Rational> point) {
        assertClose(valueOf(formula, point), number(parse(expected), point));
    }

    /** Sums, products and quotients of some leaves, three levels deep at most. No divisor is zero at a real point. */
    public static Arbitrary<String> expressions(String... leaves) {
        return Arbitraries.recursive(
                () -> Arbitraries.of(leaves),
                inner -> Combinators.combine(
                                inner,
                                Arbitraries.of("(%s + %s)", "(%s - %s)", "(%s) * (%s)", "(%s)/(1 + (%s)^2)"),
                                Arbitraries.of(leaves))
                        .as((left, pattern, right) -> pattern.formatted(left, right)),
                1,
                3);
    }

    public Formula of(String text) {
        return evaluator().value(parse(text));
    }

    /** As a question is read, in which a division makes a proviso. */
    public Conditional ask(String text) {
        Evaluator<Formula> asking = evaluator().with((call, inner) -> {
            throw new AssertionError(call.name());
        });
        return field.provisos().evaluate(() -> asking.value(parse(text)));
    }

    public Atom symbol(String name) {
        return of(name).atoms().first();
    }

    private Evaluator<Formula> evaluator() {
        return new Evaluator<>(field, name -> name.matches("[mn]") ? field.wholeSymbol(name) : field.symbol(name));
    }
}
