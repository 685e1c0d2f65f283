package org.qderive.model.quantity;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;

/** Who arrives, waits and leaves under some rules that count customers. Each is an expression in the variables. */
public record CustomerFlows(Rulebook rules) {
    private static final Expr ZERO = Expr.of(0);

    public Expr customers() {
        return rules.customers().orElseThrow();
    }

    /** How far one number exceeds another, if it does. */
    private static Expr excess(Expr number, Expr other) {
        return Expr.of(Operator.MAX, Expr.of(Operator.ADD, number, other.negated()), ZERO);
    }

    /** The number of customers who are not in service. */
    public Expr waiting() {
        Rulebook.Counting counting = rules.counting();
        return counting.serving()
                .or(counting::servers)
                .map(most -> excess(customers(), most))
                .orElse(ZERO);
    }

    /** The customers that a rule brings. */
    public Expr arriving(Rulebook.Rule rule) {
        return rule.arrives().orElse(excess(customers().substitute(rule.set()), customers()));
    }

    /** The rate at which customers are admitted, or else turned away. */
    public Expr arrivals(boolean admitted) {
        return rules.flow(admitted, admitted ? this::arriving : this::turnedAway);
    }

    /**
     * The customers that are lost where a rule finds no room. None is if another rule takes them, as an orbit does those who find the
     * server busy: that has the same rate, and a guard on a variable that the first rule sets.
     */
    private Expr turnedAway(Rulebook.Rule rule) {
        List<Expr> overflows = rules.rules().stream()
                .filter(other -> other.rate().equals(rule.rate())
                        && other.family().isEmpty()
                        && !other.set().equals(rule.set()))
                .filter(other -> other.when()
                        .filter(guard -> !Collections.disjoint(
                                guard.freeNames(), rule.set().keySet()))
                        .isPresent())
                .map(other -> Expr.of(
                        Operator.AND, rules.applies(other, true), Expr.of(Operator.GREATER, arriving(other), ZERO)))
                .toList();
        return overflows.isEmpty()
                ? arriving(rule)
                : Expr.of(Operator.IF, Expr.joined(Operator.OR, overflows), ZERO, arriving(rule));
    }

    /** The rate at which customers are admitted who must wait. */
    public Expr delayedArrivals() {
        if (rules.counting().discipline().filter(Discipline::startsAtOnce).isPresent()) {
            return ZERO;
        }
        return rules.flow(true, rule -> {
            Expr after = waiting().substitute(rule.set());
            return Expr.of(Operator.MIN, arriving(rule), passesTheQueue(rule) ? excess(after, waiting()) : after);
        });
    }

    /** Whether a rule leaves alone the variables that count only those who wait, as an arrival at an idle server does an orbit. */
    private boolean passesTheQueue(Rulebook.Rule rule) {
        Set<String> queues = new HashSet<>(customers().freeNames());
        queues.retainAll(rules.variables());
        rules.counting().serving().ifPresent(serving -> queues.removeAll(serving.freeNames()));
        return rules.counting().serving().isPresent()
                && rules.counting().discipline().isEmpty()
                && !queues.isEmpty()
                && Collections.disjoint(queues, rule.set().keySet());
    }

    /** The rate at which busy periods begin. */
    public Expr beginnings() {
        Expr empty = Expr.of(Operator.EQUAL, customers(), ZERO);
        return rules.flow(true, rule -> {
            Expr filled = Expr.of(Operator.GREATER, customers().substitute(rule.set()), ZERO);
            return Expr.of(Operator.IF, Expr.of(Operator.AND, empty, filled), Expr.of(1), ZERO);
        });
    }
}
