package org.qderive.family.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.system.TransitionSystem;

/**
 * A walk with finitely many kinds of step.
 *
 * @param coordinates the variables with no bound that is a number; none is ever negative
 * @param sizes what is known of the bounds, thresholds and jumps that are symbols
 * @param phases for each, a polyhedron that holds every state of it that can be reached
 * @param start the first phase
 * @param origin the first values of the coordinates
 * @param definitions the model's parameters
 */
public record Lattice(
        TransitionSystem rules,
        List<String> coordinates,
        Polyhedron sizes,
        List<Polyhedron> phases,
        List<Step> steps,
        int start,
        Map<String, Affine> origin,
        Function<String, Optional<Expr>> definitions) {
    /** The most terms of a sum that are written out, one piece for each. */
    static final int WRITTEN_OUT = 200;

    public List<Step> from(int phase) {
        return steps.stream().filter(step -> step.from() == phase).toList();
    }

    /** The sum of the coordinates. */
    public Affine height() {
        return coordinates.stream().map(Affine::of).reduce(Affine.of(0), (a, b) -> a.plus(1, b));
    }

    /** Whether a coordinate has no bound, even for given sizes. */
    public boolean isEndless(String coordinate) {
        return phases.stream().anyMatch(polyhedron -> isEndless(polyhedron, Affine.of(coordinate)));
    }

    /** Whether a form grows without bound in a polyhedron, while the sizes stay as they are. */
    public boolean isEndless(Polyhedron polyhedron, Affine form) {
        return polyhedron
                .cones()
                .anyMatch(cone -> form.substitute(cone.point()).slopes().entrySet().stream()
                        .anyMatch(slope -> slope.getValue() > 0
                                && sizes.names().stream()
                                        .allMatch(size -> Affine.of(size)
                                                        .substitute(cone.point())
                                                        .slope(slope.getKey())
                                                == 0)));
    }

    /** Whether some coordinate can change by more than any fixed amount. */
    public boolean hasLongJumps() {
        return steps.stream()
                .anyMatch(step -> coordinates.stream()
                        .map(step::shift)
                        .anyMatch(shift -> isEndless(step.rate().withIndex(), shift)
                                || isEndless(step.rate().withIndex(), shift.negate())));
    }

    /** The polyhedra of a phase in each of which the same steps apply, and which lie inside or outside each of some others. */
    public List<Polyhedron> regions(int phase, List<Polyhedron> others) {
        return phases.get(phase)
                .cutBy(Stream.concat(from(phase).stream().map(Step::polyhedron), others.stream())
                        .distinct()
                        .toList());
    }

    /** The steps that apply in such a region. */
    public List<Step> in(int phase, Polyhedron region) {
        return from(phase).stream()
                .filter(step -> !region.and(step.polyhedron()).isEmpty())
                .toList();
    }

    /** A function of the state as a sum of pieces. A sum over an index at its top becomes a span. */
    public <T> List<Piece> pieces(Expr function, Evaluator<T> evaluator) {
        Splitter<T> splitter = new Splitter<>(evaluator, definitions, coordinates);
        return IntStream.range(0, phases.size())
                .boxed()
                .flatMap(phase -> (function.is(Operator.ADD) ? function.operands() : List.of(function))
                        .stream()
                                .flatMap(term -> splitter.pieces(
                                        phase,
                                        phases.get(phase),
                                        rules.in(rules.values().get(phase), term))))
                .toList();
    }
}
