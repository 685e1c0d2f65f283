package org.qderive.exposition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.failure.TooLargeException;
import org.qderive.formula.Formula;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.model.quantity.Rulebook;
import org.qderive.study.Study;

/** A diagram in the making. */
public final class Sketch {
    private static final Box ELLIPSIS = new Box.Glyph(Box.Role.SIGN, "⋯");

    /** More than this, and not even Graphviz would lay it out. */
    private static final int ARROW_LIMIT = 20_000;

    private final Typesetter typesetter;
    private final FormulaWriter writer;
    private final Map<Point, Integer> positions = new HashMap<>();
    private final List<Diagram.Node> nodes = new ArrayList<>();
    private final Map<List<Integer>, List<Box>> arrows = new LinkedHashMap<>();

    public Sketch(Study study) {
        typesetter = new Typesetter(study.vocabulary());
        writer = new FormulaWriter(study.field());
    }

    /** An expression on one line, with slashes for its fractions. */
    public Box set(Expr expression) {
        return typesetter.set(expression).flat();
    }

    public Expr write(Formula formula) {
        return writer.write(formula);
    }

    /** The name of a state, which is the user's text. */
    public static Box name(String written) {
        return written.matches("[0-9]+") ? Typesetter.figure(written) : Box.text(written);
    }

    public static Box tuple(List<Box> entries) {
        return Box.join(entries, Box.punctuation(","));
    }

    /** The node at a place, which is made if there is none. */
    public int node(Point place, Diagram.Outline outline, Box label) {
        return positions.computeIfAbsent(place, key -> {
            nodes.add(new Diagram.Node(label, outline, place));
            return nodes.size() - 1;
        });
    }

    public int state(Point place, Box label) {
        return node(place, Diagram.Outline.ROUND, label);
    }

    /** The node that stands for states that are left out. */
    public int ellipsis(Point place) {
        return node(place, Diagram.Outline.NONE, ELLIPSIS);
    }

    /** An arrow, unless its rate is zero. */
    public void arrow(int from, int to, Formula rate) {
        if (rate.rational().filter(number -> number.signum() == 0).isEmpty()) {
            arrow(from, to, set(write(rate)));
        }
    }

    /** Arrows between the same nodes become one, with a list for its label. */
    public void arrow(int from, int to, Box label) {
        arrows.computeIfAbsent(List.of(from, to), ends -> new ArrayList<>()).add(label);
        if (arrows.size() > ARROW_LIMIT) {
            throw new TooLargeException("the diagram has more than the limit of " + ARROW_LIMIT + " arrows");
        }
    }

    /** One general state, and around it those that some rules lead to. */
    public Diagram star(List<String> variables, List<Rulebook.Rule> rules, String caption) {
        Function<Map<String, Expr>, Box> label =
                changes -> tuple(Vectors.map(variables, name -> set(changes.getOrDefault(name, Expr.name(name)))));
        Map<Box, List<Expr>> rates = new LinkedHashMap<>();
        rules.forEach(rule -> rates.computeIfAbsent(label.apply(rule.set()), target -> new ArrayList<>())
                .add(rule.rate()));
        int centre = state(new Point(0, 0), label.apply(Map.of()));
        List<Box> targets = List.copyOf(rates.keySet());
        for (int k = 0; k < targets.size(); k++) {
            Point place = Point.around(Math.max(1, targets.size() / 6.0), 0.5 + (double) k / targets.size());
            arrow(centre, state(place, targets.get(k)), set(Expr.sum(requireNonNull(rates.get(targets.get(k))))));
        }
        return finish(caption);
    }

    /** One of so many places on a circle, a step or more apart. */
    static Point onRing(int position, int count) {
        return Point.around(count < 2 ? 0 : 0.75 / Math.sin(Math.PI / count), (double) position / count);
    }

    public Diagram finish(String caption) {
        return new Diagram(
                caption,
                List.copyOf(nodes),
                arrows.entrySet().stream()
                        .map(arrow -> new Diagram.Arrow(
                                arrow.getKey().get(0), arrow.getKey().get(1), Box.series(arrow.getValue())))
                        .toList());
    }

    public static void forEachEntry(Matrix<Formula> matrix, BiConsumer<Integer, Integer> action) {
        for (int i = 0; i < matrix.height(); i++) {
            for (int j = 0; j < matrix.width(); j++) {
                if (!matrix.field().isZero(matrix.get(i, j))) {
                    action.accept(i, j);
                }
            }
        }
    }

    public static List<Point> lineOrRing(Rates<Formula> rates) {
        boolean line = IntStream.range(0, rates.size())
                .allMatch(i -> rates.from(i).keySet().stream().allMatch(j -> Math.abs(i - j) == 1));
        return Vectors.of(rates.size(), i -> line ? new Point(i, 0) : Sketch.onRing(i, rates.size()));
    }
}
