package org.qderive.document;

import java.util.List;
import java.util.Optional;

/** Curves in a frame with two axes. */
public record Plot(Optional<String> title, Axis x, Axis y, List<Curve> curves) {
    /** Beyond so many points, a curve is drawn without a mark at each. */
    private static final int MARKED_POINTS = 40;

    public record Axis(Box label, boolean logarithmic) {}

    /** A curve, which breaks wherever a point is missing. */
    public record Curve(Box name, List<Optional<Point>> points) {}

    public boolean isMarked() {
        return curves.stream().allMatch(curve -> curve.points.size() <= MARKED_POINTS);
    }

    public boolean hasLegend() {
        return curves.size() > 1 || !curves.get(0).name.equals(y.label);
    }
}
