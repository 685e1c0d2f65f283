package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Document;
import org.qderive.document.Drawing;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.roots.Root;

/** The roots of Q in the unit disk. */
public final class RootPlot {
    private static final double RADIUS = 8;
    private static final int NAMED_ROOTS = 6;

    private RootPlot() {}

    /** The plot of these roots, which are in the order of their numbers. */
    public static Document.Figure of(List<Root> roots, Typesetter typesetter) {
        List<Drawing.Element> parts = new ArrayList<>();
        for (double turn : new double[] {0, 0.25}) {
            parts.add(new Drawing.Axis(Point.around(RADIUS + 1, turn), Point.around(RADIUS + 1, turn + 0.5)));
        }
        parts.add(new Drawing.Circle(new Point(0, 0), RADIUS, false));
        parts.add(Drawing.Label.note(Typesetter.figure("0"), new Point(-0.6, 0.7)));
        parts.add(Drawing.Label.note(Typesetter.figure("1"), new Point(RADIUS + 0.5, 0.7)));
        List<Point> names = new ArrayList<>();
        for (int j = 0; j < roots.size(); j++) {
            ComplexBall root = roots.get(j).enclose(32);
            Point place = new Point(
                    RADIUS * root.re().approximate(), -RADIUS * root.im().approximate());
            parts.add(new Drawing.Circle(place, roots.size() > NAMED_ROOTS ? 0.11 : 0.16, true));
            Box name = typesetter.set(Expr.quantity("root", Expr.of(j + 1L)));
            Stream.of(-0.8, 0.9)
                    .map(rise -> place.plus(place.y() > 0 ? -1 : 1, new Point(0, rise)))
                    .filter(spot -> roots.size() <= NAMED_ROOTS
                            && names.stream()
                                    .allMatch(taken -> taken.minus(spot).length() > 1))
                    .findFirst()
                    .ifPresent(spot -> {
                        names.add(spot);
                        parts.add(Drawing.Label.note(name, spot));
                    });
        }
        return new Document.Figure(new Drawing(List.copyOf(parts)), "The roots inside the unit circle.");
    }
}
