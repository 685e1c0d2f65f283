package org.qderive.claims;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.failure.BadInputException;
import org.qderive.failure.NoResultException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.ClosedForm;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Digits;
import org.qderive.math.number.Rational;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/**
 * What a refuted equation should have said.
 *
 * @param diagnosis how the formula is off, if that is simple
 * @param equation the true equation
 * @param sizes for which it was derived, unless that is all
 */
public record Correction(Optional<Diagnosis> diagnosis, Expr equation, List<Expr> sizes) {
    /** A clause such as "the right side is off by the factor", and the formula that ends it. */
    public record Diagnosis(String words, Expr amount) {}

    private static final int SIMPLE_LENGTH = 24;
    private static final int PRINTED_LENGTH = 300;

    /** The side with the model's quantities is taken as the subject, and the other as the formula claimed for it. */
    static Optional<Correction> of(Statement statement, Study study, Map<String, Rational> counterexample) {
        if (!statement.condition().is(Operator.EQUAL)
                || !statement.sides().get(0).words().isEmpty()) {
            return Optional.empty();
        }
        FormulaField field = study.field();
        boolean swapped = !statement.sides().get(0).hasQuantity()
                && statement.sides().get(1).hasQuantity();
        Expr subject = statement.sides().get(swapped ? 1 : 0);
        Expr claimed = statement.sides().get(swapped ? 0 : 1);
        if (subject instanceof Expr.Variable) {
            return Optional.empty();
        }
        Evaluator<Formula> evaluator = study.exact(statement.question());
        Function<Supplier<Formula>, Optional<Expr>> written =
                formula -> field.allowance().attempt(Allowance.SMALL, () -> brief(ClosedForm.of(formula.get(), field)));
        try {
            boolean covered = field
                    .allowance()
                    .attempt(
                            Allowance.FULL,
                            () -> study.formula(statement.question(), subject).provisos())
                    .orElse(List.of())
                    .stream()
                    .allMatch(proviso ->
                            !proviso.alternatives().get(0).isInequality() || proviso.holdsAt(counterexample));
            if (!covered) {
                return Optional.empty();
            }
            Optional<Expr> factor = written.apply(() -> field.isZero(evaluator.value(claimed))
                            ? field.zero()
                            : field.divide(evaluator.value(subject), evaluator.value(claimed)))
                    .filter(ratio -> !ratio.equals(Expr.of(0)) && isSimple(ratio, claimed));
            Optional<Expr> term = written.apply(
                            () -> field.subtract(evaluator.value(subject), evaluator.value(claimed)))
                    .filter(gap -> isSimple(gap, claimed)
                            && factor.map(ratio -> Phrasing.length(gap) < Phrasing.length(ratio))
                                    .orElse(true));
            String side = "the " + (swapped ? "left" : "right") + " side is off by the ";
            Optional<Diagnosis> diagnosis = term.map(gap -> new Diagnosis(side + "term", gap))
                    .or(() -> factor.map(ratio -> new Diagnosis(side + "factor", ratio)));
            return written.apply(() -> evaluator.value(subject))
                    .filter(truth -> Phrasing.length(truth) <= PRINTED_LENGTH && !truth.equals(subject))
                    .or(() -> term.map(gap -> Expr.sum(List.of(claimed, gap))))
                    .or(() -> factor.map(ratio -> Phrasing.times(ratio, claimed)))
                    .map(truth -> new Correction(
                            diagnosis,
                            Expr.of(Operator.EQUAL, subject, truth),
                            Vectors.map(field.restrictions(), field::write)));
        } catch (BadInputException | NoResultException noFormula) {
            return Optional.empty();
        }
    }

    /** 1e-200 rather than a 1 over 200 zeros. */
    private static Expr brief(ClosedForm form) {
        Optional<Expr> scientific = form.value().rational().flatMap(value -> {
            BigDecimal figure = value.abs().round(MathContext.DECIMAL32).stripTrailingZeros();
            Expr size = new Expr.Literal(value.abs(), Digits.format(figure));
            return Optional.of(value.signum() < 0 ? size.negated() : size)
                    .filter(same -> Rational.of(figure).equals(value.abs()) && value.bitLength() > 20);
        });
        return scientific.orElse(form.expression());
    }

    private static boolean isSimple(Expr change, Expr claimed) {
        return Phrasing.length(change) <= Math.min(SIMPLE_LENGTH, Math.max(8, Phrasing.length(claimed) + 4));
    }
}
