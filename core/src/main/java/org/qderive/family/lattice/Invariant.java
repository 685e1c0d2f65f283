package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/**
 * For each phase that can occur, a polyhedron that no step leaves. Every bound in a guard, its denial and their neighbours are tried, and
 * those that some step breaks are dropped until none is (Flanagan and Leino 2001).
 */
final class Invariant {
    private Invariant() {}

    /** The polyhedra by phase, for a walk that starts in phase 0. */
    static Map<Integer, Polyhedron> of(
            List<Step> steps, Polyhedron space, Polyhedron sizes, Map<String, Affine> origin) {
        List<Affine> candidates = steps.stream()
                .flatMap(step -> step.polyhedron().bounds().stream())
                .distinct()
                .flatMap(bound -> Stream.of(bound, bound.denial()))
                .flatMap(bound -> Stream.of(bound.plus(-1), bound, bound.plus(1)))
                .distinct()
                .filter(bound -> !Collections.disjoint(bound.names(), origin.keySet()) && !space.implies(bound))
                .toList();
        Map<Integer, List<Affine>> holding = new HashMap<>(Map.of(
                0,
                candidates.stream()
                        .filter(bound -> sizes.implies(bound.substitute(origin)))
                        .toList()));
        for (Deque<Integer> open = new ArrayDeque<>(List.of(0)); !open.isEmpty(); ) {
            int phase = open.removeFirst();
            for (Step step : steps.stream().filter(step -> step.from() == phase).toList()) {
                Polyhedron source = step.rate().withIndex().and(new Polyhedron(requireNonNull(holding.get(phase))));
                if (!source.isEmpty()) {
                    List<Affine> kept = holding.getOrDefault(step.to(), candidates).stream()
                            .filter(bound -> source.implies(bound.substitute(step.target())))
                            .toList();
                    if (!kept.equals(holding.put(step.to(), kept))) {
                        open.addLast(step.to());
                    }
                }
            }
        }
        Map<Integer, Polyhedron> polyhedra = new HashMap<>();
        holding.forEach((phase, bounds) -> polyhedra.put(
                phase,
                space.and(new Polyhedron(space.and(new Polyhedron(bounds)).boundsWithin(space)))));
        return polyhedra;
    }
}
