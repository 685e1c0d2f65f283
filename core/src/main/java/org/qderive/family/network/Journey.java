package org.qderive.family.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.LineTimes;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.times.FinitePassage;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * A job's time in an open network. If no job can overtake another on its way, not even by its effects, its times at the nodes are
 * independent (Reich 1957; Walrand and Varaiya 1980). Each is that of the node by itself.
 */
public record Journey<T>(Network<T> network, Evaluator<T> names, TransientSolver<T> transients) implements Times<T> {
    @Override
    public TimeDistribution<T> sojourn() {
        if (!(network instanceof OpenNetwork<T> open)) {
            throw new UndecidedException("in a closed network only the mean time of a cycle is found");
        }
        Domain<T> domain = transients.domain();
        Matrix<T> routing = open.model().routing().orElseThrow();
        List<Integer> used = IntStream.range(0, open.nodes().size())
                .filter(node -> !domain.isZero(open.flows().get(node)))
                .boxed()
                .toList();
        IntFunction<List<Integer>> next = node -> used.stream()
                .filter(other -> !domain.isZero(routing.get(node, other)))
                .toList();
        for (int node : used) {
            Set<Integer> seen = new HashSet<>(Set.of(node));
            for (Deque<Integer> later = new ArrayDeque<>(next.apply(node));
                    !later.isEmpty();
                    later.addAll(next.apply(later.removeFirst()))) {
                if (!seen.add(later.getFirst())) {
                    throw overtaking(
                            "two ways lead to node " + open.model().labels().get(later.getFirst()));
                }
            }
            boolean inner = !next.apply(node).isEmpty()
                    && used.stream().anyMatch(other -> next.apply(other).contains(node));
            if (inner && !open.model().stations().get(node).servers().equals(Optional.of(Expr.of(1)))) {
                throw overtaking("node " + open.model().labels().get(node)
                        + " has several servers, and is neither first nor last");
            }
        }
        Map<Integer, Walker<T>> stays = used.stream()
                .collect(Collectors.toMap(
                        node -> node, node -> LineTimes.stages(open.nodes().get(node), transients)));
        Function<List<T>, Map<List<Long>, T>> entering = chances -> {
            Map<List<Long>, T> states =
                    new LinkedHashMap<>(Map.of(Walker.END, domain.subtract(domain.one(), domain.sum(chances))));
            used.forEach(node -> requireNonNull(stays.get(node))
                    .start()
                    .forEach((stage, chance) -> states.put(
                            Vectors.concat(List.of((long) node), stage), domain.multiply(chances.get(node), chance))));
            states.values().removeIf(domain::isZero);
            return states;
        };
        return FinitePassage.distributionOf(
                Walker.plain(
                        names,
                        entering.apply(Vectors.scale(
                                domain, open.model().arrivals(), domain.divide(domain.one(), open.rate()))),
                        state -> {
                            int node = state.get(0).intValue();
                            return requireNonNull(stays.get(node)).moves().apply(state.subList(1, 2)).stream()
                                    .flatMap(move -> (move.to().equals(Walker.END)
                                                    ? entering.apply(routing.row(node))
                                                    : Map.of(
                                                            Vectors.concat(state.subList(0, 1), move.to()),
                                                            domain.one()))
                                            .entrySet().stream()
                                                    .map(target -> new Walker.Move<>(
                                                            target.getKey(),
                                                            domain.multiply(move.rate(), target.getValue()),
                                                            0)))
                                    .toList();
                        }),
                transients);
    }

    private static UndecidedException overtaking(String reason) {
        return new UndecidedException(
                "a job's times at the nodes depend on each other, since " + reason + ". Only their mean is found");
    }
}
