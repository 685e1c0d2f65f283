package org.qderive.family.lattice.solver;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.family.lattice.LatticeWalk;
import org.qderive.family.lattice.Site;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.SparseMatrix;
import org.qderive.math.markov.SparseSystem;
import org.qderive.math.number.Numeric;

/** Minus the generator on some states, in doubles, for a walk that ends when it leaves them. */
final class Section {
    private final Map<Site, Integer> positions = new HashMap<>();
    private final List<Map<Integer, Double>> rows;

    /** @param discount a rate at which the walk ends anywhere */
    Section(LatticeWalk walk, List<Site> sites, long reach, double discount) {
        sites.forEach(site -> positions.put(site, positions.size()));
        rows = Vectors.of(sites.size(), i -> {
            Map<Integer, Double> row =
                    new HashMap<>(Map.of(i, discount + approximate(walk.beyond(sites.get(i), reach))));
            for (LatticeWalk.Jump jump : walk.from(sites.get(i), reach)) {
                Integer j = positions.get(jump.to());
                if (j == null || j != i) {
                    row.merge(i, approximate(jump.rate()), Double::sum);
                    if (j != null) {
                        row.merge(j, -approximate(jump.rate()), Double::sum);
                    }
                }
            }
            return row;
        });
    }

    /** The number of entries. */
    long size() {
        return rows.stream().mapToLong(Map::size).sum();
    }

    static double approximate(Numeric value) {
        return value.enclose(64).re().approximate();
    }

    double[] unit(Site site) {
        double[] unit = new double[rows.size()];
        unit[requireNonNull(positions.get(site))] = 1;
        return unit;
    }

    /** The system for functions of the state. */
    SparseSystem backward() {
        return SparseSystem.backward(SparseMatrix.of(rows));
    }

    /** The system for the times that are spent in the states. */
    SparseSystem forward() {
        return SparseSystem.forward(SparseMatrix.of(rows));
    }
}
