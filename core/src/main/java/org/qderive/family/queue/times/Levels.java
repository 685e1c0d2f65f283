package org.qderive.family.queue.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueKeys;
import org.qderive.family.queue.QueueModel;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.RuleMoves;
import org.qderive.model.times.Walker;

/** The levels of a queue, as the states of a chain. */
final class Levels<T> {
    private final QueueModel<T> model;
    private final Evaluator<T> names;
    private final TransitionSystem rules;

    Levels(QueueModel<T> model, Evaluator<T> names) {
        this.model = model;
        this.names = names;
        rules = model.writtenRules()
                .orElseGet(() -> TransitionSystem.ofLevel(
                        QueueModel.CUSTOMERS, List.of(), model.labels().size()));
    }

    TransitionSystem rules() {
        return rules;
    }

    /** The place of the level in a state. */
    int place() {
        return rules.variables().indexOf(rules.level().orElseThrow());
    }

    long customers(List<Long> state) {
        return model.writtenRules()
                .map(own -> new RuleMoves<>(own, names).customers(state))
                .orElse(state.get(0));
    }

    /** The states of a level, in its own order. */
    List<List<Long>> states(Generator<T> generator, int level) {
        long first = generator.first(BigInteger.valueOf(level)).longValueExact();
        return Vectors.map(
                generator.states(BigInteger.valueOf(level)),
                state -> model.writtenRules()
                        .map(own -> own.<Long>inDeclaredOrder(
                                name -> first + state.offset(), own.values().get(state.phase())))
                        .orElse(List.of(first + state.offset(), (long) state.phase())));
    }

    /** Without rules the queue starts empty, in its first phase. */
    Walker<T> walker() {
        return model.writtenRules()
                .map(own -> new RuleMoves<>(own, names).walker())
                .orElseGet(() -> {
                    Generator<T> generator = model.generator();
                    Domain<T> domain = names.domain();
                    Optional<TransitionSystem> climb = Optional.of(model.origin())
                            .filter(origin -> !generator.isFinite() && (generator.settles() || model.isModulated()))
                            .map(origin -> origin instanceof QueueModel.Modulated modulated
                                    ? Expr.sum(modulated.arrival())
                                    : Expr.name("#rising"))
                            .map(rate -> TransitionSystem.climbing(
                                    QueueModel.CUSTOMERS,
                                    rate.substitute(Map.of(QueueKeys.LEVEL, Expr.name(QueueModel.CUSTOMERS))),
                                    1));
                    return new Walker<>(
                            model.isModulated()
                                    ? names
                                    : names.with(
                                            "#rising",
                                            domain.sum(generator.blocks().stream()
                                                    .flatMap(blocks -> blocks.up().rowSums().stream())
                                                    .toList())),
                            rules.variables(),
                            Map.of(states(generator, 0).get(0), domain.one()),
                            this::moves,
                            false,
                            climb);
                });
    }

    private List<Walker.Move<T>> moves(List<Long> state) {
        Generator<T> generator = model.generator();
        int level = generator.levelOf(BigInteger.valueOf(state.get(0))).intValueExact();
        Blocks<T> blocks = generator.level(BigInteger.valueOf(level)).blocks();
        int own = states(generator, level).indexOf(state);
        List<Walker.Move<T>> moves = new ArrayList<>();
        List<Matrix<T>> byStep = List.of(blocks.down(), blocks.local(), blocks.up());
        for (int step = -1; step <= 1; step++) {
            List<T> rates = byStep.get(step + 1).row(own);
            for (int j = 0; j < rates.size(); j++) {
                if (!names.domain().isZero(rates.get(j))) {
                    moves.add(
                            new Walker.Move<>(states(generator, level + step).get(j), rates.get(j), Math.max(0, step)));
                }
            }
        }
        return moves;
    }
}
