package org.qderive.queue;

import java.util.function.IntPredicate;
import org.qderive.expression.Signature;
import org.qderive.failure.NoResultException;
import org.qderive.model.Arguments;
import org.qderive.model.QuantityTable;

/** The quantities of a queue, each defined once for every domain. */
public final class QueueQuantities {
    private static final int HIGHEST_MOMENT = 200;

    private QueueQuantities() {}

    public static <T> QuantityTable<QueueSolution<T>, T> table() {
        QuantityTable<QueueSolution<T>, T> table = new QuantityTable<>();
        addMeans(table);
        addProbabilities(table);
        addAlgebra(table);
        return table;
    }

    private static <T> void addMeans(QuantityTable<QueueSolution<T>, T> table) {
        table.add(
                "L",
                "the mean number of customers",
                (queue, call) -> occupancy(queue, call).moment(1));
        table.add(
                Signature.of("Lq", "the mean number waiting").written("L_q", 0),
                (queue, call) -> occupancy(queue, call).waiting());
        table.add(
                "W",
                "the mean time in the system",
                (queue, call) -> perCustomer(queue, call, occupancy(queue, call).moment(1)));
        table.add(
                Signature.of("Wq", "the mean wait before service").written("W_q", 0),
                (queue, call) -> perCustomer(queue, call, occupancy(queue, call).waiting()));
        table.add(
                "Var",
                "the variance of the number of customers",
                (queue, call) -> call.domain()
                        .subtract(
                                occupancy(queue, call).moment(2),
                                call.domain().pow(occupancy(queue, call).moment(1), 2)));
        table.add(
                "moment(k)",
                "the mean of the k-th power of the number of customers",
                (queue, call) -> occupancy(queue, call).moment(call.whole(0, 0, HIGHEST_MOMENT)));
        table.add(
                "throughput",
                "the rate at which customers are admitted",
                (queue, call) -> occupancy(queue, call).throughput());
        table.add(
                "blocking",
                "the share of arrivals that are turned away",
                (queue, call) -> perCustomer(queue, call, call.domain().zero()));
        table.add(
                "lambda_hat", "the mean arrival rate when the queue is long", (queue, call) -> queue.meanArrivalRate());
        table.add("mu_hat", "the mean service rate when the queue is long", (queue, call) -> queue.meanServiceRate());
    }

    private static <T> void addProbabilities(QuantityTable<QueueSolution<T>, T> table) {
        table.add(
                Signature.of("p(i,m)", "the probability of phase i and m customers")
                        .written("p", 2),
                (queue, call) -> {
                    IntPredicate phase = only(call.state(0));
                    T level = call.level(1);
                    return occupancy(queue, call).probability(phase, level);
                });
        table.add(
                Signature.of("phase(i)", "the probability of phase i").written("p", 1),
                (queue, call) -> queue.phase(call.state(0)));
        table.add(
                Signature.of("level(m)", "the probability of m customers")
                        .written("p", 1)
                        .dotted(),
                (queue, call) -> occupancy(queue, call).probability(phase -> true, call.level(0)));
        table.add(
                "tail(m)",
                "the probability of m customers or more",
                (queue, call) -> occupancy(queue, call).tail(call.level(0)));
        table.add(
                "G(z)",
                "the generating function of the number of customers",
                (queue, call) -> occupancy(queue, call).generating(phase -> true, call.number(0)));
        table.add(
                Signature.of("G(i,z)", "the part of G(z) that belongs to phase i")
                        .written("G", 1),
                (queue, call) -> occupancy(queue, call).generating(only(call.state(0)), call.number(1)));
        table.add("decay", "the geometric rate at which level(m) falls", (queue, call) -> queue.decay());
    }

    private static <T> void addAlgebra(QuantityTable<QueueSolution<T>, T> table) {
        table.add(
                "det(z)",
                "the determinant of A(z)",
                (queue, call) -> queue.determinant().polynomial().at(call.number(0)));
        table.add(
                "Q(z)",
                "det(z)/(z - 1)",
                (queue, call) -> queue.determinant().reduced().at(call.number(0)));
        table.add(
                Signature.of("root(k)", "the k-th root of Q in |z| < 1, by real and then imaginary part")
                        .written("z", 1),
                (queue, call) -> root(queue.determinant(), true, call));
        table.add(
                Signature.of("pole(k)", "the k-th root of Q in |z| > 1, in the same order")
                        .written("zeta", 1),
                (queue, call) -> root(queue.determinant(), false, call));
        table.add(
                "roots_inside",
                "the number of roots of Q in |z| < 1, with multiplicity",
                (queue, call) -> call.domain().of(queue.determinant().count(true)));
        table.add(
                "roots_in_01",
                "the number of distinct roots of Q in (0,1), by Sturm's theorem",
                (queue, call) -> call.domain().of(queue.determinant().countInUnitInterval()));
        table.add(
                Signature.of("R(i,j)", "an entry of the matrix R for which p(m+1) = p(m) R")
                        .written("R", 2),
                (queue, call) -> queue.rateMatrix().get(call.state(0), call.state(1)));
    }

    private static <T> T root(Determinant<T> determinant, boolean inside, Arguments<T> call) {
        return determinant.root(inside, call.whole(0, 1, determinant.count(inside)) - 1);
    }

    private static IntPredicate only(int phase) {
        return other -> other == phase;
    }

    private static <T> Occupancy<T> occupancy(QueueSolution<T> queue, Arguments<T> call) {
        return new Occupancy<>(queue, call.domain());
    }

    /** Little's law. */
    private static <T> T perCustomer(QueueSolution<T> queue, Arguments<T> call, T amount) {
        T throughput = occupancy(queue, call).throughput();
        if (call.domain().isZero(throughput)) {
            throw new NoResultException(call.call().name() + " does not exist, because no customer ever arrives");
        }
        return call.domain().divide(amount, throughput);
    }
}
