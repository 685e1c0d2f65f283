package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.family.chain.ChainModel;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.Rulebook;

/** Compiles rules whose variables are all bounded to a finite chain on the states that they reach. */
public final class ChainCompiler {
    private ChainCompiler() {}

    public static <T> ChainModel<T> model(Rules<T> rules) {
        Search<T> search = new Search<>(rules);
        rules.starts().forEach(search::add);
        search.exploreBelow(Long.MAX_VALUE);
        List<Point> states = search.explored().keySet().stream()
                .sorted(Comparator.comparing(Point::phase, Rulebook.ORDER))
                .toList();
        Map<Point, Integer> positions = new HashMap<>();
        states.forEach(state -> positions.put(state, positions.size()));
        Rates<T> rates = Rates.of(
                rules.domain(),
                states.size(),
                i -> requireNonNull(search.explored().get(states.get(i))).stream()
                        .map(move -> Map.entry(
                                requireNonNull(positions.get(states.get(i).after(move))), move.rate())));
        Rulebook rulebook = rules.finish(Vectors.map(states, Point::phase));
        Set<Point> starts = Set.copyOf(rules.starts());
        T share = rules.domain().of(Rational.of(1, starts.size()));
        return new ChainModel<>(
                rulebook.labels("state"),
                rates,
                Optional.of(Vectors.map(
                        states,
                        state -> starts.contains(state) ? share : rules.domain().zero())),
                Optional.of(rulebook),
                rulebook.discrete());
    }
}
