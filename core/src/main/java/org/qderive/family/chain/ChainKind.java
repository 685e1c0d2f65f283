package org.qderive.family.chain;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Lists;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Labels;

/** A finite Markov chain, given by its generator or its matrix of steps, or by a list of its transitions. */
public record ChainKind(boolean discrete) implements Kind {
    private static final String STATE = "state";
    private static final String TRANSITION = "a transition, as in [1, 2, lambda]";

    @Override
    public String name() {
        return discrete ? "dtmc" : "ctmc";
    }

    private String matrix() {
        return discrete ? "matrix" : "generator";
    }

    @Override
    public List<String> keys() {
        return List.of("states", matrix(), "transitions", "initial");
    }

    @Override
    public <T> ChainModel<T> read(Fields fields, ModelReader<T> reading) {
        Optional<Node> generator = fields.optional(matrix());
        if (generator.isPresent() && fields.optional("transitions").isPresent()) {
            throw generator.get().text().error("give either '" + matrix() + "' or 'transitions', but not both");
        }
        List<List<Node>> transitions = generator.isPresent()
                ? List.of()
                : Vectors.map(
                        fields.required("transitions", "[[1, 2, lambda], [2, 1, mu]]")
                                .sequence("a list of transitions"),
                        item -> {
                            item.sequence(TRANSITION);
                            return Lists.entries(
                                    item, 3, "the state that it leaves, the state that it leads to, and its rate");
                        });
        Labels states = generator.isPresent() || fields.optional("states").isPresent()
                ? reading.labels(fields, STATE, List.of(matrix()), Generator.STATE_LIMIT)
                : mentioned(fields, transitions);
        Rates<T> rates = generator
                .map(matrix -> discrete ? fromSteps(matrix, states, reading) : fromGenerator(matrix, states, reading))
                .orElseGet(() -> fromTransitions(transitions, states, reading));
        return new ChainModel<>(
                states,
                rates,
                fields.optional("initial").map(node -> initial(node, states, reading)),
                Optional.empty(),
                discrete);
    }

    private static <T> Rates<T> fromSteps(Node matrix, Labels states, ModelReader<T> reading) {
        List<List<Node>> cells = Lists.cells(matrix, states.size(), states.size(), STATE);
        List<List<T>> rows = Vectors.map(cells, row -> Vectors.map(row, reading::probability));
        for (int i = 0; i < rows.size(); i++) {
            reading.requireTotalOfOne(rows.get(i), cells.get(i).get(0).text(), "row " + (i + 1) + " of the matrix");
        }
        return Rates.of(Matrix.ofRows(reading.domain(), rows));
    }

    /** The states that the transitions name: numbers in their own order, and names in the order of their appearance. */
    private static Labels mentioned(Fields fields, List<List<Node>> transitions) {
        Map<String, Text> names = new LinkedHashMap<>();
        transitions.stream()
                .flatMap(transition -> transition.subList(0, 2).stream())
                .map(node -> node.scalar("a state"))
                .forEach(name -> names.putIfAbsent(Labels.spelling(name), name));
        if (names.isEmpty() || names.size() > Generator.STATE_LIMIT) {
            throw fields.required("transitions", "[]")
                    .text()
                    .error("a chain has from 1 state up to the limit of " + Generator.STATE_LIMIT
                            + ", but these transitions name " + names.size());
        }
        boolean numbered = names.keySet().stream().allMatch(name -> name.matches("[0-9]+"));
        return new Labels(
                STATE,
                numbered
                        ? names.values().stream()
                                .sorted(Comparator.comparing(name -> new BigInteger(name.content())))
                                .toList()
                        : List.copyOf(names.values()));
    }

    private static <T> Rates<T> fromGenerator(Node matrix, Labels states, ModelReader<T> reading) {
        List<List<Node>> cells = Lists.cells(matrix, states.size(), states.size(), STATE);
        Rates<T> rates = Rates.of(reading.offDiagonal(cells));
        Domain<T> domain = reading.domain();
        if (states.size() > 1
                && IntStream.range(0, states.size())
                        .allMatch(i -> domain.add(
                                        rates.leaving(i),
                                        reading.number(cells.get(i).get(i), "a rate"))
                                .equals(domain.one()))) {
            String advice =
                    "every row sums to 1, as in a matrix of steps. For a chain in discrete time write 'kind: dtmc' and 'matrix'";
            if (IntStream.range(0, states.size())
                    .anyMatch(i -> !rates.leaving(i).equals(domain.one()))) {
                throw matrix.text().error("the diagonal of this generator is wrong: " + advice);
            }
            reading.warn(matrix.text(), advice);
        }
        reading.checkDiagonal(cells, Vectors.of(states.size(), rates::leaving));
        return rates;
    }

    private <T> Rates<T> fromTransitions(List<List<Node>> transitions, Labels states, ModelReader<T> reading) {
        List<Map<Integer, T>> rows = Vectors.of(states.size(), i -> new HashMap<>());
        for (List<Node> transition : transitions) {
            int from = states.positionOf(transition.get(0).scalar("a state"));
            int to = states.positionOf(transition.get(1).scalar("a state"));
            Text place = transition.get(0).text();
            if (from == to && !discrete) {
                throw place.error("a transition from state " + Text.quote(states.get(from))
                        + " to itself changes nothing in continuous time. Remove it");
            }
            if (rows.get(from).containsKey(to)) {
                reading.warn(
                        place,
                        "there is an earlier transition from " + states.get(from) + " to " + states.get(to)
                                + ", and their rates are added");
            }
            rows.get(from).merge(to, reading.rate(transition.get(2)), reading.domain()::add);
        }
        for (List<Node> transition : discrete ? transitions : List.<List<Node>>of()) {
            int from = states.positionOf(transition.get(0).text());
            List<T> row = List.copyOf(rows.get(from).values());
            if (rows.get(from).containsKey(from)) {
                reading.requireTotalOfOne(
                        row, transition.get(0).text(), "the row of state " + Text.quote(states.get(from)));
            }
            reading.requireAtMostOne(
                    reading.domain().sum(row),
                    transition.get(0).text(),
                    () -> " out of state " + Text.quote(states.get(from)));
        }
        return Rates.of(reading.domain(), states.size(), i -> rows.get(i).entrySet().stream());
    }

    private static <T> List<T> initial(Node node, Labels states, ModelReader<T> reading) {
        Domain<T> domain = reading.domain();
        if (node instanceof Node.Scalar) {
            return Vectors.unit(domain, states.size(), states.positionOf(node.scalar("a state")));
        }
        Map<Integer, T> given = new HashMap<>();
        for (Node.Entry entry : node.mapping("a state, or states and their probabilities, as in {1: 1/2, 3: 1/2}")) {
            if (given.put(states.positionOf(entry.key()), reading.probability(entry.value())) != null) {
                throw entry.key().error("state " + Text.quote(entry.key().content()) + " is given twice. Remove one");
            }
        }
        List<T> distribution = Vectors.of(states.size(), state -> given.getOrDefault(state, domain.zero()));
        reading.requireTotalOfOne(distribution, node.text(), "'initial'");
        return distribution;
    }
}
