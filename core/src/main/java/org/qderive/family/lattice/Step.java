package org.qderive.family.lattice;

import org.qderive.model.system.Rule;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import org.qderive.language.expression.Text;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/**
 * A rule in one polyhedron of one phase, where its rate is positive.
 *
 * @param to the phase that it leads to
 * @param target the new value of each coordinate
 */
public record Step(Rule rule, Piece rate, int to, Map<String, Affine> target) {
    public Text place() {
        return rule.place();
    }

    public int from() {
        return rate.phase();
    }

    public Polyhedron polyhedron() {
        return rate.polyhedron();
    }

    /** The change in one coordinate. */
    public Affine shift(String coordinate) {
        return requireNonNull(target.get(coordinate)).minus(Affine.of(coordinate));
    }

    /** Whether no coordinate's change depends on the coordinates. */
    public boolean isTranslation() {
        return target.keySet().stream()
                .allMatch(name -> Collections.disjoint(shift(name).names(), target.keySet()));
    }
}
