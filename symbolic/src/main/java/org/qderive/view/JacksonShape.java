package org.qderive.view;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.network.NetworkModel;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.system.Labels;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * Finds the open Jackson network that some rules amount to. Each variable is then a node: it rises at a constant rate, and all that lowers it
 * goes at rates that are fixed shares of one function of that variable alone.
 */
final class JacksonShape {
    private final TransitionSystem system;
    private final FormulaField field;
    private final List<String> counts;
    private final Evaluator<Formula> state;

    /** A rule, as a job that goes from one node to another. The outside is −1. */
    private record Move(int from, int to, Expr rate) {}

    JacksonShape(TransitionSystem system, FormulaField field, Evaluator<Formula> names) {
        this.system = system;
        this.field = field;
        counts = system.variables();
        Evaluator<Formula> bound = names;
        for (String count : counts) {
            bound = bound.with(count, Formula.of(field.fresh(count, Sign.POSITIVE, true)));
        }
        state = bound;
    }

    /** @throws UndecidedException with the reason, if the rules make none */
    NetworkModel<Formula> network() {
        Expr zero = Expr.of(0);
        boolean open = system.ranges().stream()
                .allMatch(range -> range.highest().isEmpty()
                        && range.lowest().equals(zero)
                        && range.initial().equals(zero));
        if (!open || counts.size() < 2 || system.discrete()) {
            throw new UndecidedException(
                    "the state is not several queues that start empty and have no bound, in continuous time");
        }
        List<Move> moves = Vectors.map(system.rules(), this::move);
        List<Expr> services = Vectors.of(counts.size(), node -> total(moves, move -> move.from == node));
        Matrix<Formula> routing = Matrix.of(
                field,
                counts.size(),
                counts.size(),
                (from, to) -> share(total(moves, move -> move.from == from && move.to == to), services.get(from)));
        NetworkModel<Formula> network = new NetworkModel<>(
                Labels.of("node", counts),
                Vectors.of(
                        counts.size(),
                        node -> new NetworkModel.Station(
                                counts.get(node),
                                new BirthDeathModel.Rate(
                                        Text.of(ExprPrinter.print(services.get(node))), services.get(node)),
                                Optional.empty())),
                Vectors.of(counts.size(), node -> state.value(total(moves, move -> move.from < 0 && move.to == node))),
                Optional.of(routing),
                Optional.empty(),
                Optional.empty());
        if (!network.traps().isEmpty()) {
            throw new UndecidedException("some jobs can never leave");
        }
        return network;
    }

    private Move move(Rule rule) {
        List<Formula> shifts = Vectors.map(
                counts,
                count -> rule.family().isPresent()
                        ? field.zero()
                        : field.subtract(state.value(rule.target(count)), state.value(Expr.name(count))));
        int from = shifts.indexOf(field.of(-1));
        int to = shifts.indexOf(field.one());
        long changed = shifts.stream().filter(shift -> !field.isZero(shift)).count();
        Expr rate = rule.when()
                .map(guard -> Expr.of(Operator.IF, guard, rule.rate(), Expr.of(0)))
                .orElse(rule.rate());
        // The targets were tried where no node is empty, which tells nothing of a target with cases.
        boolean plain = rule.set().values().stream()
                .flatMap(Expr::nodes)
                .allMatch(node -> node.operands().isEmpty() || node.is(Operator.ADD) || node.is(Operator.NEGATE));
        if (!plain || changed == 0 || changed != (from < 0 ? 0 : 1) + (to < 0 ? 0 : 1)) {
            throw new UndecidedException("rule " + rule.number() + " does not move one job");
        }
        if (counts.stream().anyMatch(count -> rate.freeNames().contains(count) && counts.indexOf(count) != from)) {
            throw new UndecidedException(
                    "rule " + rule.number() + " depends on more than the queue that it takes a job from");
        }
        return new Move(from, to, rate);
    }

    private static Expr total(List<Move> moves, Predicate<Move> chosen) {
        return Expr.sum(moves.stream().filter(chosen).map(Move::rate).toList());
    }

    private Formula share(Expr part, Expr whole) {
        Formula service = state.value(whole);
        if (field.sign(service) != Sign.POSITIVE) {
            throw new UndecidedException("a queue is not shown to be served whenever it holds a job");
        }
        Formula share = field.divide(state.value(part), service);
        if (counts.stream()
                .anyMatch(count -> !Collections.disjoint(
                        share.symbols(), state.value(Expr.name(count)).symbols()))) {
            throw new UndecidedException("where a job goes depends on the length of its queue");
        }
        return share;
    }
}
