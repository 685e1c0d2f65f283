package org.qderive.family.lattice;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;

/**
 * Proofs that no closed set of states avoids some goal. Such a set would have a least state, in the order of a dictionary; so it is
 * enough that a few steps lead from every state to the goal or to a lesser state.
 */
public final class Descent {
    private static final int DEPTH_LIMIT = 6;
    private static final int VISIT_LIMIT = 4000;

    private final Lattice lattice;
    private final IntFunction<List<Polyhedron>> goal;
    private final List<String> order;
    private int visits;

    private Descent(Lattice lattice, IntFunction<List<Polyhedron>> goal, List<String> order) {
        this.lattice = lattice;
        this.goal = goal;
        this.order = order;
    }

    /** Whether every state is shown to lead into one of the polyhedra that are given for each phase. */
    public static boolean leadsTo(Lattice lattice, IntFunction<List<Polyhedron>> goal) {
        List<String> names = lattice.coordinates();
        Stream<List<String>> orders = IntStream.range(0, Math.max(1, names.size()))
                .mapToObj(first -> Vectors.concat(names.subList(first, names.size()), names.subList(0, first)))
                .flatMap(turned ->
                        Stream.of(turned, Vectors.of(turned.size(), k -> turned.get(turned.size() - 1 - k))));
        return orders.distinct().anyMatch(order -> new Descent(lattice, goal, order).holds());
    }

    /** Whether the walk is shown to have at most one closed class, because every state leads to the first one or to a low corner. */
    public static boolean hasOneClass(Lattice lattice) {
        Stream<Map.Entry<Integer, Map<String, Affine>>> corners = IntStream.range(
                        0, lattice.phases().size())
                .boxed()
                .flatMap(phase -> lattice.phases()
                        .get(phase)
                        .cones()
                        .limit(1)
                        .map(cone -> Map.entry(
                                phase,
                                lattice.coordinates().stream()
                                        .collect(Collectors.toMap(name -> name, name -> Affine.of(cone.apex(name)))))));
        return Stream.concat(Stream.of(Map.entry(lattice.start(), lattice.origin())), corners)
                .distinct()
                .limit(3)
                .anyMatch(home -> {
                    Polyhedron point = lattice.coordinates().stream()
                            .reduce(
                                    Polyhedron.ALL,
                                    (polyhedron, name) -> polyhedron.andZero(Affine.of(name)
                                            .minus(requireNonNull(
                                                    home.getValue().get(name)))),
                                    Polyhedron::and);
                    return leadsTo(lattice, phase -> phase == home.getKey() ? List.of(point) : List.of());
                });
    }

    private boolean holds() {
        Map<String, Affine> unmoved =
                lattice.coordinates().stream().collect(Collectors.toMap(name -> name, Affine::of));
        return IntStream.range(0, lattice.phases().size())
                .allMatch(phase -> lattice.regions(phase, List.of()).stream()
                        .allMatch(region -> IntStream.rangeClosed(
                                        0, DEPTH_LIMIT + lattice.phases().size())
                                .anyMatch(depth -> succeeds(region, phase, unmoved, depth))));
    }

    /** Whether so many steps suffice for each start in a polyhedron, which has come to a phase and a place so far. */
    private boolean succeeds(Polyhedron starts, int phase, Map<String, Affine> place, int depth) {
        List<Polyhedron> open = List.of(starts);
        Polyhedron tied = Polyhedron.ALL;
        for (String name : order) {
            Affine fall = Affine.of(name).minus(requireNonNull(place.get(name)));
            open = without(open, tied.and(fall.plus(-1)));
            tied = tied.andZero(fall);
        }
        for (Polyhedron polyhedron : goal.apply(phase)) {
            open = without(open, polyhedron.substitute(place));
        }
        for (Step step : depth == 0 ? List.<Step>of() : lattice.from(phase)) {
            Step first = step.rate().span().map(span -> firstOf(step, span)).orElse(step);
            Polyhedron guard = first.polyhedron().substitute(place);
            open = open.stream()
                    .flatMap(part -> ++visits < VISIT_LIMIT
                                    && !part.and(guard).isEmpty()
                                    && after(first, part.and(guard), place, depth - 1)
                            ? part.minus(guard).stream()
                            : Stream.of(part))
                    .toList();
        }
        return open.isEmpty();
    }

    private static List<Polyhedron> without(List<Polyhedron> polyhedra, Polyhedron other) {
        return polyhedra.stream()
                .flatMap(polyhedron -> polyhedron.minus(other).stream())
                .toList();
    }

    private static Step firstOf(Step family, Piece.Span span) {
        Map<String, Affine> low = Map.of(span.index(), span.low());
        return new Step(
                family.rule(),
                new Piece(
                        family.from(),
                        family.rate().withIndex().substitute(low),
                        family.rate().value(),
                        Optional.empty()),
                family.to(),
                Affine.substitute(family.target(), low));
    }

    /** A step is taken once; or, if it is a fixed shift that must leave its polyhedron in the end, until it does. */
    private boolean after(Step step, Polyhedron starts, Map<String, Affine> place, int depth) {
        if (succeeds(starts, step.to(), Affine.substitute(step.target(), place), depth)) {
            return true;
        }
        String count = "#" + depth;
        Map<String, Affine> last = new HashMap<>(place);
        last.replaceAll((name, value) -> value.plus(step.shift(name).constant(), Affine.of(count)));
        Map<String, Affine> next = Affine.substitute(step.target(), last);
        return step.to() == step.from()
                && order.stream().allMatch(name -> step.shift(name).isConstant())
                && step.polyhedron().bounds().stream()
                        .anyMatch(bound -> bound.substitute(step.target()).constant() < bound.constant())
                && starts
                        .and(Affine.of(count))
                        .and(step.polyhedron().substitute(last))
                        .minus(step.polyhedron().substitute(next))
                        .stream()
                        .allMatch(ended -> succeeds(ended, step.to(), next, depth));
    }
}
