package org.qderive.paper;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.qderive.claims.Finding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.paper.reading.Mention;
import org.qderive.paper.tex.Manuscript;

/**
 * The verdict on one equation of a paper, or on one figure of a table.
 *
 * @param source as the author wrote it, with the macros expanded
 * @param reading the relations that were judged, and then their conditions, in the author's names
 */
public record PaperStep(Manuscript.Place place, String source, List<Expr> reading, Ruling ruling) {

    /** From the best to the worst. */
    public enum Kind {
        DEFINED,
        PROVED,
        SKIPPED,
        UNDECIDED,
        REFUTED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A verdict and its reason.
     *
     * @param range conditions that the step does not state, and under which it was judged
     * @param correction the nearest true step, as its relation and then its conditions
     */
    public record Ruling(
            Kind kind, String reason, List<Expr> range, Optional<Finding.Refuted> refutation, List<Expr> correction) {
        static Ruling of(Kind kind, String reason) {
            return new Ruling(kind, Meaning.unmarked(reason), List.of(), Optional.empty(), List.of());
        }

        static Ruling skipped(String clause) {
            return of(
                    Kind.SKIPPED,
                    Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + (clause.endsWith(".") ? "" : "."));
        }

        static Ruling of(Finding finding) {
            Optional<Finding.Refuted> refuted =
                    finding instanceof Finding.Refuted found ? Optional.of(found) : Optional.empty();
            return new Ruling(
                    refuted.isPresent()
                            ? Kind.REFUTED
                            : finding instanceof Finding.Proved ? Kind.PROVED : Kind.UNDECIDED,
                    Meaning.unmarked(finding.reason()),
                    List.of(),
                    refuted,
                    List.of());
        }

        boolean is(Kind other) {
            return kind == other;
        }

        Ruling and(String sentence) {
            return new Ruling(kind, reason + " " + Meaning.unmarked(sentence), range, refutation, correction);
        }

        Ruling within(List<Expr> conditions) {
            return new Ruling(kind, reason, Vectors.concat(range, conditions), refutation, correction);
        }

        Ruling corrected(List<Expr> step) {
            return new Ruling(kind, reason, range, refutation, step);
        }

        /** The values at which a refuted step fails, in the expression language. */
        public Map<String, String> counterexample() {
            Map<String, String> point = new LinkedHashMap<>();
            refutation.ifPresent(found -> found.counterexample()
                    .forEach((name, value) -> point.put(Meaning.unmarked(name), ExprPrinter.print(value))));
            return point;
        }
    }

    /** This step, with a sentence on the model's values after any verdict that they bear on. */
    PaperStep restingOn(String values) {
        if (values.isEmpty() || ruling.is(Kind.DEFINED) || ruling.is(Kind.SKIPPED)) {
            return this;
        }
        boolean hasItsOwn = reading.stream().skip(1).anyMatch(condition -> condition.is(Operator.EQUAL));
        return new PaperStep(
                place,
                source,
                reading,
                ruling.and(
                        hasItsOwn
                                ? values.replaceFirst("\\.$", ", as far as the step gives no other values.")
                                : values));
    }

    /** A relation and its conditions as text. */
    public static String print(List<Expr> relations) {
        return Meaning.unmarked(relations.stream().map(Mention::print).collect(Collectors.joining(", ")));
    }

    /** An expression whose letters are the author's again. */
    public static Expr unmarked(Expr expression) {
        return expression instanceof Expr.Variable letter
                ? Expr.name(Meaning.unmarked(letter.name()))
                : expression.map(PaperStep::unmarked);
    }
}
