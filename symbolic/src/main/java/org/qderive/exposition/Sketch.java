package org.qderive.exposition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.qderive.model.system.Rule;
import org.qderive.study.Study;

/** A diagram in the making. */
public final class Sketch {
    private static final Box ELLIPSIS = new Box.Glyph(Box.Role.SIGN, "⋯");

    /** More than this, and not even Graphviz would lay it out. */
    private static final int ARROW_LIMIT = 20_000;

    private final Study study;
    private final Typesetter typesetter;
    private final FormulaWriter writer;
    private final Map<Point, Integer> positions = new HashMap<>();
    private final List<Diagram.Node> nodes = new ArrayList<>();
    private final Map<List<Integer>, List<Box>> arrows = new LinkedHashMap<>();
    private final List<Box> notes = new ArrayList<>();
    private final Set<String> mentioned = new HashSet<>();

    public Sketch(Study study) {
        this.study = study;
        typesetter = new Typesetter(study.vocabulary());
        writer = new FormulaWriter(study.field());
    }

    Study study() {
        return study;
    }

    /** An expression for a label or a note: on one line, with slashes for its fractions. */
    public Box set(Expr expression) {
        mentioned.addAll(expression.freeNames());
        return typesetter.set(expression).flat();
    }

    /** Whether a name stands in some expression that has been set. */
    boolean mentions(String name) {
        return mentioned.contains(name);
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

    /** The name of a state that is the values of some variables. */
    public static Box figures(List<Long> values) {
        return tuple(Vectors.map(values, value -> Typesetter.figure(value.toString())));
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

    boolean isEllipsis(int node) {
        return nodes.get(node).label().equals(ELLIPSIS);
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
        requireFew(arrows.size());
    }

    static void requireFew(int arrows) {
        if (arrows > ARROW_LIMIT) {
            throw new TooLargeException("the diagram has more than the limit of " + ARROW_LIMIT + " arrows");
        }
    }

    /** A sentence below the picture, given without its full stop. */
    public void note(Box sentence) {
        notes.add(Box.row(sentence, Box.text(".")));
    }

    /** Names something that the model has and the picture lacks. */
    public void omit(Box what) {
        note(Box.row(Box.text("Not shown: "), what));
    }

    /** Names the rules that have no arrow, if there are any. */
    public void omit(List<Rule> rules) {
        if (!rules.isEmpty()) {
            omit(new RuleText(this).list(rules));
        }
    }

    /** One general state, and around it those that some rules lead to. Only rates that apply together are added. */
    public Diagram star(List<String> variables, List<Rule> rules, String caption) {
        Function<Map<String, Expr>, Box> label =
                changes -> tuple(Vectors.map(variables, name -> set(changes.getOrDefault(name, Expr.name(name)))));
        Map<Box, Map<Box, List<Expr>>> ratesByTargetAndCondition = new LinkedHashMap<>();
        for (Rule rule : rules) {
            ratesByTargetAndCondition
                    .computeIfAbsent(label.apply(rule.set()), target -> new LinkedHashMap<>())
                    .computeIfAbsent(new RuleText(this).condition(rule), condition -> new ArrayList<>())
                    .add(rule.rate());
        }
        Box general = label.apply(Map.of());
        int centre = state(new Point(0, 0), general);
        int count = ratesByTargetAndCondition.size();
        int position = 0;
        for (Map.Entry<Box, Map<Box, List<Expr>>> ray : ratesByTargetAndCondition.entrySet()) {
            Point place = Point.around(Math.max(1, count / 6.0), 0.5 + (double) position++ / count);
            int target = state(place, ray.getKey());
            ray.getValue()
                    .forEach((condition, rates) -> arrow(centre, target, Box.row(set(Expr.sum(rates)), condition)));
        }
        note(Box.row(Box.text("Only the moves out of "), general, Box.text(" are drawn")));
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
                        .toList(),
                List.copyOf(notes));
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
