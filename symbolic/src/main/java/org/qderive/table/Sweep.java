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

/**
 * The values that one parameter takes. They are exact, so that 0.7:1.1:0.1 ends at 1.1.
 *
 * @param warning where a range is valid, but probably meant in the order FROM:STEP:TO of PRISM and MATLAB
 */
public record Sweep(String name, List<Rational> values, Optional<String> warning) {
    /** The most points of a table. */
    static final int POINT_LIMIT = 100_000;

    private static final String FORMS = "write NAME=FROM:TO:STEP, as in lambda=0.1:0.9:0.1, or NAME=A,B,C";
    private static final String ORDER = "The order is FROM:TO:STEP, with the step last";

    /** A number, and how it was written. */
    private record Term(String written, Rational value) {}

    private record Range(Term from, Term to, Term step) {
        Rational span() {
            return to.value.subtract(from.value);
        }

        /** How many steps lead from one end to the other, which need not be a whole number. A step of 0 makes none. */
        Rational steps() {
            return step.value.signum() == 0 ? Rational.ZERO : span().divide(step.value);
        }

        boolean hasSeveralValues() {
            return steps().compareTo(Rational.ONE) >= 0;
        }

        boolean isOnePoint() {
            return span().signum() == 0 && step.value.signum() != 0;
        }

        /** What the same three numbers mean in the order FROM:STEP:TO. */
        Range inOtherOrder() {
            return new Range(from, step, to);
        }

        String argument(String name) {
            return name + "=" + from.written + ":" + to.written + ":" + step.written;
        }
    }

    public static Sweep parse(String written) {
        Text text = new Text(written, "--vary " + Text.quote(written), 0, 1);
        String[] sides = written.split("=", 2);
        String name = Optional.of(sides[0])
                .filter(left -> sides.length == 2 && !left.isBlank())
                .flatMap(left -> Parser.nameIn(text.withContent(left)))
                .orElseThrow(() -> text.error(FORMS));
        List<String> parts = List.of(sides[1].split(":", -1));
        if (parts.size() == 1) {
            List<Rational> values = Vectors.map(Brackets.split(sides[1], ','), value -> number(text, value));
            return new Sweep(name, values, Optional.empty());
        }
        if (parts.size() != 3) {
            throw text.error(FORMS);
        }
        List<Term> terms = Vectors.map(parts, part -> new Term(part.strip(), number(text, part)));
        Range range = new Range(terms.get(0), terms.get(1), terms.get(2));
        if (!range.hasSeveralValues() && !range.isOnePoint()) {
            throw text.error(fault(range) + ". " + ORDER + ": " + mend(name, range));
        }
        int count = text.blame(() -> requireFew(range.steps().floor().add(BigInteger.ONE)));
        List<Rational> values = Vectors.of(count, k -> range.from.value.add(range.step.value.multiply(Rational.of(k))));
        return new Sweep(name, values, doubt(name, range).map(doubt -> text.place() + ": " + doubt));
    }

    private static String fault(Range range) {
        String way = " from " + range.from.written + " to " + range.to.written;
        return "a step of " + range.step.written
                + (range.steps().signum() > 0
                        ? " is longer than the whole range" + way + ", so only the first value would come out"
                        : " never leads" + way);
    }

    private static String mend(String name, Range range) {
        if (range.inOtherOrder().hasSeveralValues()) {
            return otherOrder(name, range);
        }
        String step = range.step.written;
        String opposite = step.matches("[0-9./]+")
                ? "-" + step
                : range.step.value.negate().toString();
        Range reversed = new Range(range.from, range.to, new Term(opposite, range.step.value.negate()));
        if (reversed.hasSeveralValues()) {
            return "write " + reversed.argument(name);
        }
        String single = "write " + name + "=" + range.from.written + " for one value";
        return range.span().signum() == 0 ? single : "take a step such as " + range.span() + ", or " + single;
    }

    /** A valid range is doubted if it has one point, or if it misses its end and would meet that in the other order. */
    private static Optional<String> doubt(String name, Range range) {
        Range other = range.inOtherOrder();
        boolean fitsBetter = !range.steps().isInteger() && other.steps().isInteger();
        if (!other.hasSeveralValues() || !(range.isOnePoint() || fitsBetter)) {
            return Optional.empty();
        }
        String effect = range.isOnePoint()
                ? "this is the one value " + range.from.written
                : "these steps miss the end, " + range.to.written;
        return Optional.of(effect + ". " + ORDER + ": " + otherOrder(name, range));
    }

    private static String otherOrder(String name, Range range) {
        Range other = range.inOtherOrder();
        return "to go from " + other.from.written + " to " + other.to.written + " in steps of " + other.step.written
                + ", write " + other.argument(name);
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
