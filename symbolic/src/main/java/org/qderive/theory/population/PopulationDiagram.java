package org.qderive.theory.population;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.rules.Rule;
import org.qderive.formula.Formula;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;

/** The transitions of a population. */
final class PopulationDiagram {
    private PopulationDiagram() {}

    /** One general state, and around it those that it can jump to. */
    static Diagram of(PopulationModel<Formula> model, Sketch sketch) {
        Function<Map<String, Rule.Part>, Box> state = changes -> Sketch.tuple(Vectors.map(
                model.types(),
                type -> sketch.set(Optional.ofNullable(changes.get(type))
                        .map(Rule.Part::expression)
                        .orElse(Expr.name(type)))));
        Map<Box, List<Expr>> rates = new LinkedHashMap<>();
        model.transitions()
                .forEach(rule -> rates.computeIfAbsent(state.apply(rule.set()), target -> new ArrayList<>())
                        .add(rule.rate().expression()));
        int centre = sketch.state(new Point(0, 0), state.apply(Map.of()));
        List<Box> targets = List.copyOf(rates.keySet());
        for (int k = 0; k < targets.size(); k++) {
            Point place = Point.around(Math.max(1, targets.size() / 6.0), 0.5 + (double) k / targets.size());
            sketch.arrow(
                    centre,
                    sketch.state(place, targets.get(k)),
                    sketch.set(Expr.sum(requireNonNull(rates.get(targets.get(k))))));
        }
        return sketch.finish("A general state, and the rates of the transitions out of it.");
    }
}
