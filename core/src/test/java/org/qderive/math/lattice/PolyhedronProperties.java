package org.qderive.math.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.qderive.failure.UndecidedException;
import org.qderive.math.algebra.Vectors;

/** Polyhedra and their cones against an enumeration of their points. */
class PolyhedronProperties {
    @Provide
    Arbitrary<Affine> forms() {
        return Box.forms();
    }

    @Provide
    Arbitrary<List<Affine>> bounds() {
        return Box.forms().list().ofMinSize(1).ofMaxSize(3);
    }

    @Provide
    Arbitrary<Polyhedron> polyhedra() {
        return Box.polyhedra();
    }

    private static Polyhedron polyhedron(Affine... bounds) {
        return new Polyhedron(List.of(bounds));
    }

    private static List<Box.Point> pointsOf(List<Polyhedron> pieces) {
        return Box.sorted(pieces.stream().flatMap(piece -> Box.pointsOf(piece).stream()));
    }

    /** Along a ray that has left the box no later point is in it, since no bound on a single name starts outside. */
    private static Stream<Box.Point> pointsOf(Cone cone) {
        Stream<Box.Point> points = Stream.of(new Box.Point(cone.apex("x"), cone.apex("y"), cone.apex("z")));
        for (String parameter : cone.parameters()) {
            List<Long> ray =
                    Vectors.map(Box.NAMES, name -> cone.point().get(name).slope(parameter));
            points = points.flatMap(start -> Stream.iterate(
                    start,
                    point -> point.isIn(Box.WHOLE),
                    point -> new Box.Point(point.x() + ray.get(0), point.y() + ray.get(1), point.z() + ray.get(2))));
        }
        return points.filter(point -> point.isIn(Box.WHOLE));
    }

    @Property(seed = "1", tries = 50)
    void anIntersectionContainsThePointsThatMeetEveryBound(@ForAll("bounds") List<Affine> bounds) {
        Polyhedron both = Box.WHOLE.and(new Polyhedron(bounds));
        assertThat(Box.POINTS.stream().filter(point -> both.contains(point::get)))
                .isEqualTo(Box.pointsOf(new Polyhedron(bounds)));
    }

    @Property(seed = "2", tries = 50)
    void theConesHoldEachPointOnce(@ForAll("bounds") List<Affine> bounds) {
        // The last bound brings in every name, and leaves the polyhedron unbounded.
        Polyhedron polyhedron = Polyhedron.ALL.and(new Polyhedron(bounds)).and(Box.form(1, 1, 1, 4));
        assertThat(Box.sorted(polyhedron.cones().flatMap(PolyhedronProperties::pointsOf)))
                .isEqualTo(Box.pointsOf(polyhedron));
    }

    @Property(seed = "3", tries = 60)
    void aBoundIsImpliedExactlyIfEveryPointMeetsIt(
            @ForAll("polyhedra") Polyhedron polyhedron, @ForAll("forms") Affine form) {
        long least = Box.pointsOf(polyhedron).stream()
                .mapToLong(point -> point.value(form))
                .min()
                .orElse(0);
        assertThat(polyhedron.implies(form.plus(-least))).isTrue();
        assertThat(polyhedron.implies(form.plus(-least - 1)))
                .isEqualTo(Box.pointsOf(polyhedron).isEmpty());
    }

    @Test
    void aPolyhedronWithRealPointsButNoWholeOnesIsEmpty() {
        Polyhedron diagonal = Polyhedron.ALL.andZero(Box.form(1, -1, 0, 0));
        assertThat(diagonal.andZero(Box.form(1, 1, 0, -1)).isEmpty()).isTrue();
        assertThat(diagonal.andZero(Box.form(1, 1, 0, -2)).isEmpty()).isFalse();
    }

    @Property(seed = "4", tries = 30)
    void aDifferenceHoldsEachRemainingPointOnceInPiecesThatAreNotEmpty(
            @ForAll("polyhedra") Polyhedron a, @ForAll("polyhedra") Polyhedron b) {
        List<Polyhedron> pieces = a.minus(b);
        assertThat(pointsOf(pieces))
                .isEqualTo(
                        Box.pointsOf(a).stream().filter(point -> !point.isIn(b)).toList());
        assertThat(pieces).noneMatch(piece -> Box.pointsOf(piece).isEmpty());
    }

    @Property(seed = "5", tries = 12)
    void aCutIsAPartitionInWhichNoPieceStraddlesAnEdge(
            @ForAll("polyhedra") Polyhedron a, @ForAll("polyhedra") Polyhedron b) {
        List<Polyhedron> pieces = Box.WHOLE.cutBy(List.of(a, b));
        assertThat(pointsOf(pieces)).isEqualTo(Box.POINTS);
        assertThat(pieces)
                .allSatisfy(piece -> assertThat(Box.pointsOf(piece).stream()
                                .map(point -> List.of(point.isIn(a), point.isIn(b)))
                                .distinct())
                        .hasSize(1));
    }

    @Test
    void twoIntervalsHaveAUnionUnlessAPointLiesBetweenThem() {
        Polyhedron left = polyhedron(Box.form(1, 0, 0, 2), Box.form(-1, 0, 0, 0));
        assertThat(left.union(polyhedron(Box.form(1, 0, 0, -1))).map(Polyhedron::bounds))
                .contains(List.of(Box.form(1, 0, 0, 2)));
        assertThat(left.union(polyhedron(Box.form(1, 0, 0, -2)))).isEmpty();
    }

    @Test
    void aFormIsLimitedOnlyIfItGrowsAlongNoRay() {
        Polyhedron wedge = polyhedron(Box.form(0, 1, 0, 0), Box.form(1, -1, 0, 0));
        assertThat(wedge.limits(Box.form(-1, 1, 0, 7))).isTrue();
        assertThat(wedge.limits(Box.form(-1, 2, 0, 0))).isFalse();
    }

    @Test
    void aBoundThatFollowsFromTheOthersAndTheSpaceIsDropped() {
        assertThat(polyhedron(Box.form(1, 0, 0, 0), Box.form(1, -1, 0, 0))
                        .boundsWithin(polyhedron(Box.form(0, 1, 0, 0))))
                .containsExactly(Box.form(1, -1, 0, 0));
    }

    @Test
    void equalitiesPinTheLastNamesInTermsOfTheFirst() {
        Polyhedron line = Polyhedron.ALL
                .andZero(Box.form(1, 1, 1, -5))
                .andZero(Box.form(2, -1, 0, 0))
                .and(Box.form(1, 0, 0, 0));
        assertThat(line.pinned(Box.NAMES)).isEqualTo(Map.of("y", Box.form(2, 0, 0, 0), "z", Box.form(-3, 0, 0, 5)));
    }

    @Test
    void aThinPolyhedronIsSlicedIntoItsLayers() {
        Polyhedron slab = polyhedron(Box.form(1, 0, 0, 0), Box.form(-1, 0, 0, 2));
        assertThat(slab.slices(List.of("x"), 2).map(Box::pointsOf))
                .containsExactlyInAnyOrderElementsOf(Vectors.of(
                        3,
                        x -> Box.POINTS.stream().filter(point -> point.x() == x).toList()));
        assertThat(slab.slices(List.of("x"), 1)).containsExactly(slab);
    }

    @Property(seed = "6", tries = 30)
    void theFibresHoldEachPointOnce(@ForAll("bounds") List<Affine> bounds) {
        Polyhedron polyhedron = Box.WHOLE.and(new Polyhedron(Vectors.map(
                bounds,
                bound -> Box.form(
                        bound.slope("x"), bound.slope("y"), Long.signum(bound.slope("z")), bound.constant()))));
        Stream<Box.Point> points = polyhedron.fibres("z").stream()
                .flatMap(fibre -> Box.pointsOf(fibre.shadow()).stream()
                        .filter(foot -> foot.z() == 0)
                        .flatMap(foot -> LongStream.rangeClosed(
                                        foot.value(fibre.low()),
                                        foot.value(fibre.high().orElseThrow()))
                                .mapToObj(z -> new Box.Point(foot.x(), foot.y(), z))));
        assertThat(Box.sorted(points)).isEqualTo(Box.pointsOf(polyhedron));
    }

    @Test
    void aBoundOnAMultipleOfTheNameGivesNoFibres() {
        assertThatThrownBy(() -> polyhedron(Box.form(-1, 0, 2, 0)).fibres("z")).isInstanceOf(UndecidedException.class);
    }
}
