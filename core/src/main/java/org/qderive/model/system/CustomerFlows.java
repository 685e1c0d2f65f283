package org.qderive.model.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;

/** Who arrives, waits and leaves under some rules that count customers. Each is an expression in the variables. */
public record CustomerFlows(TransitionSystem rules) {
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
        TransitionSystem.Counting counting = rules.counting();
        return counting.serving()
                .or(counting::servers)
                .map(most -> excess(customers(), most))
                .orElse(ZERO);
    }

    /** The customers that a rule brings. */
    public Expr arriving(Rule rule) {
        return rule.arrives().orElse(excess(customers().substitute(rule.set()), customers()));
    }

    /** The rate at which customers are admitted, or else turned away. */
    public Expr arrivals(boolean admitted) {
        return rules.flow(admitted, admitted ? this::arriving : this::turnedAway);
    }

    /** The rate at which customers who find no room under one rule are passed on to another. */
    public Expr overflow() {
        return rules.flow(false, rule -> ifPassedOn(rule, arriving(rule), ZERO));
    }

    private Expr turnedAway(Rule rule) {
        return ifPassedOn(rule, ZERO, arriving(rule));
    }

    /** The other rule admits the customers or loses them. Of two that would pass them to each other, the later one loses them. */
    private Expr ifPassedOn(Rule rule, Expr then, Expr otherwise) {
        List<Rule> all = rules.rules();
        List<Expr> taken = new ArrayList<>();
        for (Rule other : all) {
            if (overflowsTo(rule, other)) {
                Expr applies = overflowsTo(other, rule) && all.indexOf(other) < all.indexOf(rule)
                        ? rules.applies(other, true)
                        : Expr.of(Operator.OR, rules.applies(other, true), rules.applies(other, false));
                taken.add(Expr.of(Operator.AND, applies, Expr.of(Operator.GREATER, arriving(other), ZERO)));
            }
        }
        return taken.isEmpty() ? otherwise : Expr.of(Operator.IF, Expr.joined(Operator.OR, taken), then, otherwise);
    }

    /** As an orbit takes those who find the server busy: the other rule has the same rate, and a guard on what the first one sets. */
    private static boolean overflowsTo(Rule rule, Rule other) {
        return other.rate().equals(rule.rate())
                && other.family().isEmpty()
                && !other.set().equals(rule.set())
                && other.when()
                        .filter(guard -> !Collections.disjoint(
                                guard.freeNames(), rule.set().keySet()))
                        .isPresent();
    }

    /** The rate at which customers are admitted who must wait. */
    public Expr delayedArrivals() {
        if (rules.counting().discipline().filter(Discipline::startsAtOnce).isPresent()) {
            return ZERO;
        }
        return rules.flow(
                true,
                rule -> Expr.of(
                        Operator.MIN,
                        arriving(rule),
                        excess(waiting().substitute(rule.set()), waitingElsewhere(rule))));
    }

    /** Those who wait in places that a rule does not add to, such as an orbit or another station. An arrival may pass them. */
    private Expr waitingElsewhere(Rule rule) {
        TransitionSystem.Counting counting = rules.counting();
        List<Expr> places = customers().is(Operator.ADD) ? customers().operands() : List.of();
        if (counting.serving().isEmpty()
                || counting.discipline().isPresent()
                || places.isEmpty()
                || !places.stream().allMatch(Expr.Variable.class::isInstance)) {
            return ZERO;
        }
        Map<String, Expr> emptied = new HashMap<>(rule.set());
        emptied.replaceAll((variable, value) -> places.contains(Expr.name(variable)) ? ZERO : value);
        return waiting().substitute(emptied);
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
