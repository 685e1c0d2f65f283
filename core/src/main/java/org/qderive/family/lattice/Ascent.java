package org.qderive.family.lattice;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/** Proofs that a walk has no closed set of states on which some of its coordinates are bounded. */
public final class Ascent {
    private Ascent() {}

    /** Whether from every state some steps raise the sum of these coordinates: at once, or after moves to other phases that do not lower it. */
    public static boolean raisesForEver(Lattice lattice, List<String> names) {
        Set<Integer> rising = new HashSet<>();
        for (int round = 0; round < lattice.phases().size(); round++) {
            for (int phase = 0; phase < lattice.phases().size(); phase++) {
                int own = phase;
                if (lattice.regions(phase, List.of()).stream()
                        .allMatch(region -> lattice.in(own, region).stream()
                                .anyMatch(step -> raises(step, region, names, rising.contains(step.to()) ? 0 : 1)))) {
                    rising.add(phase);
                }
            }
        }
        return rising.size() == lattice.phases().size();
    }

    /** Whether the walk is not shown to rise for ever, and has states in which no step raises any coordinate. */
    public static boolean mayStall(Lattice lattice) {
        return !raisesForEver(lattice, lattice.coordinates())
                && IntStream.range(0, lattice.phases().size())
                        .anyMatch(phase -> lattice.regions(phase, List.of()).stream()
                                .anyMatch(region -> lattice.in(phase, region).stream()
                                        .noneMatch(step -> lattice.coordinates().stream()
                                                .anyMatch(name -> raises(step, region, List.of(name), 1)))));
    }

    /** Of a family, the last member is tried if there is one, and otherwise one far out. */
    private static boolean raises(Step step, Polyhedron region, List<String> names, int least) {
        Affine rise = names.stream().map(step::shift).reduce(Affine.of(-least), (sum, shift) -> sum.plus(1, shift));
        Affine chosen = step.rate()
                .span()
                .map(span -> rise.substitute(
                        Map.of(span.index(), span.high().orElse(span.low().plus(1)))))
                .orElse(rise);
        return region.implies(chosen);
    }
}
