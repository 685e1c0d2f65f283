package org.qderive.theory.lattice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Ascent;
import org.qderive.family.lattice.Descent;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.Inequalities;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.MultivariatePolynomial;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Sign;

/**
 * Decides stability by a function V = Σ weight·coordinate + an offset for each phase, for rates that are polynomials.
 *
 * <p>Suppose that the weights are positive, and that outside a finite set V is expected to fall by a fixed share of the total rate. Then
 * so does e^(sV) for a small s, as the jumps upwards are bounded or have geometric tails. So there is a steady state, and every moment
 * of it is finite (Foster 1953; Hajek 1982).
 *
 * <p>Suppose instead that V is not expected to fall outside a finite set, that it falls only by bounded jumps at bounded rates, and that
 * it can be made large from any state. Then there is no steady state (Kaplan 1979).
 *
 * <p>Either is a system of linear inequalities in the weights and offsets, one for each monomial on each cone that has no bound.
 */
final class DriftCriterion {
    private final Symbols symbols;
    private final FormulaField field;
    private final Lattice lattice;
    private final List<String> coordinates;
    private final List<OpenCone> cones = new ArrayList<>();

    /**
     * A step on one cone.
     *
     * @param rate in the parameters of the cone; for a family, 1
     * @param change the mean change in V for each unit of that, as its coefficient of each unknown. For a reset it is an upper bound
     * @param lowered for a reset, the parameters with which the fall in each coordinate grows
     */
    private record Move(MultivariatePolynomial<Formula> rate, List<Formula> change, Map<String, Set<String>> lowered) {}

    /**
     * A cone with infinitely many states, whatever the sizes are.
     *
     * @param open its parameters that do not change the sizes
     */
    private record OpenCone(Set<String> open, List<Move> moves) {
        /** The monomials of the rates, and 1. */
        Set<List<String>> monomials() {
            Set<List<String>> all = new LinkedHashSet<>(List.of(List.<String>of()));
            moves.forEach(move -> all.addAll(move.rate.terms().keySet()));
            return all;
        }

        List<String> growingPart(List<String> monomial) {
            return monomial.stream().filter(open::contains).toList();
        }
    }

    /** @throws UndecidedException if a rate is no polynomial, or a jump upwards has no bound */
    DriftCriterion(Symbols symbols) {
        this.symbols = symbols;
        field = symbols.field();
        lattice = symbols.lattice();
        coordinates = lattice.coordinates();
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            for (Polyhedron region : lattice.regions(phase, List.of())) {
                if (lattice.isEndless(region, lattice.height())) {
                    List<Step> steps = lattice.in(phase, region);
                    region.cones().forEach(cone -> add(cone, steps));
                }
            }
        }
    }

    /**
     * Values that are all positive exactly where there is a unique steady state, which then has all its moments. If there is none
     * anywhere, the one value is 0.
     */
    Optional<List<Formula>> exact() {
        Optional<List<Formula>> sufficient = Inequalities.solvable(field, falling());
        if (sufficient.isEmpty()) {
            return Optional.of(List.of(field.zero())).filter(any -> isUnstable());
        }
        return sufficient.filter(this::areNeeded).filter(any -> Descent.hasOneClass(lattice));
    }

    /** Whether there is shown to be no steady state wherever one of some values is not positive. */
    boolean areNeeded(List<Formula> margins) {
        return margins.stream().allMatch(margin -> field.region().where(margin, Sign.NON_POSITIVE, this::isUnstable));
    }

    private boolean isUnstable() {
        List<List<String>> sums = Vectors.concat(Vectors.map(coordinates, List::of), List.of(coordinates));
        return sums.stream()
                .distinct()
                .filter(names -> Ascent.raisesForEver(lattice, names))
                .anyMatch(names -> Inequalities.solvable(field, rising(names))
                        .filter(List::isEmpty)
                        .isPresent());
    }

    private void add(Cone cone, List<Step> steps) {
        Set<String> open = new TreeSet<>(cone.parameters());
        lattice.sizes()
                .names()
                .forEach(size ->
                        open.removeAll(Affine.of(size).substitute(cone.point()).names()));
        if (!open.isEmpty()) {
            List<Step> moving = steps.stream()
                    .filter(step -> step.to() != step.from()
                            || coordinates.stream()
                                    .anyMatch(name -> !step.shift(name).equals(Affine.of(0))))
                    .toList();
            cones.add(new OpenCone(open, Vectors.map(moving, step -> move(step, cone))));
        }
    }

    private Move move(Step step, Cone cone) {
        if (step.rate().span().isPresent()) {
            return family(step, step.rate().span().get());
        }
        Shape<Formula> shape = Shape.of(step.rate(), coordinates, symbols.names());
        if (!shape.isPolynomial()) {
            throw new UndecidedException("a rate is no polynomial");
        }
        Map<String, Set<String>> lowered = new HashMap<>();
        List<Formula> shifts = Vectors.map(coordinates, name -> {
            Affine shift = step.shift(name);
            if (Collections.disjoint(shift.names(), coordinates)) {
                return symbols.of(shift);
            }
            Affine fall = shift.substitute(cone.point());
            if (fall.slopes().values().stream().anyMatch(slope -> slope > 0)) {
                throw new UndecidedException("a jump upwards has no bound");
            }
            lowered.put(name, fall.names());
            return field.of(fall.constant());
        });
        lowered.values().removeIf(Set::isEmpty);
        return new Move(shape.above().substitute(cone.point()), change(step, shifts, field.one()), lowered);
    }

    /** A family that is the same in every state acts as one step. The lattice has checked that its rates fall geometrically. */
    private Move family(Step step, Piece.Span span) {
        Stream<String> names = Stream.of(
                        step.rate().value().freeNames().stream(),
                        span.low().names().stream(),
                        span.high().stream().flatMap(high -> high.names().stream()),
                        coordinates.stream().flatMap(name -> step.shift(name).names().stream()))
                .flatMap(Function.identity());
        if (names.anyMatch(coordinates::contains)) {
            throw new UndecidedException("a family of rules changes with the state");
        }
        UnaryOperator<Formula> total =
                weight -> symbols.sum(field.multiply(symbols.of(step.rate()), weight), span, ratio -> {});
        List<Formula> shifts = Vectors.map(coordinates, name -> total.apply(symbols.of(step.shift(name))));
        return new Move(
                MultivariatePolynomial.constant(field, field.one()),
                change(step, shifts, total.apply(field.one())),
                Map.of());
    }

    /** The weights come first among the unknowns, and then the offsets. That of the first phase is 0. */
    private List<Formula> change(Step step, List<Formula> shifts, Formula times) {
        return Vectors.concat(shifts, Vectors.of(lattice.phases().size() - 1, other -> {
            int entered = (step.to() == other + 1 ? 1 : 0) - (step.from() == other + 1 ? 1 : 0);
            return field.multiply(field.of(entered), times);
        }));
    }

    private List<Formula> weight(String coordinate) {
        return Vectors.unit(field, coordinates.size() + lattice.phases().size() - 1, coordinates.indexOf(coordinate));
    }

    /** The coefficient of a monomial in the drift of V. */
    private List<Formula> drift(OpenCone cone, List<String> monomial) {
        List<Formula> sum = Vectors.scale(field, weight(coordinates.get(0)), field.zero());
        for (Move move : cone.moves) {
            sum = Vectors.add(field, sum, Vectors.scale(field, move.change, move.rate.coefficient(monomial)));
        }
        return sum;
    }

    private List<Formula> negated(List<Formula> coefficients) {
        return Vectors.scale(field, coefficients, field.of(-1));
    }

    /** The inequalities for a V that falls. Only the monomials that no higher ones outgrow, in whichever direction, have a say. */
    private List<Inequalities.Row> falling() {
        List<Inequalities.Row> rows = new ArrayList<>();
        coordinates.forEach(name -> rows.add(new Inequalities.Row(weight(name), true)));
        for (OpenCone cone : cones) {
            Set<List<String>> growing =
                    cone.monomials().stream().map(cone::growingPart).collect(Collectors.toSet());
            Set<String> directions = new HashSet<>(cone.open);
            // Among bounded rates a reset outweighs all else, once it falls far enough.
            if (growing.size() == 1) {
                cone.moves.forEach(move -> move.lowered.values().forEach(directions::removeAll));
            }
            for (List<String> monomial : cone.monomials()) {
                List<String> part = cone.growingPart(monomial);
                if (directions.stream()
                        .allMatch(name -> growing.stream().anyMatch(other -> outgrows(other, part, name)))) {
                    continue;
                }
                if (!part.equals(monomial)) {
                    throw new UndecidedException("the drift changes with a variable that a size bounds");
                }
                rows.add(new Inequalities.Row(negated(drift(cone, monomial)), true));
            }
        }
        return rows;
    }

    /** Whether one monomial is another times a power of a name. */
    private static boolean outgrows(List<String> higher, List<String> lower, String name) {
        UnaryOperator<List<String>> others = monomial ->
                monomial.stream().filter(factor -> !factor.equals(name)).toList();
        return higher.size() > lower.size() && others.apply(higher).equals(others.apply(lower));
    }

    /** The inequalities for a V that does not fall, and that gives weight to some coordinates. */
    private List<Inequalities.Row> rising(List<String> weighted) {
        List<Inequalities.Row> rows = new ArrayList<>();
        coordinates.forEach(name -> rows.add(new Inequalities.Row(weight(name), weighted.contains(name))));
        for (OpenCone cone : cones) {
            for (Move move : cone.moves) {
                move.lowered.keySet().forEach(name -> rows.add(new Inequalities.Row(negated(weight(name)), false)));
                if (move.rate.terms().keySet().stream()
                        .anyMatch(monomial -> !cone.growingPart(monomial).isEmpty())) {
                    rows.add(new Inequalities.Row(move.change, false));
                }
            }
            cone.monomials().forEach(monomial -> rows.add(new Inequalities.Row(drift(cone, monomial), false)));
        }
        return rows;
    }
}
