package org.qderive.model.times;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qderive.failure.NoResultException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.CustomerFlows;
import org.qderive.model.system.TransitionSystem;

/** What a method knows of a model's random times, and of its transient distribution. */
public interface Times<T> {
    TransientSolver<T> transients();

    /** The time from a customer's arrival to the start of the service, in the steady state. */
    default TimeDistribution<T> waiting() {
        throw notFixed("its customers do not stand in one line");
    }

    /** The time from a customer's arrival to the departure, in the steady state. */
    default TimeDistribution<T> sojourn() {
        return waiting();
    }

    /** The time from an arrival at an empty system until it is empty again. */
    default TimeDistribution<T> busy() {
        throw new UndecidedException("no method finds the distribution of a busy period of this model");
    }

    /** The model as a chain, from its start. */
    default Walker<T> walker() {
        throw new UndecidedException(
                "this quantity needs a Markov chain, and this model is none. Write its times in exponential stages, as rules");
    }

    /** A passage from the start, by a method that does not go through its states one by one. */
    default Optional<Passage<T>> passage(Passage.Goal<T> goal) {
        return Optional.empty();
    }

    /** The same from another state, given as the values of the variables. */
    default Optional<Passage<T>> passageFrom(List<Long> state, Passage.Goal<T> goal) {
        return Optional.empty();
    }

    /** The probability that an arrival finds a condition. */
    default T arriving(Expr condition, Evaluator<T> names) {
        return names.value(Expr.quantity("prob", condition));
    }

    static NoResultException notFixed(String reason) {
        return new NoResultException(
                "the model does not fix who leaves: " + reason + ". W and Wq are the same whoever does");
    }

    /** The share of the arrivals under some rules, admitted or not, that find a condition. */
    static <T> T share(TransitionSystem rules, Expr condition, Evaluator<T> names) {
        // A sum over a family has to stay outermost.
        UnaryOperator<Expr> finding = flow -> Expr.of(Operator.IF, condition, flow, Expr.of(0));
        Expr rate = Expr.sum(Vectors.map(List.of(true, false), new CustomerFlows(rules)::arrivals));
        Expr found = rate.map(term -> term.is(Operator.SUM)
                ? Expr.of(
                        Operator.SUM, finding.apply(term.operand(0)), term.operand(1), term.operand(2), term.operand(3))
                : finding.apply(term));
        T all = names.value(Expr.quantity("mean", rate));
        if (names.domain().isZero(all)) {
            throw new NoResultException("no customer ever arrives");
        }
        return names.domain().divideByNonZero(names.value(Expr.quantity("mean", found)), all);
    }
}
