package org.qderive.diagram;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.algebra.Field;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.chain.Rates;
import org.qderive.ctmc.ChainModel;
import org.qderive.ctmc.SemiMarkovModel;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.expression.Expr;
import org.qderive.formula.Formula;
import org.qderive.model.Rulebook;
import org.qderive.network.NetworkModel;
import org.qderive.population.PopulationModel;
import org.qderive.rules.Rule;

/** The models whose diagrams are general graphs. */
final class Graphs {
    private Graphs() {}

    static Diagram chain(ChainModel<Formula> model, Sketch sketch) {
        Rates<Formula> rates = model.rates();
        List<Point> places = model.rulebook()
                .filter(rules -> rules.bounded().size() == 2)
                .map(Graphs::grid)
                .orElseGet(() -> lineOrRing(rates));
        for (int i = 0; i < rates.size(); i++) {
            sketch.state(places.get(i), Sketch.name(model.labels().get(i)));
        }
        IntStream.range(0, rates.size()).forEach(i -> rates.from(i).forEach((j, rate) -> sketch.arrow(i, j, rate)));
        return sketch.finish("The states"
                + model.rulebook()
                        .map(rules -> " (" + String.join(", ", rules.bounded()) + ")")
                        .orElse("") + " and the rates between them.");
    }

    static Diagram semiMarkov(SemiMarkovModel<Formula> model, Sketch sketch) {
        List<Point> places = lineOrRing(model.embedded().rates());
        for (int i = 0; i < places.size(); i++) {
            sketch.state(places.get(i), Sketch.name(model.labels().get(i)));
        }
        forEachEntry(
                model.jumps(),
                (i, j) -> sketch.arrow(
                        i,
                        j,
                        Box.row(
                                sketch.set(sketch.write(model.jumps().get(i, j))),
                                Box.punctuation(";"),
                                Box.text(" "),
                                sketch.set(sketch.write(model.holding().get(i, j))))));
        return sketch.finish("The states. Each transition has its probability, and then the mean time before it.");
    }

    private static void forEachEntry(Matrix<Formula> matrix, BiConsumer<Integer, Integer> action) {
        for (int i = 0; i < matrix.height(); i++) {
            for (int j = 0; j < matrix.width(); j++) {
                if (!matrix.field().isZero(matrix.get(i, j))) {
                    action.accept(i, j);
                }
            }
        }
    }

    /** The first variable runs across, and the second down. */
    private static List<Point> grid(Rulebook rules) {
        List<List<Long>> ranges = Vectors.of(
                2,
                k -> rules.values().stream()
                        .map(values -> values.get(k))
                        .distinct()
                        .sorted()
                        .toList());
        return Vectors.map(
                rules.values(),
                values -> new Point(
                        Collections.binarySearch(ranges.get(0), values.get(0)),
                        Collections.binarySearch(ranges.get(1), values.get(1))));
    }

    private static List<Point> lineOrRing(Rates<Formula> rates) {
        boolean line = IntStream.range(0, rates.size())
                .allMatch(i -> rates.from(i).keySet().stream().allMatch(j -> Math.abs(i - j) == 1));
        return Vectors.of(rates.size(), i -> line ? new Point(i, 0) : Sketch.onRing(i, rates.size()));
    }

    /** Jobs flow from left to right. They enter a node from above it, and leave below it. */
    static Diagram network(NetworkModel<Formula> model, Sketch sketch) {
        List<Point> places = layers(model);
        for (int i = 0; i < places.size(); i++) {
            Box visits = model.visits().isPresent()
                    ? Box.row(
                            Box.text("; "),
                            sketch.set(sketch.write(model.visits().get().get(i))))
                    : Box.EMPTY;
            sketch.node(
                    places.get(i),
                    Diagram.Outline.SQUARE,
                    Box.row(
                            Sketch.name(model.labels().get(i)),
                            Box.text(": "),
                            sketch.set(model.stations().get(i).service().expression()),
                            visits));
        }
        model.routing().ifPresent(routing -> {
            forEachEntry(routing, (i, j) -> sketch.arrow(i, j, routing.get(i, j)));
            Field<Formula> field = routing.field();
            for (int i = 0; i < places.size(); i++) {
                Formula leaving = field.subtract(field.one(), field.sum(routing.row(i)));
                if (!field.isZero(model.arrivals().get(i))) {
                    sketch.arrow(
                            sketch.node(
                                    places.get(i).plus(1, new Point(-0.2, -0.8)), Diagram.Outline.NONE, Box.text("in")),
                            i,
                            model.arrivals().get(i));
                }
                if (!field.isZero(leaving)) {
                    sketch.arrow(
                            i,
                            sketch.node(
                                    places.get(i).plus(1, new Point(0.2, 0.8)), Diagram.Outline.NONE, Box.text("out")),
                            leaving);
                }
            }
        });
        return sketch.finish("The nodes, each with its total rate of service for n jobs"
                + (model.routing().isPresent()
                        ? ", and the probabilities of the routes."
                        : " and its relative number of visits."));
    }

    /** A node's column is its distance from the first node; where that does not reach it, from the first that does. */
    private static List<Point> layers(NetworkModel<Formula> model) {
        int size = model.stations().size();
        Optional<Rates<Formula>> routes = model.routing().map(Rates::of);
        Map<Integer, Integer> depths = new TreeMap<>();
        for (int root = 0; root < size; root++) {
            Deque<Integer> open = new ArrayDeque<>();
            if (depths.putIfAbsent(root, routes.isPresent() ? 0 : root % 3) == null && routes.isPresent()) {
                open.add(root);
            }
            while (!open.isEmpty()) {
                int depth = requireNonNull(depths.get(open.getFirst())) + 1;
                routes.orElseThrow().from(open.removeFirst()).keySet().stream()
                        .filter(next -> depths.putIfAbsent(next, depth) == null)
                        .forEach(open::addLast);
            }
        }
        List<Integer> columns = List.copyOf(depths.values());
        double spacing = model.population().isPresent() ? 1 : 2;
        return Vectors.of(
                size,
                i -> new Point(
                        columns.get(i),
                        spacing
                                * (Collections.frequency(columns.subList(0, i), columns.get(i))
                                        - (Collections.frequency(columns, columns.get(i)) - 1) / 2.0)));
    }

    /** One general state, and around it those that it can jump to. */
    static Diagram population(PopulationModel<Formula> model, Sketch sketch) {
        Function<Map<String, Rule.Part>, Box> state = changes -> Sketch.tuple(Vectors.map(
                model.types(),
                type -> sketch.set(Optional.ofNullable(changes.get(type))
                        .map(Rule.Part::expression)
                        .orElse(Expr.name(type)))));
        Map<Box, List<Expr>> rates = new LinkedHashMap<>();
        model.transitions()
                .forEach(rule -> rates.computeIfAbsent(state.apply(rule.set()), target -> new ArrayList<>())
                        .add(rule.rate().expression()));
        int centre = sketch.state(new Point(0, 0), state.apply(Map.of()));
        List<Box> targets = List.copyOf(rates.keySet());
        for (int k = 0; k < targets.size(); k++) {
            Point place = Point.around(Math.max(1, targets.size() / 6.0), 0.5 + (double) k / targets.size());
            sketch.arrow(
                    centre,
                    sketch.state(place, targets.get(k)),
                    sketch.set(Expr.sum(requireNonNull(rates.get(targets.get(k))))));
        }
        return sketch.finish("A general state, and the rates of the transitions out of it.");
    }
}
