package org.qderive.family.lattice;

import java.util.Map;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/**
 * A function that is zero outside one polyhedron of one phase, and has no cases there.
 *
 * @param span if there is one, the function is the sum of its values for each index
 */
public record Piece(int phase, Polyhedron polyhedron, Expr value, Optional<Span> span) {
    /** The range of an index, which may be endless. */
    public record Span(String index, Affine low, Optional<Affine> high) {
        public Span substitute(Map<String, Affine> values) {
            return new Span(index, low.substitute(values), high.map(end -> end.substitute(values)));
        }
    }

    /** The polyhedron, together with the range of the index. */
    public Polyhedron withIndex() {
        return span.map(range -> {
                    Affine index = Affine.of(range.index);
                    return range.high
                            .map(high -> polyhedron.and(high.minus(index)))
                            .orElse(polyhedron)
                            .and(index.minus(range.low));
                })
                .orElse(polyhedron);
    }

    public Piece in(int other, Polyhedron part) {
        return new Piece(other, part, value, span);
    }
}
