package org.qderive.family.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.MultivariatePolynomial;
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

    /** The value at a point of the polyhedron. */
    public <T> T at(List<String> coordinates, ToLongFunction<String> point, Evaluator<T> evaluator) {
        if (span.isEmpty()) {
            return evaluator
                    .with(coordinates, Vectors.map(coordinates, point::applyAsLong))
                    .value(value);
        }
        Domain<T> domain = evaluator.domain();
        Shape<T> shape = Shape.of(this, coordinates, evaluator);
        LongFunction<T> from = first -> shape.sumFrom(
                domain,
                span.get().index,
                first,
                MultivariatePolynomial.constant(domain, domain.one()),
                name -> domain.of(point.applyAsLong(name)));
        return domain.subtract(
                from.apply(span.get().low.at(point)),
                span.get().high.map(high -> from.apply(high.at(point) + 1)).orElse(domain.zero()));
    }

    public Piece in(int other, Polyhedron part) {
        return new Piece(other, part, value, span);
    }
}
