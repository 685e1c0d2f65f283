package org.qderive.family.birthdeath;

import org.qderive.failure.NoResultException;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.QuantityTable;

/** The quantities of a birth–death process that follow from its steady state. */
public final class StationaryQuantities {
    public static final Signature PROBABILITY =
            Signature.of("p(n)", "the probability of n customers").written("p", 1);
    public static final Signature EMBEDDED = Signature.of(
                    "embedded(n)", "the long-run share of the jumps that lead to level n")
            .written("pi", 1);
    public static final Signature TRANSITION_RATE =
            Signature.of("transition_rate", "the mean number of jumps in a unit of time");
    public static final Signature RETURN_TIME =
            Signature.of("return_time(n)", "the mean time from one entry into level n to the next");
    public static final Signature JUMP = Signature.of("jump(m,n)", "the probability that the jump out of m leads to n")
            .written("P", 2);

    private StationaryQuantities() {}

    /** The quantities that follow from the steady state. */
    public static <T> QuantityTable<Stationary<T>, T> table() {
        QuantityTable<Stationary<T>, T> table = new QuantityTable<>();
        table.include(QueueQuantities.table(), (process, call) -> process);
        table.add(PROBABILITY, (process, call) -> process.probability(call.level(0)));
        table.add(
                QueueQuantities.DELAY,
                (process, call) -> QueueQuantities.per(
                        call,
                        process.line()
                                .model()
                                .servers()
                                .filter(any ->
                                        !process.line().model().discipline().startsAtOnce())
                                .map(servers -> process.mean(
                                        process.line().birth(),
                                        process.line().evaluator().value(servers),
                                        true))
                                .orElse(call.domain().zero()),
                        call.domain().add(process.throughput(), process.refused())));
        table.add(EMBEDDED, (process, call) -> process.embedded(call.level(0)));
        table.add(
                TRANSITION_RATE,
                (process, call) -> call.domain().multiply(call.domain().of(2), process.throughput()));
        table.add(RETURN_TIME, (process, call) -> {
            T level = state(process.line(), call, 0);
            return betweenEntries(
                    call,
                    call.domain()
                            .multiply(process.probability(level), process.line().leaving(level)));
        });
        return table;
    }

    /** The mean return time of the level in a call, from the rate at which it is entered. */
    public static <T> T betweenEntries(Arguments<T> call, T entries) {
        Domain<T> domain = call.domain();
        return domain.byCases(entries, rate -> {
            if (domain.isZero(rate)) {
                throw new NoResultException("level " + domain.describe(call.level(0))
                        + " has no mean return time: it is transient, or is never left");
            }
            return domain.divideByNonZero(domain.one(), rate);
        });
    }

    /** A level that is not above the capacity. */
    static <T> T state(Line<T> line, Arguments<T> call, int argument) {
        T level = call.level(argument);
        line.capacity()
                .filter(most -> !call.domain().definedWhere(call.domain().subtract(most, level), Sign.NON_NEGATIVE))
                .ifPresent(most -> {
                    throw new UndefinedException(
                            "there is no state " + call.domain().describe(level) + ": the capacity is "
                                    + call.domain().describe(most));
                });
        return level;
    }
}
