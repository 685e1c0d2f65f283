package org.qderive.exposition;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** Writes a measure through those before it, as in W = L/λ. */
final class EarlierResults {
    private static final int SMALL_SIZE = 4;

    private final FormulaField field;
    private final Map<Expr, Formula> earlier = new LinkedHashMap<>();

    EarlierResults(FormulaField field) {
        this.field = field;
    }

    void add(Expr measure, Formula value) {
        if (value.size() > SMALL_SIZE || !value.isRationalInSymbols()) {
            earlier.putIfAbsent(measure, value);
        }
    }

    /** An earlier measure times or plus something small, or over the throughput, which is positive wherever a mean time exists. */
    Optional<Expr> through(Formula value) {
        Expr rate = Expr.quantity("throughput");
        return earlier.entrySet().stream()
                .flatMap(known -> field
                        .allowance()
                        .attempt(
                                Allowance.SMALL,
                                () -> Stream.of(
                                                small(field.multiply(value, field.reciprocal(known.getValue())))
                                                        .map(factor -> Phrasing.times(factor, known.getKey())),
                                                small(field.subtract(value, known.getValue()))
                                                        .filter(term -> !term.equals(Expr.of(0)))
                                                        .map(term -> Expr.sum(List.of(known.getKey(), term))),
                                                Optional.ofNullable(earlier.get(rate))
                                                        .filter(flow -> vanishesInEachCase(field.subtract(
                                                                field.multiply(value, flow), known.getValue())))
                                                        .map(flow -> Expr.of(Operator.DIVIDE, known.getKey(), rate)))
                                        .flatMap(Optional::stream)
                                        .toList())
                        .orElse(List.of())
                        .stream())
                .min(Comparator.comparingInt(Phrasing::length));
    }

    private boolean vanishesInEachCase(Formula formula) {
        return formula.atoms().stream()
                .filter(atom -> atom.meaning() instanceof Atom.Choice)
                .findFirst()
                .map(choice -> Stream.of(true, false)
                        .allMatch(holds ->
                                vanishesInEachCase(field.inCase(Formula.of(formula.numerator()), choice, holds))))
                .orElse(field.isZero(formula));
    }

    private Optional<Expr> small(Formula formula) {
        return formula.isRationalInSymbols()
                        && formula.size() <= SMALL_SIZE
                        && field.sign(Formula.of(formula.denominator())).implies(Sign.NON_ZERO)
                ? Optional.of(field.write(formula))
                : Optional.empty();
    }
}
