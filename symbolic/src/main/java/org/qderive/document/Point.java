package org.qderive.document;

/** A point of a picture, with y downwards. Pictures only illustrate, so doubles do. */
public record Point(double x, double y) {
    /** The point at a distance from the origin, at a share of a full turn clockwise from the left. */
    public static Point around(double distance, double turn) {
        return new Point(-distance * Math.cos(2 * Math.PI * turn), -distance * Math.sin(2 * Math.PI * turn));
    }

    public Point plus(double factor, Point other) {
        return new Point(x + factor * other.x, y + factor * other.y);
    }

    public Point minus(Point other) {
        return plus(-1, other);
    }

    public double length() {
        return Math.hypot(x, y);
    }

    public Point unit() {
        return new Point(x / length(), y / length());
    }

    /** This direction, turned a quarter to the left. */
    public Point left() {
        return new Point(y, -x);
    }
}
