package org.qderive.family.network;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.failure.NoResultException;
import org.qderive.family.birthdeath.BirthDeath;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;

/** In the steady state the nodes of an open network are independent, and each is as if its arrivals were Poisson (Jackson 1957). */
public record OpenNetwork<T>(NetworkModel<T> model, Domain<T> domain, List<T> flows, List<BirthDeath<T>> nodes)
        implements Network<T> {
    /**
     * Checks that every node is stable, or makes that a condition on the symbols.
     *
     * @throws NoResultException naming the first that is not
     */
    public OpenNetwork<T> stable() {
        for (int node = 0; node < nodes.size(); node++) {
            try {
                nodes.get(node).requireSteadyState();
            } catch (NoResultException unstable) {
                throw new NoResultException("node " + model.labels().get(node) + ", which jobs reach at the rate "
                        + domain.describe(flows.get(node)) + ", is unstable, so " + unstable.getMessage());
            }
        }
        return this;
    }

    @Override
    public T probability(List<T> jobs) {
        return IntStream.range(0, nodes.size())
                .mapToObj(node -> marginal(node, jobs.get(node)))
                .reduce(domain.one(), domain::multiply);
    }

    @Override
    public T marginal(int node, T jobs) {
        return nodes.get(node).probability(jobs);
    }

    @Override
    public T mean(int node, Expr expression) {
        return nodes.get(node).mean(expression, domain.zero(), false);
    }

    @Override
    public T mean(int node, LevelFunction<T> function) {
        return nodes.get(node).mean(function);
    }

    @Override
    public T throughput(int node) {
        return flows.get(node);
    }

    @Override
    public T jobs() {
        return domain.sum(Vectors.map(nodes, node -> node.moment(1)));
    }

    @Override
    public T rate() {
        return domain.sum(model.arrivals());
    }

    @Override
    public T normalizer() {
        return nodes.stream().map(BirthDeath::total).reduce(domain.one(), domain::multiply);
    }
}
