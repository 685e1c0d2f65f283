package org.qderive.model.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.quantity.TransitionSystem;

/** Follows rules as they are written. */
public record RuleMoves<T>(TransitionSystem rules, Evaluator<T> names) {
    public Walker<T> walker() {
        return new Walker<>(
                names,
                rules.variables(),
                Map.of(
                        Vectors.map(rules.ranges(), range -> Walker.whole(names, range.initial())),
                        names.domain().one()),
                this::from,
                rules.discrete(),
                Optional.of(rules)
                        .filter(any -> rules.bounded().size() < rules.ranges().size()
                                && rules.counting().capacity().isEmpty()));
    }

    /** The number of customers in a state. */
    public long customers(List<Long> state) {
        return Walker.whole(
                names.with(rules.variables(), state), rules.customers().orElse(Expr.of(0)));
    }

    /** How many customers can be in service in a state. */
    public long serving(List<Long> state) {
        return rules.counting()
                .serving()
                .or(rules.counting()::servers)
                .map(most -> Walker.whole(names.with(rules.variables(), state), most))
                .orElse((long) Integer.MAX_VALUE);
    }

    private List<Walker.Move<T>> from(List<Long> state) {
        Evaluator<T> here = names.with(rules.variables(), state);
        long before = customers(state);
        List<Walker.Move<T>> moves = new ArrayList<>();
        for (TransitionSystem.Rule rule : rules.rules()) {
            Expr applies = rules.applies(rule, true);
            for (Evaluator<T> member : members(rule, here)) {
                if (Walker.whole(member, applies) != 0) {
                    List<Long> to = Vectors.of(
                            state.size(),
                            k -> Optional.ofNullable(
                                            rule.set().get(rules.variables().get(k)))
                                    .map(value -> Walker.whole(member, value))
                                    .orElse(state.get(k)));
                    moves.add(new Walker.Move<>(
                            to,
                            member.value(rule.rate()),
                            rule.arrives()
                                    .map(count -> Walker.whole(member, count))
                                    .orElseGet(() -> Math.max(0, customers(to) - before))));
                }
            }
        }
        return moves.stream()
                .filter(move -> !names.domain().isZero(move.rate()))
                .toList();
    }

    private List<Evaluator<T>> members(TransitionSystem.Rule rule, Evaluator<T> here) {
        return rule.family()
                .map(family -> {
                    if (family.to().is(Operator.INFINITY)) {
                        throw new UndecidedException(
                                "this quantity follows the chain move by move, so each range under 'for' needs an end");
                    }
                    return LongStream.rangeClosed(Walker.whole(here, family.from()), Walker.whole(here, family.to()))
                            .mapToObj(k ->
                                    here.with(family.index(), names.domain().of(k)))
                            .toList();
                })
                .orElse(List.of(here));
    }
}
