package org.qderive.theory.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.network.NetworkModel;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;

/** The nodes of a network, and the routes between them. */
final class NetworkDiagram {
    private NetworkDiagram() {}

    /** Jobs flow from left to right. They enter a node from above it, and leave below it. */
    static Diagram of(NetworkModel<Formula> model, Sketch sketch) {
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
            Sketch.forEachEntry(routing, (i, j) -> sketch.arrow(i, j, routing.get(i, j)));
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
}
