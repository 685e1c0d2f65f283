package org.qderive.crosscheck;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.qderive.failure.QderiveException;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.Proviso;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.PoleException;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.study.Question;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/**
 * Holds a formula against the model solved afresh with numbers, at its {@link Landmarks}. Agreement proves nothing, and
 * nothing rests on it; a disagreement shows a fault in the derivation.
 */
public record CrossCheck(Study study, Question question) {
    private static final int BITS = 128;

    /**
     * Tries a formula, as it will be printed if that is given.
     *
     * @throws SelfCheckException if it is wrong, or has no value, at a point that meets its provisos
     */
    public void confirm(Conditional value, Optional<Expr> printed) {
        requireNowhere(value, point -> disagrees(value.value(), printed, point));
    }

    /**
     * Tries a value that was found to be infinite under some provisos.
     *
     * @throws SelfCheckException if it is finite at a point that meets them
     */
    public void confirmInfinite(List<Proviso> provisos) {
        requireNowhere(
                new Conditional(study.field().zero(), provisos),
                point -> numberIfAny(() -> solved(question.expression(), point)).isPresent());
    }

    private void requireNowhere(Conditional value, Predicate<Map<String, Rational>> fault) {
        SortedSet<Atom> symbols = study.symbolsOf(question);
        symbols.addAll(value.value().symbols());
        for (Map<String, Rational> point :
                Landmarks.of(List.of(value.value()), value.provisos(), symbols, study.field())) {
            if (fault.test(point)) {
                throw new SelfCheckException(
                        "its formula for " + Text.quote(question.text().content()), point);
            }
        }
    }

    /** Tries an expression that has no cases, and a value wherever the model has. */
    public void confirm(Expr printed) {
        confirm(new Conditional(study.field().one(), List.of()), Optional.of(printed));
    }

    private boolean disagrees(Formula formula, Optional<Expr> printed, Map<String, Rational> point) {
        Optional<Numeric> truth = numberIfAny(() -> solved(question.expression(), point));
        if (truth.isEmpty()) {
            return isInfinite(point);
        }
        Valuation valuation = new Valuation(point, BITS);
        try {
            return numberIfDecided(() -> printed.filter(
                                    form -> form.nodes().noneMatch(node -> node.is(Operator.INFINITY)))
                            .map(form -> solved(form, point))
                            .orElseGet(() -> valuation.of(formula)))
                    .filter(number ->
                            valuation.domain().isNonZero(valuation.domain().subtract(number, truth.get())))
                    .isPresent();
        } catch (UndefinedException | PoleException noValue) {
            return true;
        }
    }

    private boolean isInfinite(Map<String, Rational> point) {
        try {
            solved(question.expression(), point);
            return false;
        } catch (QderiveException | ImpreciseException | OutOfAllowanceException noValue) {
            return noValue instanceof InfiniteException;
        }
    }

    /** In balls; an infinite sum, which they cannot do, by its formula for these numbers. */
    private Numeric solved(Expr expression, Map<String, Rational> point) {
        Study numeric = study.at(question.withoutFreeNames(point));
        Expr placed = question.placed(expression, point);
        if (placed.nodes().anyMatch(node -> node.is(Operator.INFINITY))) {
            Question plain = numeric.ask(placed);
            return new Valuation(Map.of(), BITS)
                    .of(numeric.field()
                            .allowance()
                            .within(Allowance.SMALL, () -> numeric.exact(plain).value(placed)));
        }
        return numeric.enclosed(numeric.planner().effort(placed).bitsToCompare(BITS))
                .value(placed);
    }

    private static Optional<Numeric> numberIfAny(Supplier<Numeric> value) {
        try {
            return numberIfDecided(value);
        } catch (QderiveException noValue) {
            return Optional.empty();
        }
    }

    private static Optional<Numeric> numberIfDecided(Supplier<Numeric> value) {
        try {
            return Optional.of(value.get());
        } catch (UndefinedException | PoleException noValue) {
            throw noValue;
        } catch (QderiveException | ImpreciseException | OutOfAllowanceException outOfReach) {
            return Optional.empty();
        }
    }
}
