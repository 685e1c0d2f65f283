package org.qderive.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Vectors;

/** Draws a diagram: spaces its nodes to suit the labels, bends each arrow round the nodes, and finds room for its label. */
public final class Routing {
    private static final int NODE_LIMIT = 200;
    private static final int ARROW_LIMIT = 600;

    /** How far an arrow may bulge, in ems, from the first choice to the last. */
    private static final List<Double> BULGES = List.of(0.0, 0.9, 1.7, 2.6, 3.6, 4.8, 6.5);

    /** Where along an arrow its label may go, from the first choice to the last. */
    private static final List<Double> STATIONS = List.of(0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8);

    private static final double ROW = 5.6;
    private static final double LOOP = 3;
    /** Where a loop may point: up, down, to the sides, and between. */
    private static final List<Double> LOOP_TURNS = List.of(0.25, 0.75, 0.0, 0.5, 0.125, 0.375, 0.625, 0.875);

    /** How much more room a picture is given, in turn, until no arrow runs through a label. */
    private static final List<Double> SPREADS = List.of(1.0, 1.2, 1.45);

    private final List<Drawing.Label> nodes;
    private final List<Drawing.Label> labels = new ArrayList<>();
    private final List<List<Point>> paths = new ArrayList<>();
    private final List<Drawing.Arrow> curves;
    private double untidiness;

    private Routing(Diagram diagram, double spread) {
        List<Point> halves = Vectors.map(diagram.nodes(), Routing::half);
        nodes = Vectors.of(halves.size(), k -> {
            Diagram.Node node = diagram.nodes().get(k);
            return new Drawing.Label(
                    node.label(),
                    new Point(
                            spread * across(diagram, node.place().x()),
                            spread * node.place().y() * ROW),
                    halves.get(k),
                    node.outline(),
                    false);
        });
        List<Diagram.Arrow> shortFirst = diagram.arrows().stream()
                .sorted(Comparator.comparing(arrow -> arrow.from() == arrow.to()
                        ? Double.MAX_VALUE
                        : span(diagram, arrow).length()))
                .toList();
        curves = Vectors.map(
                shortFirst,
                arrow -> route(
                        arrow,
                        diagram.arrows().stream()
                                .anyMatch(other -> other.from() == arrow.to() && other.to() == arrow.from())));
        for (int k = 0; k < curves.size(); k++) {
            label(curves.get(k), shortFirst.get(k).label());
        }
    }

    /** Where a place lies across the page. On a single row each gap suits its own labels; otherwise all gaps are alike. */
    private static double across(Diagram diagram, double place) {
        if (diagram.nodes().stream().allMatch(node -> node.place().y() == 0)) {
            return IntStream.range(0, (int) place)
                    .mapToDouble(column -> gap(
                            diagram,
                            diagram.arrows().stream()
                                    .filter(arrow -> diagram.nodes()
                                                            .get(arrow.from())
                                                            .place()
                                                            .x()
                                                    + Math.min(
                                                            0,
                                                            span(diagram, arrow).x())
                                            == column)
                                    .toList()))
                    .sum();
        }
        return place * gap(diagram, diagram.arrows());
    }

    private static double gap(Diagram diagram, List<Diagram.Arrow> arrows) {
        double widest = 2
                * diagram.nodes().stream()
                        .mapToDouble(node -> half(node).x())
                        .max()
                        .orElse(0);
        double deepest = arrows.stream()
                .map(arrow -> span(diagram, arrow))
                .filter(span -> span.x() == 0)
                .mapToDouble(Point::length)
                .max()
                .orElse(0);
        return Math.max(
                widest + Math.max(3, 0.6 + longest(diagram, arrows, true)),
                1 + 2.5 * deepest + 2 * longest(diagram, arrows, false) + (deepest > 1 ? widest : 0));
    }

    private static Point span(Diagram diagram, Diagram.Arrow arrow) {
        return diagram.nodes()
                .get(arrow.to())
                .place()
                .minus(diagram.nodes().get(arrow.from()).place());
    }

    private static Point half(Diagram.Node node) {
        double height = node.outline() == Diagram.Outline.NONE ? 0.8 : 1.1;
        return new Point(
                Math.max(height, node.label().width() / 2 + (node.label().width() < 1.7 ? 0 : 0.45)), height);
    }

    /** The longest label of the arrows that change the column, or else of those that keep it. */
    private static double longest(Diagram diagram, List<Diagram.Arrow> arrows, boolean sideways) {
        return Drawing.SMALL
                * arrows.stream()
                        .filter(arrow -> sideways == (span(diagram, arrow).x() != 0))
                        .mapToDouble(arrow -> arrow.label().width())
                        .max()
                        .orElse(0);
    }

    /**
     * The picture of a diagram.
     *
     * @throws TooLargeException if nobody could read it
     */
    public static Drawing draw(Diagram diagram) {
        if (diagram.nodes().size() > NODE_LIMIT || diagram.arrows().size() > ARROW_LIMIT) {
            throw new TooLargeException("the diagram has " + diagram.nodes().size() + " nodes and "
                    + diagram.arrows().size() + " arrows, past the limit of " + NODE_LIMIT + " and " + ARROW_LIMIT
                    + " for a picture. Use --format dot");
        }
        Routing routing = new Routing(diagram, SPREADS.get(0));
        for (double spread : SPREADS.subList(1, SPREADS.size())) {
            if (routing.untidiness > 0) {
                routing = best(Stream.of(routing, new Routing(diagram, spread)), tried -> tried.untidiness);
            }
        }
        Drawing picture = new Drawing(Stream.of(routing.nodes, routing.curves, routing.labels)
                .<Drawing.Element>flatMap(List::stream)
                .toList());
        return Notes.below(picture, diagram.notes());
    }

    private static <T> T best(Stream<T> candidates, ToDoubleFunction<T> cost) {
        return candidates
                .map(candidate -> Map.entry(cost.applyAsDouble(candidate), candidate))
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue();
    }

    /** An arrow that has an opposite bends to its left, so the two never meet. */
    private Drawing.Arrow route(Diagram.Arrow arrow, boolean hasOpposite) {
        Drawing.Label from = nodes.get(arrow.from());
        Drawing.Label to = nodes.get(arrow.to());
        Drawing.Arrow curve = arrow.from() == arrow.to()
                ? best(
                        LOOP_TURNS.stream().map(turn -> loop(from, turn)),
                        loop -> 10 * collisions(loop) + crowding(loop.extent()))
                : best(
                        BULGES.stream()
                                .flatMap(bulge -> hasOpposite
                                        ? Stream.of(bulge).filter(some -> some > 0)
                                        : Stream.of(bulge, -bulge))
                                .map(bulge -> bent(from, to, bulge)),
                        bent -> 10 * collisions(bent) + crowding(bent.extent()));
        paths.add(curve.extent());
        return curve;
    }

    private static Drawing.Arrow bent(Drawing.Label from, Drawing.Label to, double bulge) {
        Point way = to.centre().minus(from.centre());
        Point start = from.rim(to.centre());
        Point span = to.rim(from.centre()).minus(start);
        Point side = way.unit().left();
        return new Drawing.Arrow(
                from,
                start.plus(0.3, span).plus(bulge, side),
                start.plus(0.7, span).plus(bulge, side),
                to);
    }

    private static Drawing.Arrow loop(Drawing.Label node, double turn) {
        Point way = Point.around(1, turn);
        Point far = node.rim(node.centre().plus(1, way)).plus(LOOP * 0.7, way);
        return new Drawing.Arrow(node, far.plus(LOOP / 2, way.left()), far.plus(-LOOP / 2, way.left()), node);
    }

    /** How many other nodes an arrow runs through or close by. */
    private double collisions(Drawing.Arrow arrow) {
        List<Point> path = arrow.extent();
        return nodes.stream()
                .filter(node -> !node.centre().equals(arrow.from().centre())
                        && !node.centre().equals(arrow.to().centre())
                        && path.stream().anyMatch(point -> node.covers(point, 0.7)))
                .count();
    }

    /** How many earlier arrows a path runs along, rather than just across. */
    private double crowding(List<Point> path) {
        return paths.stream()
                .filter(other -> other.get(other.size() / 2)
                                .minus(path.get(path.size() / 2))
                                .length()
                        < 12)
                .filter(other -> path.stream()
                                .filter(point -> other.stream()
                                        .anyMatch(near -> near.minus(point).length() < 0.4))
                                .count()
                        > path.size() * 2 / 5)
                .count();
    }

    private void label(Drawing.Arrow arrow, Box text) {
        if (text.equals(Box.EMPTY)) {
            return;
        }
        Point chord = arrow.start().plus(0.5, arrow.end().minus(arrow.start()));
        Point bulge = arrow.at(0.5).minus(chord);
        Point left = arrow.at(0.51).minus(arrow.at(0.49)).left();
        double outside = bulge.x() * left.x() + bulge.y() * left.y() < -1e-9 ? -1 : 1;
        List<Drawing.Label> candidates = Stream.of(outside, -outside)
                .flatMap(side -> STATIONS.stream().map(t -> beside(arrow, t, side, text)))
                .toList();
        Drawing.Label chosen = best(
                candidates.stream(),
                label -> clutter(label) + 0.1 * neighbours(label) + 0.02 * candidates.indexOf(label));
        untidiness += clutter(chosen);
        labels.add(chosen);
    }

    /** How many arrows pass so near that a label might be taken for theirs. */
    private long neighbours(Drawing.Label label) {
        return paths.stream()
                .filter(path -> path.stream().anyMatch(point -> label.covers(point, 0.7)))
                .count();
    }

    private static Drawing.Label beside(Drawing.Arrow arrow, double t, double side, Box text) {
        Point normal = arrow.at(t + 0.01).minus(arrow.at(t - 0.01)).unit().left();
        Point half = Drawing.Label.note(text, normal).half();
        double distance = 0.15 + half.x() * Math.abs(normal.x()) + half.y() * Math.abs(normal.y());
        return Drawing.Label.note(text, arrow.at(t).plus(side * distance, normal));
    }

    private double clutter(Drawing.Label label) {
        return 4
                        * Stream.concat(nodes.stream(), labels.stream())
                                .mapToDouble(label::overlap)
                                .sum()
                + paths.stream()
                        .filter(path -> path.stream().anyMatch(point -> label.covers(point, 0.05)))
                        .count();
    }
}
