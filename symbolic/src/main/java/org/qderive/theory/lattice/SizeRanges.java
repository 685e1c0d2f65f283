package org.qderive.theory.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.family.lattice.Lattice;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.Polyhedron;

/** Ranges of the sizes that are symbols, from all that the model allows down to those that are large and far apart. */
record SizeRanges(Lattice lattice) {
    private static final int GAP = 6;

    /** The sizes, each after those that it is assumed to exceed. */
    List<String> names() {
        Set<String> names = lattice.sizes().names();
        return names.stream()
                .sorted(Comparator.comparingLong(size -> names.stream()
                        .filter(other -> lattice.sizes().implies(Affine.of(size).minus(Affine.of(other))))
                        .count()))
                .toList();
    }

    /** The sizes that are not below a least one, and each at least a gap above a multiple of the one before. */
    private Polyhedron apart(int least, int gap, int factor) {
        List<String> sizes = names();
        return IntStream.range(0, sizes.size())
                .mapToObj(k -> Polyhedron.ALL
                        .and(Affine.of(sizes.get(k)).plus(-least))
                        .and(
                                k == 0
                                        ? Affine.of(0)
                                        : Affine.of(sizes.get(k))
                                                .plus(-factor, Affine.of(sizes.get(k - 1)))
                                                .plus(-gap)))
                .reduce(lattice.sizes(), Polyhedron::and);
    }

    private Polyhedron firstOf(Polyhedron... ranges) {
        return Stream.of(ranges).filter(range -> !range.isEmpty()).findFirst().orElse(lattice.sizes());
    }

    /** Sizes for which no two thresholds meet. */
    Polyhedron general() {
        return firstOf(apart(GAP, GAP, 3), apart(GAP, GAP, 1));
    }

    /** Small sizes that are fit for a picture. */
    Map<String, Affine> example() {
        Cone first = firstOf(apart(3, 1, 1)).cones().findFirst().orElseThrow();
        return Affine.substitute(
                first.point(),
                first.parameters().stream().collect(Collectors.toMap(name -> name, name -> Affine.of(0))));
    }

    /** Ever narrower ranges. */
    Stream<Polyhedron> narrowing() {
        return Stream.of(
                        lattice.sizes(),
                        apart(2, 0, 0),
                        apart(1, 1, 1),
                        apart(2, 1, 1),
                        apart(2, 2, 1),
                        apart(3, 3, 1),
                        general())
                .distinct()
                .filter(range -> !range.isEmpty());
    }
}
