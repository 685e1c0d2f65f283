package org.qderive.math.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** The whole-number points of a cube around 0, at which forms and polyhedra are worked out from their definitions. */
final class Box {
    static final int RADIUS = 3;
    static final List<String> NAMES = List.of("x", "y", "z");
    static final List<Point> POINTS = range().flatMap(x -> range().flatMap(y -> range().map(z -> new Point(x, y, z))))
            .toList();
    static final Polyhedron WHOLE = new Polyhedron(Stream.of(1, -1)
            .flatMap(s -> Stream.of(form(s, 0, 0, RADIUS), form(0, s, 0, RADIUS), form(0, 0, s, RADIUS)))
            .toList());

    record Point(long x, long y, long z) {
        long get(String name) {
            return name.equals("x") ? x : name.equals("y") ? y : z;
        }

        long value(Affine form) {
            return form.slope("x") * x + form.slope("y") * y + form.slope("z") * z + form.constant();
        }

        boolean isIn(Polyhedron polyhedron) {
            return polyhedron.bounds().stream().allMatch(bound -> value(bound) >= 0);
        }
    }

    private Box() {}

    static Stream<Long> range() {
        return LongStream.rangeClosed(-RADIUS, RADIUS).boxed();
    }

    static Affine form(long x, long y, long z, long constant) {
        TreeMap<String, Long> slopes = new TreeMap<>(Map.of("x", x, "y", y, "z", z));
        slopes.values().removeIf(slope -> slope == 0);
        return new Affine(slopes, constant);
    }

    static Arbitrary<Affine> forms() {
        Arbitrary<Integer> slope = Arbitraries.of(0, 0, 1, -1, 1, -1, 2, -2);
        return Combinators.combine(slope, slope, slope, Arbitraries.integers().between(-RADIUS, RADIUS))
                .as(Box::form);
    }

    /** Polyhedra within the box, so that enumeration finds all their points. */
    static Arbitrary<Polyhedron> polyhedra() {
        return forms().list().ofMinSize(1).ofMaxSize(3).map(bounds -> WHOLE.and(new Polyhedron(bounds)));
    }

    static List<Point> pointsOf(Polyhedron polyhedron) {
        return POINTS.stream().filter(point -> point.isIn(polyhedron)).toList();
    }

    /** In the order of {@link #POINTS}, and a point as often as it occurs. */
    static List<Point> sorted(Stream<Point> points) {
        return points.sorted(Comparator.comparingLong(Point::x)
                        .thenComparingLong(Point::y)
                        .thenComparingLong(Point::z))
                .toList();
    }
}
