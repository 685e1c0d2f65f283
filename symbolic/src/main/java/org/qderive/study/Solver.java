package org.qderive.study;

import java.util.List;
import java.util.Optional;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.Proviso;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.shortform.Ratio;
import org.qderive.shortform.ShortForm;

/** All that a family must be able to do for one of its models. */
public interface Solver {
    Evaluator.Quantities<Formula> exact();

    /** The quantities in balls, for a model without symbols. */
    Evaluator.Quantities<Numeric> enclosed(int precision);

    /**
     * Checks that there is a unique steady state, or makes that a condition on the symbols.
     *
     * @throws NoResultException if there is none
     */
    void requireSteadyState();

    /** What {@code solve} prints when nothing is asked for. */
    List<Expr> usualMeasures();

    /** The worked derivation, of what is asked. */
    Document derivation(Request request);

    /** The transition diagram. The model need not have a steady state. */
    Diagram diagram();

    /** For a model with the quantities root and pole: how many roots lie inside the unit circle, or else outside it. */
    default int rootCount(boolean inside) {
        throw new UndecidedException("this model has no roots");
    }

    /** The roots that the formulas so far may hold, as far as each is alone in the unit disk. */
    default List<Ratio> ratios() {
        return List.of();
    }

    /** The quantities in one root outside the unit circle, where {@link #exact} has them in two inside. */
    default Optional<Evaluator.Quantities<Formula>> exactInOneRoot() {
        return Optional.empty();
    }

    /** A quantity through unknowns that solve linear equations, which stays short where its formula cannot be expanded. */
    default Optional<ShortForm> inUnknowns(Question question) {
        return Optional.empty();
    }

    /** A quantity that is defined everywhere, with its products left standing, where multiplying them out would only make it longer. */
    default Optional<Expr> unexpanded(Question question) {
        return Optional.empty();
    }

    /** The probability of level 0, if it normalises the steady state, which has been found, and is never zero. */
    default Optional<Formula> emptiness() {
        return Optional.empty();
    }

    /** The sum by which the probabilities of the steady state are divided, if that has been found. */
    default Optional<Formula> normaliser() {
        return Optional.empty();
    }

    /** The states of a queue, over which its quantities are means. */
    default Optional<States> states() {
        return Optional.empty();
    }

    /** Where the answers to these questions may mislead; with no question, where any answer may. */
    default List<String> warnings(List<Question> questions) {
        return List.of();
    }

    /** The bits that the solver is expected to lose, which the first attempt allows for. */
    default int guardBits() {
        return 0;
    }

    /** The bits that it is worth spending on a value that may be zero, given those of the first attempt. */
    default int affordableBits(int first) {
        return Math.max(8 * first, 8192);
    }

    /** The digits to which two values are compared before they are said to agree. */
    default int comparedDigits() {
        return 60;
    }

    /** The bits for such a comparison. */
    default int comparedBits() {
        return Math.max(96, Precision.ofDigits(2 * comparedDigits()));
    }

    /** What the formulas so far take for given that is no condition on the symbols, such as a finite moment. */
    default List<Expr> assumed() {
        return List.of();
    }

    /** The provisos of a proof by substitution, if a quantity is the probability of any state and an expression is its formula. */
    default Optional<List<Proviso>> substitute(Question question, Expr probability, Expr distribution) {
        return Optional.empty();
    }

    /** Whether a quantity exists only where there is a steady state. */
    default boolean needsSteadyState(String quantity) {
        return true;
    }

    /** How a customer's times are found. */
    default Service service() {
        return Service.RANKS;
    }
}
