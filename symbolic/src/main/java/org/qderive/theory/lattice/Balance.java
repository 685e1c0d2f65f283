package org.qderive.theory.lattice;

import java.util.List;
import java.util.stream.IntStream;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Step;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Polyhedron;

/** The balance equation of the states of one region: the steps that leave them, and the flows that enter. */
record Balance(int phase, Polyhedron region, List<Step> leaving, List<Inflow> entering) {
    /** Equations for all states. */
    static List<Balance> of(Lattice lattice) {
        List<Inflow> inflows = lattice.steps().stream()
                .flatMap(step -> Inflow.of(step, Polyhedron.ALL).stream())
                .toList();
        return IntStream.range(0, lattice.phases().size())
                .boxed()
                .flatMap(phase -> {
                    List<Inflow> own = inflows.stream()
                            .filter(inflow -> inflow.step().to() == phase)
                            .toList();
                    return lattice.regions(phase, Vectors.map(own, Inflow::polyhedron)).stream()
                            .map(region -> new Balance(
                                    phase,
                                    region,
                                    lattice.in(phase, region),
                                    own.stream()
                                            .filter(inflow -> !region.and(inflow.polyhedron())
                                                    .isEmpty())
                                            .toList()));
                })
                .toList();
    }
}
