package org.qderive.model.times;

import java.util.Optional;
import java.util.function.Supplier;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Field;
import org.qderive.math.number.Sign;

/** The way of a chain from its start until it reaches a goal. */
public interface Passage<T> {
    /** A condition to reach, and one that must hold until then. Their other names have their values in the evaluator. */
    record Goal<T>(Expr condition, Expr until, Evaluator<T> names) {
        /** That a count is 0. */
        public static <T> Goal<T> emptying(Expr customers, Evaluator<T> names) {
            return new Goal<>(Expr.of(Operator.EQUAL, customers, Expr.of(0)), Expr.of(Operator.TRUE), names);
        }
    }

    /** The value of a reward that goes on for ever, at rates of this sign. */
    static NoResultException endless(Sign rates) {
        return rates.isStrict()
                ? new InfiniteException("the condition may never hold, and the reward then goes on").times(rates)
                : new NoResultException("the condition may never hold, and the reward may then go on with either sign");
    }

    /** The probability of reaching the goal. */
    T reach();

    /**
     * Checks that the goal is reached with the probability 1, or makes that a proviso.
     *
     * @throws InfiniteException if it may be missed
     */
    void requireCertain();

    /** The mean integral of an expression on the way, which goes on for ever if the goal is missed. */
    T reward(Expr rate);

    /** As {@link TimeDistribution#weighted}, for the time that it takes. */
    T weighted(int order, T s);

    /** This passage, but with the higher moments and the transform of another, if there is one. */
    default Passage<T> withMomentsOf(Supplier<Optional<Passage<T>>> other, Field<T> field) {
        Passage<T> own = this;
        return new Passage<>() {
            @Override
            public T reach() {
                return own.reach();
            }

            @Override
            public void requireCertain() {
                own.requireCertain();
            }

            @Override
            public T reward(Expr rate) {
                return own.reward(rate);
            }

            @Override
            public T weighted(int order, T s) {
                // The mean shows whether the moments are finite.
                Optional<T> mean = Optional.of(s).filter(field::isZero).map(zero -> own.weighted(1, zero));
                return mean.filter(any -> order == 1)
                        .orElseGet(() -> other.get().orElse(own).weighted(order, s));
            }
        };
    }
}
