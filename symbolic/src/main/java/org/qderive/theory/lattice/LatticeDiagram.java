package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.document.Typesetter;
import org.qderive.exposition.Sketch;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.Step;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Cone;
import org.qderive.math.lattice.Zone;
import org.qderive.model.quantity.Rulebook;

/** A walk on a lattice: its lowest states if they lie in a plane, and otherwise one general state with its transitions. */
record LatticeDiagram(Symbols symbols, Sketch sketch) {
    private static final int COLUMNS = 4;
    private static final int SIDE = 2;

    /** How many members of a family are drawn. */
    private static final int MEMBERS = 2;

    Diagram draw() {
        Lattice lattice = symbols.lattice();
        int dimension = lattice.coordinates().size();
        if (dimension != 1 && (dimension != 2 || lattice.phases().size() > 1)) {
            return general(lattice.rules());
        }
        Map<String, Affine> sizes = new SizeRanges(lattice).example();
        for (int phase = 0; phase < lattice.phases().size(); phase++) {
            Zone window = lattice.coordinates().stream()
                    .map(name -> Affine.of(name).negate().plus(last()))
                    .reduce(lattice.phases().get(phase).substitute(sizes), Zone::and, Zone::and);
            for (Cone state : window.cones().toList()) {
                arrowsFrom(phase, state.point(), sizes);
            }
        }
        return sketch.finish("The lowest states ("
                + String.join(", ", lattice.rules().variables()) + ") and the rates between them"
                + sizes.entrySet().stream()
                        .map(size -> size.getKey() + " = " + size.getValue().constant())
                        .reduce((a, b) -> a + ", " + b)
                        .map(", for "::concat)
                        .orElse("")
                + (lattice.steps().stream().anyMatch(step -> step.rate().span().isPresent())
                        ? ", with the first " + MEMBERS + " jumps of each family."
                        : "."));
    }

    private int last() {
        return symbols.lattice().coordinates().size() == 1 ? COLUMNS : SIDE;
    }

    private void arrowsFrom(int phase, Map<String, Affine> state, Map<String, Affine> sizes) {
        int from = node(phase, state);
        Map<String, Affine> known = new HashMap<>(sizes);
        known.putAll(state);
        Map<Integer, Formula> rates = new LinkedHashMap<>();
        for (Step step : symbols.lattice().from(phase)) {
            for (int member = 0; member < (step.rate().span().isPresent() ? MEMBERS : 1); member++) {
                Map<String, Affine> point = new HashMap<>(known);
                int offset = member;
                step.rate()
                        .span()
                        .ifPresent(span -> point.put(
                                span.index(), span.low().substitute(known).plus(offset)));
                Map<String, Affine> target = Affine.substitute(step.target(), point);
                // Of the jumps out of the picture, only those to the next state are drawn.
                if (!step.rate().withIndex().substitute(point).isEmpty()
                        && target.entrySet().stream()
                                .allMatch(end -> end.getValue().constant()
                                        <= Math.max(
                                                last(),
                                                requireNonNull(state.get(end.getKey()))
                                                                .constant()
                                                        + 1))) {
                    rates.merge(
                            node(step.to(), target), symbols.at(symbols.of(step.rate()), point), symbols.field()::add);
                }
            }
        }
        rates.remove(from);
        rates.forEach((to, rate) -> sketch.arrow(from, to, rate));
    }

    private int node(int phase, Map<String, Affine> state) {
        Lattice lattice = symbols.lattice();
        List<Long> values = Vectors.map(
                lattice.coordinates(), name -> requireNonNull(state.get(name)).constant());
        Point place = new Point(
                values.get(0).doubleValue(), values.size() > 1 ? values.get(1).doubleValue() : phase);
        return values.stream().anyMatch(value -> value > last())
                ? sketch.ellipsis(place)
                : sketch.state(
                        place,
                        Sketch.tuple(Vectors.map(
                                lattice.rules()
                                        .<Long>inDeclaredOrder(
                                                name -> values.get(
                                                        lattice.coordinates().indexOf(name)),
                                                lattice.rules().values().get(phase)),
                                value -> Typesetter.figure(value.toString()))));
    }

    private Diagram general(Rulebook rules) {
        return sketch.star(
                rules.variables(),
                rules.rules(),
                "A general state, and the rates of the transitions out of it, each where its rule applies.");
    }
}
