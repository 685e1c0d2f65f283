package org.qderive.claims;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Binding;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.OutOfAllowanceException;

/** The values of a model's names, on which each verdict rests. */
public final class GivenValues {
    /** Past this many states or phases, solving the model again is not cheap. */
    private static final int SMALL_MODEL = 50;

    /** Up to so many values are repeated with each verdict. */
    private static final int REPEATED = 12;

    private final Study study;
    private final Map<String, Expr> values;

    public GivenValues(Study study) {
        this.study = study;
        values = study.values();
    }

    /** Whether they are too many to repeat with each verdict. */
    public boolean areMany() {
        return values.size() > REPEATED;
    }

    /** What follows the reason of each verdict; empty if there are no values. */
    public String sentence() {
        return values.isEmpty()
                ? ""
                : "This is for " + (areMany() ? "the " + values.size() + " values that are listed" : print(equations()))
                        + ".";
    }

    /** The equations that give the values. */
    public List<Expr> equations() {
        return equations(values);
    }

    private static List<Expr> equations(Map<String, Expr> values) {
        return values.entrySet().stream()
                .map(value -> Expr.of(Operator.EQUAL, Expr.name(value.getKey()), value.getValue()))
                .toList();
    }

    /** Some equations as text. */
    public static String print(List<Expr> equations) {
        return equations.stream()
                .map(equation -> ExprPrinter.print(equation).replaceFirst(" == ", " = "))
                .collect(Collectors.joining(", "));
    }

    /**
     * Other values nearby, for which a claim that has been proved is false. They are sought only where the claim looks like a
     * general one, with no side that is a mere number, and the model is small.
     */
    public List<Expr> refuting(Question claim) {
        boolean general = claim.expression()
                .nodes()
                .filter(node -> Binding.of(node) == Binding.RELATION)
                .anyMatch(link -> link.operands().stream()
                        .allMatch(
                                side -> side.hasQuantity() || !side.freeNames().isEmpty()));
        if (!general || study.model().labels().size() > SMALL_MODEL) {
            return List.of();
        }
        return Stream.of(moved(false, 1), moved(false, -1), moved(true, 1))
                .filter(others -> !others.isEmpty())
                .flatMap(others -> failure(claim, others).stream())
                .findFirst()
                .map(GivenValues::equations)
                .orElse(List.of());
    }

    /** The counts plus 1; or else the other values, each times a factor of its own near 1. */
    private Map<String, Expr> moved(boolean counts, int direction) {
        Map<String, Expr> moved = new LinkedHashMap<>();
        for (Map.Entry<String, Expr> value : values.entrySet()) {
            if (study.isCount(value.getKey()) == counts
                    && !study.vocabulary().functions().contains(value.getKey())) {
                FormulaField field = study.field();
                Formula given = study.parameter(value.getKey());
                Rational factor = Rational.ONE.subtract(Rational.of(direction, 10 * (moved.size() + 1L)));
                moved.put(
                        value.getKey(),
                        field.write(counts ? field.add(given, field.one()) : field.multiply(given, field.of(factor))));
            }
        }
        return moved;
    }

    private Optional<Map<String, Expr>> failure(Question claim, Map<String, Expr> others) {
        try {
            return new Checker(study.with(others), List.of(claim)).glance(claim).map(point -> {
                Map<String, Expr> all = new LinkedHashMap<>(values);
                all.putAll(others);
                point.forEach((name, value) -> all.put(name, Expr.of(value)));
                return all;
            });
        } catch (QderiveException | OutOfAllowanceException noModel) {
            return Optional.empty();
        }
    }
}
