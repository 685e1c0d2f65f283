package org.qderive.exposition;

import java.util.ArrayList;
import java.util.List;
import org.qderive.document.Box;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Rule;

/** Rules on one line, as a diagram has them in its labels and notes. */
record RuleText(Sketch sketch) {
    /** Of more rules than this, only the rates are given. */
    private static final int DESCRIBED_RULES = 4;

    /** An expression with more nodes than this would not fit under a picture. */
    private static final int SHOWN_NODES = 15;

    /** Where a rule applies, as in " for k ≥ 1 if n = 0". It is empty for a rule that always does. */
    Box condition(Rule rule) {
        Box range = rule.family()
                .map(family -> Box.row(Box.text(" for "), range(family)))
                .orElse(Box.EMPTY);
        Box guard = rule.when()
                .filter(when -> !when.is(Operator.TRUE))
                .map(when -> Box.row(Box.text(" if "), sketch.set(when)))
                .orElse(Box.EMPTY);
        return Box.row(range, guard);
    }

    private Box range(Rule.Family family) {
        Box index = sketch.set(Expr.name(family.index()));
        Box first = sketch.set(family.from());
        return family.to().is(Operator.INFINITY)
                ? Box.related(index, "≥", first)
                : Box.related(Box.related(first, "≤", index), "≤", sketch.set(family.to()));
    }

    /** Some rules, each in as much detail as there is room for: whole, by its rate, or by its line in the model. */
    Box list(List<Rule> rules) {
        List<Box> names = new ArrayList<>();
        for (Rule rule : rules) {
            if (!isShort(rule.rate())) {
                names.add(Box.text("a rule at line " + rule.place().line()));
            } else if (rules.size() <= DESCRIBED_RULES && isShort(rule)) {
                names.add(whole(rule));
            } else {
                names.add(Box.row(
                        sketch.set(rule.rate()),
                        Box.text(" (line " + rule.place().line() + ")")));
            }
        }
        return Box.series(names.stream().distinct().toList());
    }

    /** As in "ν (n → n − 2 if n = 7)". */
    private Box whole(Rule rule) {
        List<Box> changes = Vectors.map(
                List.copyOf(rule.set().entrySet()),
                change -> Box.related(sketch.set(Expr.name(change.getKey())), "→", sketch.set(change.getValue())));
        Box effect = changes.isEmpty() ? Box.text("no change") : Box.series(changes);
        return Box.row(sketch.set(rule.rate()), Box.text(" ("), effect, condition(rule), Box.text(")"));
    }

    private static boolean isShort(Rule rule) {
        return rule.when().stream().allMatch(RuleText::isShort)
                && rule.set().values().stream().allMatch(RuleText::isShort);
    }

    private static boolean isShort(Expr expression) {
        return expression.nodes().count() <= SHOWN_NODES;
    }
}
