package org.qderive.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Vectors;
import org.qderive.chain.Rates;
import org.qderive.closedform.ExactChain;
import org.qderive.ctmc.ChainModel;
import org.qderive.ctmc.LongRun;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.NumericDomain;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.FormulaWriter;
import org.qderive.model.Labels;
import org.qderive.network.ClosedNetwork;
import org.qderive.network.Network;
import org.qderive.network.NetworkModel;
import org.qderive.network.OpenNetwork;
import org.qderive.number.Numeric;

/** The exact and the certified solver of a network. The traffic equations are solved exactly for both. */
public final class NetworkSolver implements Solver {
    private final NetworkModel<Formula> model;
    private final Study study;
    private final FormulaField field;
    private final Supplier<List<Formula>> flows;
    private final Lazy<List<BirthDeathSolver>> nodes = new Lazy<>(this::feed);
    private final Lazy<Network<Formula>> exact = new Lazy<>(this::solve);
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    NetworkSolver(NetworkModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        field = study.field();
        flows = new Lazy<>(() -> field.budget()
                .within(
                        Budget.FULL,
                        () -> model.visits()
                                .orElseGet(() -> model.population().isEmpty()
                                        ? ExactChain.solve(model.traffic(), field)
                                        : visits())));
    }

    /** The stationary law of the routing, scaled so that the first node that is visited at all has one visit. */
    private List<Formula> visits() {
        LongRun<Formula> routing = new ChainSolver(
                        new ChainModel<>(
                                model.labels(),
                                Rates.of(model.routing().orElseThrow()),
                                Optional.empty(),
                                Optional.empty()),
                        field)
                .longRun();
        routing.requireOneClass("These are the nodes that keep their jobs; model each such part by itself");
        Formula unit = routing.probability(routing.classes().closed().get(0).get(0));
        return Vectors.of(model.labels().size(), node -> field.divide(routing.probability(node), unit));
    }

    private List<BirthDeathSolver> feed() {
        FormulaWriter writer = new FormulaWriter(field);
        return Vectors.of(
                model.stations().size(),
                node -> new BirthDeathSolver(
                        model.stations()
                                .get(node)
                                .fedAt(writer.write(flows.get().get(node))),
                        study));
    }

    private Network<Formula> solve() {
        return model.population().isEmpty()
                ? new OpenNetwork<>(model, field, flows.get(), Vectors.map(nodes.get(), BirthDeathSolver::process))
                        .stable()
                : new ClosedNetwork<>(model, study.names(), flows.get(), UnaryOperator.identity());
    }

    /** The solution of the traffic equations, whether or not the network is stable. */
    public List<Formula> flows() {
        return flows.get();
    }

    public NetworkModel<Formula> model() {
        return model;
    }

    public Network<Formula> network() {
        return exact.get();
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return (call, evaluator) -> Network.<Formula>table(model.labels().size())
                .of(network(), model.labels())
                .value(call, evaluator);
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return (call, evaluator) -> enclosed.computeIfAbsent(precision, bits -> {
                    requireSteadyState();
                    NumericDomain domain = new NumericDomain(bits);
                    NetworkModel<Numeric> numeric =
                            model.map(domain, value -> value.rational().orElseThrow());
                    List<Numeric> rates =
                            Vectors.map(flows.get(), value -> value.rational().orElseThrow());
                    Network<Numeric> network = model.population().isEmpty()
                            ? new OpenNetwork<>(
                                    numeric, domain, rates, Vectors.map(nodes.get(), node -> node.process(bits)))
                            : new ClosedNetwork<>(numeric, study.names(bits), rates, value -> value.enclose(bits));
                    return Network.<Numeric>table(model.labels().size()).of(network, model.labels());
                })
                .value(call, evaluator);
    }

    @Override
    public void requireSteadyState() {
        network();
    }

    @Override
    public List<Expr> usualMeasures() {
        Labels labels = model.labels();
        Stream<Expr> byNode = IntStream.range(0, labels.size())
                .boxed()
                .flatMap(node -> Stream.of("throughput", "utilization", "L", "W")
                        .map(name -> Expr.quantity(name, labels.argument(node))));
        return Stream.concat(
                        byNode,
                        Stream.of(model.population().isEmpty() ? "L" : "normalizer", "W")
                                .map(Expr::quantity))
                .toList();
    }
}
