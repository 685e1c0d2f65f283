package org.qderive.family.network;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelRates;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Labels;

/** A Jackson network: closed if it has a population, and otherwise open. */
public final class NetworkKind implements Kind {
    private static final String NODE = "node";
    private static final int POPULATION_LIMIT = 100_000;

    @Override
    public String name() {
        return "network";
    }

    @Override
    public List<String> keys() {
        return List.of("nodes", "routing", "population", "visits");
    }

    @Override
    public Optional<String> level() {
        return Optional.of(BirthDeathModel.LEVEL);
    }

    @Override
    public List<Node> counts(Fields fields) {
        return Stream.concat(
                        fields.optional("population").stream(),
                        nodes(fields).stream().flatMap(node -> node.optional("servers").stream()))
                .toList();
    }

    private static List<Fields> nodes(Fields fields) {
        Node list = fields.required("nodes", "[{service: mu, arrival: lambda}]");
        List<Node> items = list.sequence("a list of nodes");
        if (items.isEmpty() || items.size() > Generator.PHASE_LIMIT) {
            throw list.text()
                    .error("a network has from 1 node up to the limit of " + Generator.PHASE_LIMIT
                            + ", but this list has " + items.size());
        }
        return Vectors.map(
                items,
                item -> new Fields(item, "a node, as in {service: mu}")
                        .allowing(List.of("name", "service", "servers", "arrival")));
    }

    @Override
    public <T> NetworkModel<T> read(Fields fields, ModelReader<T> reading) {
        List<Fields> nodes = nodes(fields);
        Labels labels = new Labels(
                NODE,
                Vectors.of(
                        nodes.size(),
                        k -> nodes.get(k)
                                .optional("name")
                                .map(name -> name.scalar("a name"))
                                .orElse(Text.of(Integer.toString(k + 1)))));
        LevelRates<T> rates = new LevelRates<>(reading, BirthDeathModel.LEVEL);
        List<NetworkModel.Station> stations = Vectors.map(nodes, node -> station(node, rates));
        List<T> arrivals = Vectors.map(
                nodes,
                node -> node.optional("arrival")
                        .map(reading::rate)
                        .orElse(reading.domain().zero()));
        Optional<Node> population = fields.optional("population");
        Optional<Node> visits = fields.optional("visits");
        if (population.isEmpty()) {
            visits.ifPresent(node -> {
                throw node.text().error("'visits' belong to a closed network. Add its 'population'");
            });
            if (arrivals.stream().allMatch(reading.domain()::isZero)) {
                throw fields.required("nodes", "[]")
                        .text()
                        .error(
                                "no job ever enters this network. Give a node an 'arrival' rate, or the network a 'population'");
            }
            NetworkModel<T> open = new NetworkModel<>(
                    labels,
                    stations,
                    arrivals,
                    Optional.of(routing(fields, labels, false, reading)),
                    Optional.empty(),
                    Optional.empty());
            requireWayOut(open, fields);
            return open;
        }
        nodes.stream()
                .flatMap(node -> node.optional("arrival").stream())
                .filter(arrival -> !reading.domain().isZero(reading.rate(arrival)))
                .forEach(arrival -> {
                    throw arrival.text().error("a closed network has no arrivals. Remove this, or the 'population'");
                });
        if (visits.isPresent() && fields.optional("routing").isPresent()) {
            throw visits.get().text().error("give either 'routing' or 'visits', but not both");
        }
        Expr jobs = reading.count(population.get(), "the population");
        if (reading.domain().rational(reading.evaluator().value(jobs)).isPresent()) {
            reading.whole(population.get(), "the population", 1, POPULATION_LIMIT);
        }
        return new NetworkModel<>(
                labels,
                stations,
                arrivals,
                visits.isPresent() ? Optional.empty() : Optional.of(routing(fields, labels, true, reading)),
                visits.map(node -> visits(node, labels, reading)),
                Optional.of(jobs));
    }

    private static <T> NetworkModel.Station station(Fields node, LevelRates<T> rates) {
        Node service = node.required("service", "mu");
        BirthDeathModel.Rate written = new BirthDeathModel.Rate(service.text(), rates.written(service));
        Optional<Expr> servers = node.optional("servers")
                .map(count -> rates.reading().countOrInfinite(count, "the number of servers"))
                .orElse(Optional.of(Expr.of(1)));
        if (rates.varies(service) || servers.equals(Optional.of(Expr.of(1)))) {
            return new NetworkModel.Station(BirthDeathModel.LEVEL, written, servers);
        }
        Expr busy =
                servers.map(count -> Expr.of(Operator.MIN, Line.LEVEL, count)).orElse(Line.LEVEL);
        return new NetworkModel.Station(
                BirthDeathModel.LEVEL,
                new BirthDeathModel.Rate(written.text(), Expr.product(List.of(busy, written.expression()))),
                servers);
    }

    private static <T> List<T> visits(Node node, Labels labels, ModelReader<T> reading) {
        List<T> visits = Vectors.map(
                Lists.entries(node, labels.size(), "one for each node"),
                count -> reading.amount(count, "number of visits"));
        if (visits.stream().allMatch(reading.domain()::isZero)) {
            throw node.text().error("no node is ever visited. Make one of the 'visits' positive");
        }
        return visits;
    }

    private static <T> Matrix<T> routing(Fields fields, Labels labels, boolean closed, ModelReader<T> reading) {
        Domain<T> domain = reading.domain();
        int n = labels.size();
        if (!closed && fields.optional("routing").isEmpty()) {
            return Matrix.zero(domain, n, n);
        }
        List<List<Node>> cells = Lists.cells(fields.required("routing", "[[0, 1], [1, 0]]"), n, n, NODE);
        Matrix<T> routing = Matrix.of(
                domain, n, n, (i, j) -> reading.probability(cells.get(i).get(j)));
        for (int i = 0; i < n; i++) {
            Text place = cells.get(i).get(0).text();
            String row = "the row of node " + labels.get(i) + " in 'routing'";
            T total = domain.sum(routing.row(i));
            if (closed) {
                reading.requireTotalOfOne(routing.row(i), place, row);
            } else if (domain.sign(domain.subtract(domain.one(), total)) == Sign.NEGATIVE) {
                throw place.error(row + " sums to " + domain.describe(total)
                        + ", but probabilities must sum to 1 at most. What is left of a row is the chance of leaving");
            }
            reading.checkRate(domain.subtract(domain.one(), total), place, () -> "");
        }
        return routing;
    }

    private static <T> void requireWayOut(NetworkModel<T> network, Fields fields) {
        List<List<Integer>> traps = network.traps();
        if (!traps.isEmpty()) {
            throw fields.required("routing", "[]")
                    .text()
                    .error(
                            "no job can ever leave the network from the nodes "
                                    + Classes.describe(traps, network.labels()::get)
                                    + ", so it has no steady state. Make one of their rows sum to less than 1, or give the network a 'population'");
        }
    }
}
