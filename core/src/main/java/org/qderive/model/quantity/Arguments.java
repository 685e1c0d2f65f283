package org.qderive.model.quantity;

import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;

/** The arguments of one call of a quantity. */
public record Arguments<T>(Expr.Quantity call, Evaluator<T> evaluator, Labels labels) {

    public Domain<T> domain() {
        return evaluator.domain();
    }

    /** The position of a phase or state, counted from 0. */
    public int state(int index) {
        return labels.positionOf(call.operand(index), evaluator);
    }

    public T number(int index) {
        if (call.operand(index).isCondition()) {
            throw new BadInputException(call.name() + " takes a number, not a condition");
        }
        return InfiniteException.excluded(() -> evaluator.value(call.operand(index)));
    }

    /** A whole number from 0 up, which may be a formula in symbols that stand for whole numbers. */
    public T level(int index) {
        T level = number(index);
        if (!domain().isWhole(level) || !domain().definedWhere(level, Sign.NON_NEGATIVE)) {
            String message = "a level is a whole number from 0 up, not " + domain().describe(level);
            throw domain().isWhole(level) || domain().rational(level).isPresent()
                    ? new UndefinedException(message)
                    : new BadInputException(message);
        }
        return level;
    }

    /** The number of arguments. */
    public int count() {
        return call.operands().size();
    }

    /** A number that is not negative. */
    public T time(int index) {
        T time = number(index);
        if (!domain().definedWhere(time, Sign.NON_NEGATIVE)) {
            throw new UndefinedException("a time must be zero or more, not " + domain().describe(time));
        }
        return time;
    }

    /** A whole number within bounds. */
    public int whole(int index, int least, int most) {
        T value = number(index);
        return domain().rational(value)
                .filter(n ->
                        n.isInteger() && n.compareTo(Rational.of(least)) >= 0 && n.compareTo(Rational.of(most)) <= 0)
                .orElseThrow(() -> new BadInputException(
                        most < least
                                ? "this model has no " + call.name()
                                : call.name() + " takes a whole number from " + least + " to " + most + ", not "
                                        + domain().describe(value)))
                .numerator()
                .intValue();
    }

    /** A number of steps. */
    public T steps(int index) {
        T count = time(index);
        if (!domain().isWhole(count)) {
            throw new UndefinedException(
                    "time is discrete here, so it is a whole number of steps, not " + domain().describe(count));
        }
        return count;
    }

    /** The evaluator in which each name of a state in this call stands for its number. */
    public Evaluator<T> withLabels() {
        Evaluator<T> named = evaluator;
        if (call.freeNames().contains(Model.STATE)) {
            for (String name : call.freeNames()) {
                if (labels.spellings().contains(name)) {
                    named = named.with(
                            name, evaluator.value(labels.number(labels.positionOf(Expr.name(name), evaluator))));
                }
            }
        }
        return named;
    }
}
