package org.qderive.theory.chain;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.qderive.document.Diagram;
import org.qderive.document.Point;
import org.qderive.exposition.RuleCoverage;
import org.qderive.exposition.Sketch;
import org.qderive.family.chain.ChainModel;
import org.qderive.formula.Formula;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.model.system.TransitionSystem;

/** The states of a finite chain, on a line, a ring or a grid. */
final class ChainDiagram {
    private ChainDiagram() {}

    static Diagram of(ChainModel<Formula> model, Sketch sketch) {
        Rates<Formula> rates = model.rates();
        List<Point> places = model.writtenRules()
                .filter(rules -> rules.bounded().size() == 2)
                .map(ChainDiagram::grid)
                .orElseGet(() -> Sketch.lineOrRing(rates));
        for (int i = 0; i < rates.size(); i++) {
            sketch.state(places.get(i), Sketch.name(model.labels().get(i)));
        }
        IntStream.range(0, rates.size()).forEach(i -> rates.from(i).forEach((j, rate) -> sketch.arrow(i, j, rate)));
        if (model.isDiscrete()) {
            IntStream.range(0, rates.size())
                    .forEach(i -> sketch.arrow(
                            i, i, rates.field().subtract(rates.field().one(), rates.leaving(i))));
        }
        model.writtenRules()
                .ifPresent(rules -> new RuleCoverage(
                                sketch, rules, rules.values(), (from, to) -> model.isDiscrete() || !from.equals(to))
                        .noteOmissions());
        return sketch.finish("The states"
                + model.writtenRules()
                        .map(rules -> " (" + String.join(", ", rules.bounded()) + ")")
                        .orElse("")
                + (model.isDiscrete() ? " and the probabilities of the steps." : " and the rates between them."));
    }

    /** The first variable runs across, and the second down. */
    private static List<Point> grid(TransitionSystem rules) {
        List<List<Long>> ranges = Vectors.of(
                2,
                k -> rules.values().stream()
                        .map(values -> values.get(k))
                        .distinct()
                        .sorted()
                        .toList());
        return Vectors.map(
                rules.values(),
                values -> new Point(
                        Collections.binarySearch(ranges.get(0), values.get(0)),
                        Collections.binarySearch(ranges.get(1), values.get(1))));
    }
}
