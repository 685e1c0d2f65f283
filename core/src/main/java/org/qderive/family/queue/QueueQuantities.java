package org.qderive.family.queue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.QuantityTable;

/** The quantities that every queue has, each defined once for every domain. */
public final class QueueQuantities {
    private static final int HIGHEST_MOMENT = 200;

    private static final Signature WAITING =
            Signature.of("Lq", "the mean number waiting").written("L_q", 0);
    private static final Signature WAIT =
            Signature.of("Wq", "the mean wait before service").written("W_q", 0);

    public static final Signature DELAY =
            Signature.of("delay", "the share of arrivals that are admitted but must wait");

    private QueueQuantities() {}

    /** Those of the quantities that depend on who is in service. */
    static <T> QuantityTable<Occupancy<T>, T> ofWaiting() {
        QuantityTable<Occupancy<T>, T> table = table();
        table.signatures().stream()
                .filter(other -> !Set.of(WAITING, WAIT).contains(other))
                .forEach(other -> table.remove(other.name()));
        return table;
    }

    public static <T> QuantityTable<Occupancy<T>, T> table() {
        QuantityTable<Occupancy<T>, T> table = new QuantityTable<>();
        table.add("L", "the mean number of customers", (queue, call) -> queue.moment(1));
        table.add(WAITING, (queue, call) -> queue.waiting());
        table.add("W", "the mean time in the system", (queue, call) -> per(call, queue.moment(1), queue.throughput()));
        table.add(WAIT, (queue, call) -> per(call, queue.waiting(), queue.throughput()));
        table.add(
                "Var",
                "the variance of the number of customers",
                (queue, call) ->
                        call.domain().subtract(queue.moment(2), call.domain().pow(queue.moment(1), 2)));
        table.add(
                "moment(k)",
                "the mean of the k-th power of the number of customers",
                (queue, call) -> queue.moment(call.whole(0, 0, HIGHEST_MOMENT)));
        table.add("throughput", "the rate at which customers are admitted", (queue, call) -> queue.throughput());
        table.add(
                "blocking",
                "the share of arrivals that are turned away",
                (queue, call) -> per(call, queue.refused(), call.domain().add(queue.refused(), queue.throughput())));
        table.add(
                Signature.of("level(m)", "the probability of m customers")
                        .written("p", 1)
                        .dotted(),
                (queue, call) -> queue.probability(call.level(0)));
        table.add("tail(m)", "the probability of m customers or more", (queue, call) -> queue.tail(call.level(0)));
        table.add(
                "G(z)",
                "the generating function of the number of customers",
                (queue, call) -> queue.generating(call.number(0)));
        table.add("decay", "the geometric rate at which level(m) falls", (queue, call) -> queue.decay());
        return table;
    }

    /** The measures that are usually wanted of a queue: its means, some of its own, and how its tail ends. */
    public static List<Expr> usual(boolean finite, String... own) {
        return Stream.of(
                        Stream.of("L", "Lq", "W", "Wq", "Var"),
                        Stream.of(own),
                        Stream.of(finite ? "blocking" : "decay"))
                .flatMap(names -> names)
                .map(Expr::quantity)
                .toList();
    }

    /** An amount for each customer of a stream, as in Little's law. */
    public static <T> T per(Arguments<T> call, T amount, T rate) {
        if (call.domain().isZero(rate)) {
            throw new NoResultException(call.call().name() + " does not exist, because no customer ever arrives");
        }
        return call.domain().divideByNonZero(amount, rate);
    }
}
