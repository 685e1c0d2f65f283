package org.qderive.model.system;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;

/**
 * One guarded transition. Where {@code when} holds, the variables in {@code set} take their new values, all at once, at this rate.
 *
 * @param arrives how many customers it brings, if the model says it
 */
public record Rule(
        Places places,
        Optional<Family> family,
        Expr rate,
        Optional<Expr> when,
        Map<String, Expr> set,
        Optional<Expr> arrives) {
    /** A transition for each whole value of an index between two bounds. The upper one may be {@code inf}. */
    public record Family(String index, Expr from, Expr to) {}

    /**
     * Where a rule was written, for messages.
     *
     * @param number its position among the rules, from 1
     * @param set the text of each new value
     */
    public record Places(int number, Text rate, Text when, Map<String, Text> set) {
        public Text of(String variable) {
            return set.getOrDefault(variable, rate);
        }
    }

    /** A rule that no file spells out, and that changes some variables by fixed amounts. */
    public static Rule shifting(int number, Expr rate, Optional<Expr> when, Map<String, Long> shifts) {
        Map<String, Expr> set = new TreeMap<>();
        shifts.forEach((name, shift) -> set.put(
                name,
                Expr.sum(List.of(Expr.name(name), shift < 0 ? Expr.of(-shift).negated() : Expr.of(shift)))));
        Text place = Text.of(ExprPrinter.print(rate));
        return new Rule(
                new Places(number, place, place, Map.of()), Optional.empty(), rate, when, set, Optional.empty());
    }

    public int number() {
        return places.number;
    }

    /** The text of the rate, which stands for the whole rule in a message. */
    public Text place() {
        return places.rate;
    }

    /** 1 or −1 if the rule adds a number to a variable or takes one from it, and otherwise 0. */
    public int step(String variable) {
        Expr value = target(variable);
        return value.is(Operator.ADD)
                        && value.operands().size() == 2
                        && value.operands().contains(Expr.name(variable))
                        && value.nodes().filter(Expr.name(variable)::equals).count() == 1
                ? (value.operands().stream().anyMatch(term -> term.is(Operator.NEGATE)) ? -1 : 1)
                : 0;
    }

    /** The value of a variable after the transition. */
    public Expr target(String variable) {
        return set.getOrDefault(variable, Expr.name(variable));
    }

    /** This rule with its rate, its guard and its new values rewritten. */
    public Rule map(UnaryOperator<Expr> change) {
        Map<String, Expr> values = new LinkedHashMap<>(set);
        values.replaceAll((variable, value) -> change.apply(value));
        return new Rule(places, family, change.apply(rate), when.map(change), values, arrives);
    }

    /** This rule with a further guard, which is tested first. */
    public Rule onlyWhere(Expr condition) {
        Expr guard = when.map(own -> Expr.of(Operator.AND, condition, own)).orElse(condition);
        return new Rule(places, family, rate, Optional.of(guard), set, arrives);
    }

    public Rule over(Optional<Family> members) {
        return new Rule(places, members, rate, when, set, arrives);
    }

    /** Of a family of rules, only the last member, and that only where it does not lower a variable. */
    public Rule lastAscent(String variable) {
        return family.map(all -> {
                    Stream<Expr> ascent = Stream.of(
                            Expr.of(Operator.LESS_OR_EQUAL, all.from, all.to),
                            Expr.of(Operator.LESS_OR_EQUAL, Expr.name(variable), target(variable)));
                    Expr guard = Expr.joined(
                            Operator.AND, Stream.concat(when.stream(), ascent).toList());
                    return new Rule(
                            places,
                            Optional.of(new Family(all.index, all.to, all.to)),
                            rate,
                            Optional.of(guard),
                            set,
                            arrives);
                })
                .orElse(this);
    }

    boolean setsTo(String variable, long value) {
        return Expr.of(value).equals(set.get(variable));
    }
}
