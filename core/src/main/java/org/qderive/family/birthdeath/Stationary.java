package org.qderive.family.birthdeath;

import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;

/** The steady state of a birth–death process, as far as it follows from means over the levels. */
public interface Stationary<T> extends Occupancy<T> {
    Line<T> line();

    /** The mean of an expression in the level, which counts only from one level on, and not at the capacity if so said. */
    T mean(Expr expression, T from, boolean belowCapacity);

    /** The long-run share of the jumps that lead to a level. */
    default T embedded(T level) {
        Domain<T> domain = line().domain();
        T jumps = domain.multiply(domain.of(2), throughput());
        return domain.isZero(jumps)
                ? probability(level)
                : domain.divide(domain.multiply(probability(level), line().leaving(level)), jumps);
    }
}
