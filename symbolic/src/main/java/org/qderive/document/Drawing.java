package org.qderive.document;

import java.util.List;
import java.util.function.BinaryOperator;
import org.qderive.math.algebra.Vectors;

/** A picture with every part in its place. Lengths are in ems. */
public record Drawing(List<Element> parts) {
    /** The size of an arrow's label, beside that of a node's. */
    public static final double SMALL = 0.85;

    public sealed interface Element {
        /** Points whose bounding box holds the part. */
        List<Point> extent();
    }

    /**
     * A label about its centre, perhaps with an outline.
     *
     * @param half half of its width and height
     */
    public record Label(Box text, Point centre, Point half, Diagram.Outline outline, boolean small) implements Element {
        /** A small label with no outline. */
        public static Label note(Box text, Point centre) {
            return new Label(text, centre, new Point(SMALL * text.width() / 2, 0.55), Diagram.Outline.NONE, true);
        }

        @Override
        public List<Point> extent() {
            return List.of(centre.minus(half), centre.plus(1, half));
        }

        public boolean covers(Point point, double margin) {
            return Math.abs(point.x() - centre.x()) < half.x() + margin
                    && Math.abs(point.y() - centre.y()) < half.y() + margin;
        }

        /** The area that the two share. */
        double overlap(Label other) {
            return Math.max(0, half.x() + other.half.x() + 0.2 - Math.abs(centre.x() - other.centre.x()))
                    * Math.max(0, half.y() + other.half.y() - Math.abs(centre.y() - other.centre.y()));
        }

        /** Where the ray from the centre to a point crosses the outline. A round one has half circles for its ends. */
        Point rim(Point towards) {
            Point way = towards.minus(centre).unit();
            double reach = Math.min(half.x() / Math.abs(way.x()), half.y() / Math.abs(way.y()));
            double straight = half.x() - half.y();
            if (outline == Diagram.Outline.ROUND && reach * Math.abs(way.x()) > straight) {
                reach = straight * Math.abs(way.x()) + Math.sqrt(half.y() * half.y() - Math.pow(straight * way.y(), 2));
            }
            return centre.plus(reach, way);
        }
    }

    /** A cubic Bézier curve from one label to another, with a head at its end. */
    public record Arrow(Label from, Point first, Point second, Label to) implements Element {
        private static final int SAMPLES = 40;

        public Point start() {
            return from.rim(first);
        }

        public Point end() {
            return to.rim(second);
        }

        Point at(double t) {
            double s = 1 - t;
            return new Point(0, 0)
                    .plus(s * s * s, start())
                    .plus(3 * s * s * t, first)
                    .plus(3 * s * t * t, second)
                    .plus(t * t * t, end());
        }

        @Override
        public List<Point> extent() {
            return Vectors.of(SAMPLES + 1, k -> at((double) k / SAMPLES));
        }
    }

    /** A faint straight line. */
    public record Axis(Point from, Point to) implements Element {
        @Override
        public List<Point> extent() {
            return List.of(from, to);
        }
    }

    public record Circle(Point centre, double radius, boolean filled) implements Element {
        @Override
        public List<Point> extent() {
            return List.of(centre.plus(-radius, new Point(1, 1)), centre.plus(radius, new Point(1, 1)));
        }
    }

    /** The upper left corner of the bounding box. */
    public Point corner() {
        return extreme(Math::min);
    }

    /** The width and height of the bounding box. */
    public Point size() {
        return extreme(Math::max).minus(corner());
    }

    private Point extreme(BinaryOperator<Double> choice) {
        return parts.stream()
                .flatMap(part -> part.extent().stream())
                .reduce((a, b) -> new Point(choice.apply(a.x(), b.x()), choice.apply(a.y(), b.y())))
                .orElseThrow();
    }
}
