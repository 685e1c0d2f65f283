package org.qderive.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.expression.Expr;
import org.qderive.failure.TooLargeException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaWriter;
import org.qderive.study.Study;

/** A diagram in the making. */
final class Sketch {
    private static final Box ELLIPSIS = new Box.Glyph(Box.Role.SIGN, "⋯");

    /** More than this, and not even Graphviz would lay it out. */
    private static final int ARROW_LIMIT = 20_000;

    private final Typesetter typesetter;
    private final FormulaWriter writer;
    private final Map<Point, Integer> positions = new HashMap<>();
    private final List<Diagram.Node> nodes = new ArrayList<>();
    private final Map<List<Integer>, List<Box>> arrows = new LinkedHashMap<>();

    Sketch(Study study) {
        typesetter = new Typesetter(study.vocabulary());
        writer = new FormulaWriter(study.field());
    }

    /** An expression on one line, with slashes for its fractions. */
    Box set(Expr expression) {
        return typesetter.set(expression).flat();
    }

    Expr write(Formula formula) {
        return writer.write(formula);
    }

    /** The name of a state, which is the user's text. */
    static Box name(String written) {
        return written.matches("[0-9]+") ? Typesetter.figure(written) : Box.text(written);
    }

    static Box tuple(List<Box> entries) {
        return Box.join(entries, Box.punctuation(","));
    }

    /** The node at a place, which is made if there is none. */
    int node(Point place, Diagram.Outline outline, Box label) {
        return positions.computeIfAbsent(place, key -> {
            nodes.add(new Diagram.Node(label, outline, place));
            return nodes.size() - 1;
        });
    }

    int state(Point place, Box label) {
        return node(place, Diagram.Outline.ROUND, label);
    }

    /** The node that stands for states that are left out. */
    int ellipsis(Point place) {
        return node(place, Diagram.Outline.NONE, ELLIPSIS);
    }

    /** An arrow, unless its rate is zero. */
    void arrow(int from, int to, Formula rate) {
        if (rate.rational().filter(number -> number.signum() == 0).isEmpty()) {
            arrow(from, to, set(write(rate)));
        }
    }

    /** Arrows between the same nodes become one, with a list for its label. */
    void arrow(int from, int to, Box label) {
        arrows.computeIfAbsent(List.of(from, to), ends -> new ArrayList<>()).add(label);
        if (arrows.size() > ARROW_LIMIT) {
            throw new TooLargeException("the diagram has more than the limit of " + ARROW_LIMIT + " arrows");
        }
    }

    /** One of so many places on a circle, a step or more apart. */
    static Point onRing(int position, int count) {
        return Point.around(count < 2 ? 0 : 0.75 / Math.sin(Math.PI / count), (double) position / count);
    }

    Diagram finish(String caption) {
        return new Diagram(
                caption,
                List.copyOf(nodes),
                arrows.entrySet().stream()
                        .map(arrow -> new Diagram.Arrow(
                                arrow.getKey().get(0), arrow.getKey().get(1), Box.series(arrow.getValue())))
                        .toList());
    }
}
