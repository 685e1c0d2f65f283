package org.qderive.family.general;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.mg1.Distribution;
import org.qderive.language.expression.Expr;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Labels;

/**
 * A queue in which one kind of time has a general distribution.
 *
 * @param rate of the arrivals; for a renewal queue, of one server
 * @param distribution of a service; for a renewal queue, of the time between arrivals
 * @param servers empty if there are infinitely many
 */
public record GeneralModel<T>(
        Shape shape,
        Expr rate,
        Distribution distribution,
        Optional<Distribution> vacation,
        Optional<Expr> servers,
        Optional<Expr> capacity)
        implements Model<T> {
    /** Which method solves it. */
    public enum Shape {
        /** One server, who takes vacations for as long as the queue is empty. */
        VACATIONS,
        /** Nobody waits for a service to start, so only the mean of its time matters (Kelly 1979). */
        SYMMETRIC,
        /** Several servers and a constant time. */
        FIXED,
        /** Arrivals that are a renewal process, and exponential servers. */
        RENEWAL
    }

    @Override
    public Labels labels() {
        return Labels.of("state", List.of());
    }

    @Override
    public Set<String> variables() {
        return Set.of(BirthDeathModel.LEVEL);
    }

    @Override
    public List<String> generalDistributions() {
        return Stream.concat(Stream.of(distribution), vacation.stream())
                .flatMap(Distribution::letter)
                .distinct()
                .toList();
    }
}
