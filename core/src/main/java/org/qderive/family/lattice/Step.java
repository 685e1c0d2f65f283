package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.qderive.language.expression.Text;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.system.Rule;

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

    /** The exponential factors of the rate, if it has any and the step is no family. */
    public Optional<Damping> damping() {
        return rate.span().isPresent() ? Optional.empty() : Damping.of(rate.value(), target.keySet());
    }

    /** The rate without those. */
    public Piece undamped() {
        return damping()
                .map(parts -> new Piece(rate.phase(), rate.polyhedron(), parts.rest(), Optional.empty()))
                .orElse(rate);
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
