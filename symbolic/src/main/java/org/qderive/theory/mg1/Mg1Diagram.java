package org.qderive.theory.mg1;

import java.util.List;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Sketch;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;

/** The first states of the chain at departures. */
record Mg1Diagram(Sketch sketch) {
    private static final int FIRST_STATES = 3;

    /** The chain at departures. Its last node takes all the longer jumps. */
    Diagram of(Mg1Model<Formula> model) {
        int last = Math.min(FIRST_STATES, model.capacity().orElse(Integer.MAX_VALUE) - 1);
        boolean whole =
                model.capacity().filter(capacity -> capacity - 1 == last).isPresent();
        List<Integer> nodes = Vectors.of(
                last + 1,
                k -> k < last || whole
                        ? sketch.state(new Point(k, 0), Typesetter.figure(Integer.toString(k)))
                        : sketch.ellipsis(new Point(k, 0)));
        for (int from = 0; from <= last; from++) {
            int lowest = Math.max(0, from - 1);
            for (int to = lowest; to <= (from == last && !whole ? lowest : last); to++) {
                Box chance = sketch.set(Expr.name("a" + (to - lowest)));
                sketch.arrow(
                        nodes.get(from),
                        nodes.get(to),
                        to < last ? chance : Box.row(chance, Box.operator("+"), new Box.Glyph(Box.Role.SIGN, "⋯")));
            }
        }
        return sketch.finish(
                "The numbers that departures leave behind. The labels are the chances of 0, 1, 2, … arrivals during a service.");
    }
}
