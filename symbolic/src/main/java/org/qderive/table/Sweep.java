package org.qderive.table;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Brackets;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;

/** The values that one parameter takes. They are exact, so that 0.7:1.1:0.1 ends at 1.1. */
public record Sweep(String name, List<Rational> values) {
    /** The most points of a table. */
    static final int POINT_LIMIT = 100_000;

    private static final String FORMS = "write NAME=FROM:TO:STEP, as in lambda=0.1:0.9:0.1, or NAME=A,B,C";

    public static Sweep parse(String written) {
        Text text = new Text(written, "--vary " + Text.quote(written), 0, 1);
        String[] sides = written.split("=", 2);
        String name = Optional.of(sides[0])
                .filter(left -> sides.length == 2 && !left.isBlank())
                .flatMap(left -> Parser.nameIn(text.withContent(left)))
                .orElseThrow(() -> text.error(FORMS));
        List<String> range = List.of(sides[1].split(":", -1));
        if (range.size() == 1) {
            return new Sweep(name, Vectors.map(Brackets.split(sides[1], ','), value -> number(text, value)));
        }
        if (range.size() != 3) {
            throw text.error(FORMS);
        }
        Rational from = number(text, range.get(0));
        Rational span = number(text, range.get(1)).subtract(from);
        Rational step = number(text, range.get(2));
        if (step.signum() == 0 || step.signum() * span.signum() < 0) {
            throw text.error("a step of " + range.get(2) + " never leads from " + range.get(0) + " to " + range.get(1)
                    + ". The step comes last: " + FORMS);
        }
        BigInteger steps = span.divide(step).floor();
        text.blame(() -> requireFew(steps.add(BigInteger.ONE)));
        return new Sweep(name, Vectors.of(steps.intValue() + 1, k -> from.add(step.multiply(Rational.of(k)))));
    }

    static int requireFew(BigInteger points) {
        if (points.compareTo(BigInteger.valueOf(POINT_LIMIT)) > 0) {
            throw new TooLargeException(
                    "the table has more than the limit of " + POINT_LIMIT + " points. Take a longer step");
        }
        return points.intValue();
    }

    private static Rational number(Text whole, String written) {
        NumericDomain domain = new NumericDomain(64);
        Text text = whole.withContent(written);
        Expr expression = Parser.parse(text, Vocabulary.ofModel(Set.of()));
        return Optional.of(expression)
                .filter(value -> value.freeNames().isEmpty() && !value.isCondition())
                .flatMap(value ->
                        domain.rational(text.blame(() -> new Evaluator<>(domain, domain::symbol).value(value))))
                .orElseThrow(() -> text.error(
                        Text.quote(written) + " is not a fraction or a decimal. Give the values as numbers"));
    }
}
