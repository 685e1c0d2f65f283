package org.qderive.model.times;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Sojourn;

/** How a domain follows a chain in time. */
public interface TransientSolver<T> {
    /** The most states that are looked at one by one. */
    int STATE_LIMIT = 100_000;

    /** The most states whose matrix is taken whole. */
    int DENSE_LIMIT = 48;

    /**
     * P(T &gt; t) = start·e^(matrix·t)·weights, or in discrete time with (I + matrix)^t. Nothing is negative but the diagonal.
     *
     * @param leaving rates of which none of the chain that this stands for exceeds the greatest
     */
    record Linear<T>(List<T> start, Matrix<T> matrix, List<T> weights, List<T> leaving, boolean discrete) {}

    Domain<T> domain();

    /** The mean time that a stay spends in each of its states. */
    List<T> times(Sojourn<T> stay);

    /** The mean of some values in a small chain, as a function of the time. */
    UnaryOperator<T> mean(Walker.Finite<T> chain, List<T> values, boolean discrete);

    /**
     * The same for any chain. Its start may lack a little of the total probability, which counts as an error.
     *
     * @param size an expression in the variables whose absolute value is not below that of the function
     */
    UnaryOperator<T> mean(Walker<T> walker, Function<List<Long>, T> function, Expr size, Evaluator<T> names);

    UnaryOperator<T> survival(Linear<T> distribution);

    /** The least time at which a tail in continuous time is at most a level. */
    T quantile(TimeDistribution<T> distribution, T level);

    /** The mean of a function of the state, as a function of the time. */
    default UnaryOperator<T> inTime(Walker<T> walker, Function<List<Long>, T> function, Expr size, Evaluator<T> names) {
        return walker.explore(DENSE_LIMIT)
                .map(chain -> mean(chain, Vectors.map(chain.states(), function), walker.discrete()))
                .orElseGet(() -> mean(walker, function, size, names));
    }

    /** The probability that a stopped chain has not ended. */
    default UnaryOperator<T> survival(Walker<T> stopped) {
        return inTime(stopped, state -> domain().of(state.equals(Walker.END) ? 0 : 1), Expr.of(1), stopped.names());
    }

    /** The mean integral of a function of the state up to a time; in discrete time, its sum over so many steps. */
    T accrued(Walker<T> walker, Function<List<Long>, T> function, T time);
}
