package org.qderive.family.network;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelReader;

/** In a closed network the probability of a state is the product of the nodes' weights over their sum G(N) (Gordon and Newell 1967). */
public final class ClosedNetwork<T> implements Network<T> {
    private final NetworkModel<T> model;
    private final Evaluator<T> evaluator;
    private final Domain<T> domain;
    private final List<T> visits;
    private final T population;
    private final Constants<T> constants;

    /** @param carried gives a number the form in which long recurrences should carry it */
    public ClosedNetwork(NetworkModel<T> model, Evaluator<T> evaluator, List<T> visits, UnaryOperator<T> carried) {
        this.model = model;
        this.evaluator = evaluator;
        this.visits = visits;
        domain = evaluator.domain();
        population = evaluator.value(model.population().orElseThrow());
        Constants.Steps<T> steps = (node, jobs) -> domain.divide(visits.get(node), service(node, jobs));
        constants = domain.rational(population)
                .<Constants<T>>map(count -> new Convolution<>(
                        domain, visits.size(), count.numerator().intValue(), steps, carried))
                .orElseGet(() -> new SymbolicConstants<>(domain, visits.size(), steps));
    }

    private T service(int node, T jobs) {
        BirthDeathModel.Rate service = model.stations().get(node).service();
        Supplier<String> where = () -> " with " + domain.describe(jobs) + " jobs";
        T rate = service.text()
                .blame(where, () -> evaluator.with(BirthDeathModel.LEVEL, jobs).value(service.expression()));
        if (domain.rational(jobs).isPresent()
                && (ModelReader.requireRateByCases(domain, rate, service.text(), where) == Sign.ZERO
                        || !domain.assume(rate, Sign.POSITIVE))) {
            throw service.text()
                    .error("node " + model.labels().get(node) + " serves at the rate 0" + where.get()
                            + ", so jobs would stay there for ever");
        }
        return rate;
    }

    public Constants<T> constants() {
        return constants;
    }

    @Override
    public NetworkModel<T> model() {
        return model;
    }

    @Override
    public List<T> flows() {
        return visits;
    }

    @Override
    public T probability(List<T> jobs) {
        return domain.select(
                domain.subtract(domain.sum(jobs), population),
                Sign.ZERO,
                () -> domain.divideByNonZero(
                        IntStream.range(0, jobs.size())
                                .mapToObj(node -> constants.weight(node, jobs.get(node)))
                                .reduce(domain.one(), domain::multiply),
                        normalizer()),
                domain::zero);
    }

    @Override
    public T marginal(int node, T jobs) {
        return domain.select(
                domain.subtract(population, jobs),
                Sign.NON_NEGATIVE,
                () -> domain.divideByNonZero(weight(node, jobs), normalizer()),
                domain::zero);
    }

    private T weight(int node, T jobs) {
        return domain.multiply(
                constants.weight(node, jobs), constants.without(node, domain.subtract(population, jobs)));
    }

    @Override
    public T mean(int node, Expr expression) {
        return mean(node, new LevelFunction<>(expression, BirthDeathModel.LEVEL, evaluator));
    }

    @Override
    public T mean(int node, LevelFunction<T> function) {
        return domain.divideByNonZero(
                Evaluator.sum(
                        domain,
                        jobs -> domain.multiply(function.at(jobs), weight(node, jobs)),
                        domain.zero(),
                        population),
                normalizer());
    }

    @Override
    public T throughput(int node) {
        return domain.multiply(visits.get(node), rate());
    }

    @Override
    public T jobs() {
        return population;
    }

    @Override
    public T rate() {
        return domain.divideByNonZero(constants.total(domain.subtract(population, domain.one())), normalizer());
    }

    @Override
    public T normalizer() {
        return constants.total(population);
    }
}
