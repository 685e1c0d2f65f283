package org.qderive.family.network;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.model.quantity.Model;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Labels;

/**
 * Nodes with exponential service, between which jobs move at random.
 *
 * @param routing the probability that a job goes from one node to another; the rest of a row leaves
 * @param visits for a closed network without a routing, the relative numbers of visits
 * @param population the number of jobs, if the network is closed
 */
public record NetworkModel<T>(
        Labels labels,
        List<Station> stations,
        List<T> arrivals,
        Optional<Matrix<T>> routing,
        Optional<List<T>> visits,
        Optional<Expr> population)
        implements Model<T> {
    /**
     * One node.
     *
     * @param count the name of the number of its jobs
     * @param service its total rate with so many
     * @param servers empty if there are infinitely many
     */
    public record Station(String count, BirthDeathModel.Rate service, Optional<Expr> servers) {
        /** The node by itself, with Poisson arrivals. */
        public <T> BirthDeathModel<T> fedAt(Expr rate) {
            return new BirthDeathModel<>(
                    count,
                    new BirthDeathModel.Rate(service.text(), rate),
                    service,
                    servers,
                    Optional.empty(),
                    Discipline.FCFS);
        }
    }

    /** The visits of the jobs to the nodes, as a stay that ends when they leave. Its mean times solve the traffic equations. */
    public Sojourn<T> traffic() {
        Matrix<T> moves = routing.orElseThrow();
        Field<T> field = moves.field();
        return new Sojourn<>(
                "traffic",
                Rates.of(moves),
                Vectors.map(moves.rowSums(), staying -> field.subtract(field.one(), staying)),
                arrivals);
    }

    /** The sets of nodes from which no job can leave the network. */
    public List<List<Integer>> traps() {
        Sojourn<T> traffic = traffic();
        return traffic.rates().classes().closed().stream()
                .filter(members -> members.stream()
                        .map(traffic.exits()::get)
                        .allMatch(traffic.rates().field()::isZero))
                .toList();
    }

    public <S> NetworkModel<S> map(Field<S> target, Function<T, S> function) {
        return new NetworkModel<>(
                labels,
                stations,
                Vectors.map(arrivals, function),
                routing.map(moves -> moves.map(target, function)),
                visits.map(counts -> Vectors.map(counts, function)),
                population);
    }
}
