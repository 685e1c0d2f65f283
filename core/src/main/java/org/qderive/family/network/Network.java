package org.qderive.family.network;

import java.util.List;
import org.qderive.failure.NoResultException;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.QuantityTable;

/** The steady state of a network, and the quantities that are defined on it. Nodes are counted from 0. */
public interface Network<T> {
    NetworkModel<T> model();

    /** A solution of the traffic equations. */
    List<T> flows();

    /** The probability of so many jobs at each node. */
    T probability(List<T> jobs);

    /** The probability of so many jobs at one node. */
    T marginal(int node, T jobs);

    /** The mean of an expression in the number n of jobs at a node. */
    T mean(int node, Expr expression);

    /** The mean of any function of the number of jobs at a node. */
    T mean(int node, LevelFunction<T> function);

    /** The rate at which jobs pass a node. */
    T throughput(int node);

    /** The mean number of jobs in the network. */
    T jobs();

    /** The rate at which jobs enter an open network; for a closed one, at which they pass a node with one visit. */
    T rate();

    /** The sum of the weights of all states. */
    T normalizer();

    static <T> QuantityTable<Network<T>, T> table(int nodes) {
        QuantityTable<Network<T>, T> table = new QuantityTable<>();
        table.add(
                Signature.of(
                        "p(" + String.join(",", Vectors.of(nodes, k -> "m" + (k + 1))) + ")",
                        "the probability of so many jobs at each node"),
                (network, call) -> network.probability(Vectors.of(nodes, call::level)));
        table.add(
                Signature.of("marginal(i,m)", "the probability of m jobs at node i")
                        .written("p", 1),
                (network, call) -> network.marginal(call.state(0), call.level(1)));
        table.add(
                Signature.of("L(i)", "the mean number of jobs at node i").written("L", 1),
                (network, call) -> network.mean(call.state(0), Line.LEVEL));
        table.add(
                Signature.of("W(i)", "the mean time of one visit to node i").written("W", 1),
                (network, call) -> QueueQuantities.per(
                        call, network.mean(call.state(0), Line.LEVEL), network.throughput(call.state(0))));
        table.add(
                Signature.of("throughput(i)", "the rate at which jobs pass node i")
                        .written("X", 1),
                (network, call) -> network.throughput(call.state(0)));
        table.add(
                Signature.of("utilization(i)", "the share of time that a server of node i is busy")
                        .written("U", 1),
                (network, call) -> network.model()
                        .stations()
                        .get(call.state(0))
                        .servers()
                        .map(servers -> network.mean(
                                call.state(0),
                                Expr.of(Operator.DIVIDE, Expr.of(Operator.MIN, Line.LEVEL, servers), servers)))
                        .orElseGet(() -> call.domain()
                                .multiply(
                                        network.throughput(call.state(0)),
                                        call.domain().zero())));
        table.add("L", "the mean number of jobs in the network", (network, call) -> network.jobs());
        table.add(
                "W",
                "the mean time of a job in an open network, or of one cycle in a closed one",
                (network, call) -> QueueQuantities.per(call, network.jobs(), network.rate()));
        table.add(
                Signature.of("normalizer", "the sum of the weights of all states")
                        .written("G", 0),
                (network, call) -> network.normalizer());
        table.add(
                Signature.of("reversed(i,j)", "the probability that a job goes from i to j when time runs backwards")
                        .written("Q_star", 2),
                (network, call) -> {
                    Matrix<T> routing = network.model()
                            .routing()
                            .orElseThrow(() -> new NoResultException(
                                    "the reversed network needs the 'routing', and the 'visits' do not fix that"));
                    return QueueQuantities.per(
                            call,
                            call.domain()
                                    .multiply(
                                            network.flows().get(call.state(1)),
                                            routing.get(call.state(1), call.state(0))),
                            network.flows().get(call.state(0)));
                });
        return table;
    }
}
