package org.qderive.theory.network;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.LongRun;
import org.qderive.family.network.ClosedNetwork;
import org.qderive.family.network.Journey;
import org.qderive.family.network.Network;
import org.qderive.family.network.NetworkModel;
import org.qderive.family.network.OpenNetwork;
import org.qderive.family.network.SeparableMeans;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Labels;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Timed;
import org.qderive.model.times.TransientSolver;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Service;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.theory.chain.ChainSolver;
import org.qderive.theory.chain.ExactChain;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.work.Allowance;

/** The exact and the certified solver of a network. The traffic equations are solved exactly for both. */
public final class NetworkSolver implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter {
    private final NetworkModel<Formula> model;
    private final Study study;
    private final FormulaField field;
    private final Supplier<List<Formula>> flows;
    private final Lazy<List<BirthDeathSolver>> nodes = new Lazy<>(this::feed);
    private final Lazy<Network<Formula>> exact = new Lazy<>(this::solve);
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    public NetworkSolver(NetworkModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        field = study.field();
        flows = new Lazy<>(() -> field.allowance()
                .within(
                        Allowance.FULL,
                        () -> model.visits()
                                .orElseGet(() -> model.population().isEmpty()
                                        ? ExactChain.solve(model.traffic(), field)
                                        : visits())));
    }

    /** The stationary distribution of the routing, scaled so that the first node that is visited at all has one visit. */
    private List<Formula> visits() {
        LongRun<Formula> routing = new ChainSolver(
                        new ChainModel<>(
                                model.labels(), Rates.of(model.routing().orElseThrow())),
                        study)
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

    /**
     * The routing when time runs backwards.
     *
     * @throws IllegalStateException if its rows lack the sums that the product form rests on, which would be a fault of the engine
     */
    Matrix<Formula> reversedRouting() {
        Labels nodes = model.labels();
        Evaluator<Formula> evaluator = study.names().with(exact());
        Matrix<Formula> reversed = Matrix.of(
                field,
                nodes.size(),
                nodes.size(),
                (i, j) -> evaluator.value(Expr.quantity("reversed", nodes.argument(i), nodes.argument(j))));
        if (!IntStream.range(0, nodes.size())
                .allMatch(i -> field.add(
                                field.sum(reversed.row(i)),
                                field.divide(model.arrivals().get(i), flows().get(i)))
                        .equals(field.one()))) {
            throw new IllegalStateException("the reversed routing is not one");
        }
        return reversed;
    }

    public NetworkModel<Formula> model() {
        return model;
    }

    public Network<Formula> network() {
        return exact.get();
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return (call, evaluator) ->
                timed(network(), study.names(), new ExactTransient(field)).value(call, evaluator);
    }

    private <T> Evaluator.Quantities<T> timed(Network<T> network, Evaluator<T> names, TransientSolver<T> transients) {
        QuantityTable<Network<T>, T> table = Network.table(model.labels().size());
        MeanQuantities.addTo(table, (solved, call) -> {
            Set<String> named = call.call().freeNames();
            if (study.views().network().isGiven()
                    && named.contains(BirthDeathModel.LEVEL)
                    && !study.isParameter(BirthDeathModel.LEVEL)
                    && Collections.disjoint(named, study.views().counts())) {
                study.warn(
                        "in a question about a network n is a symbol. The jobs at the nodes are n1, n2 and so on, and L is their mean total");
            }
            return separable().of(call.call().operand(0), solved, call.evaluator());
        });
        return new Timed<>(table.of(network, model.labels()), () -> new Journey<>(network, names, transients), model);
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return (call, evaluator) -> enclosed.computeIfAbsent(precision, bits -> {
                    requireSteadyState();
                    NumericDomain domain = new NumericDomain(bits);
                    NetworkModel<Numeric> numeric = model.map(domain, Study.numbers(bits));
                    List<Numeric> rates = Vectors.map(flows.get(), Study.numbers(bits));
                    Network<Numeric> network = model.population().isEmpty()
                            ? new OpenNetwork<>(
                                    numeric, domain, rates, Vectors.map(nodes.get(), node -> node.process(bits)))
                            : new ClosedNetwork<>(numeric, study.names(bits), rates, value -> value.enclose(bits));
                    return timed(network, study.names(bits), new CertifiedTransient(domain));
                })
                .value(call, evaluator);
    }

    @Override
    public void requireSteadyState() {
        network();
    }

    @Override
    public Formula stability() {
        if (model.population().isPresent()) {
            requireSteadyState();
            return field.one();
        }
        Formula all = field.one();
        for (int node = nodes.get().size() - 1; node >= 0; node--) {
            Formula others = all;
            all = field.byCases(nodes.get().get(node).stability(), own -> field.multiply(own, others));
        }
        return all;
    }

    @Override
    public List<Signature> quantities() {
        // In rules the customers need not be the jobs, so there the other quantities are left to their definitions.
        if (!study.views().network().isGiven()) {
            return List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY);
        }
        return Stream.of(
                        Network.<Formula>table(model.labels().size()).signatures(),
                        List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY),
                        TimeWords.ofJourney())
                .flatMap(List::stream)
                .toList();
    }

    private SeparableMeans separable() {
        return new SeparableMeans(study.views().counts(), model.population().isEmpty());
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        if (TimeWords.isTimed(call)) {
            return Optional.of("of the random times it knows only a job's sojourn")
                    .filter(any -> TimeWords.isFromStart(call)
                            || !study.views().network().isGiven());
        }
        return Optional.of("the expression ties several nodes together")
                .filter(any -> (MeanQuantities.MEAN.matches(call) || MeanQuantities.PROBABILITY.matches(call))
                        && !separable().suits(call.operand(0)));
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

    @Override
    public Document derivation(Request request) {
        return new NetworkDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return NetworkDiagram.of(model, new Sketch(study));
    }

    @Override
    public Service service() {
        return Service.NODES;
    }
}
