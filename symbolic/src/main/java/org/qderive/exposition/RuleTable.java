package org.qderive.exposition;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.document.Author;
import org.qderive.document.Box;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/** Shows a model that is written as rules. */
public final class RuleTable {
    private static final int LISTED_RULES = 72;

    /** A rule with more nodes than this would not fit across a page. */
    private static final int SHOWN_NODES = 400;

    private RuleTable() {}

    public static Box tuple(Author author, List<String> names) {
        Box listed = Box.join(Vectors.map(names, name -> author.set(Expr.name(name))), Box.punctuation(","));
        return names.size() == 1 ? listed : Box.bracketed(listed);
    }

    private static Box range(Author author, TransitionSystem.Range range) {
        Box name = author.set(Expr.name(range.name()));
        Box lowest = author.set(range.lowest());
        return range.highest()
                .map(highest -> Box.related(Box.related(lowest, "≤", name), "≤", author.set(highest)))
                .orElse(Box.related(name, "≥", lowest));
    }

    public static void write(Author author, Premises premises, TransitionSystem rules) {
        author.say(
                "The state is {}, with {}, and starts",
                tuple(author, Vectors.map(rules.ranges(), TransitionSystem.Range::name)),
                Box.series(Vectors.map(rules.ranges(), range -> range(author, range))));
        start(author, rules);
        author.say(
                "It changes by the following rules; a move that would take a variable out of its range does not happen, and only the states that can be reached count.");
        table(author, premises.abbreviation(), rules);
        if (rules.rules().size() > LISTED_RULES) {
            author.say("The model has {} rules in all.", rules.rules().size());
        }
        if (rules.discrete()) {
            author.say(
                    "Time passes in steps. In each at most one rule is taken, and with what is left of 1 the state stays as it is. A steady state is unchanged by a step, so the probability that flows out of a state equals what flows in:"
                            + " these are the balance equations of a chain in continuous time that has the probabilities for its rates, and below they are called so.");
        }
        rules.counting().customers().ifPresent(count -> author.say("The number of customers is {}.", count));
        rules.counting()
                .serving()
                .ifPresent(count -> author.say("The number in service is {}, as far as there are customers.", count));
    }

    private static void start(Author author, TransitionSystem rules) {
        if (rules.starts().isEmpty()) {
            author.say(
                    "at {}.",
                    Box.series(Vectors.map(
                            rules.ranges(), range -> author.equality(Expr.name(range.name()), range.initial()))));
        } else if (rules.starts().get().is(Operator.TRUE)) {
            author.say("in any state with equal probability.");
        } else {
            author.say(
                    "with equal probability in any state with {}.",
                    rules.starts().get());
        }
    }

    private static void table(Author author, UnaryOperator<Expr> abbreviation, TransitionSystem rules) {
        Map<Boolean, List<Rule>> fitting = rules.rules().stream()
                .limit(LISTED_RULES)
                .map(rule -> rule.map(abbreviation))
                .collect(Collectors.partitioningBy(RuleTable::fits));
        List<Rule> shown = fitting.getOrDefault(true, List.of());
        if (!shown.isEmpty()) {
            author.table(
                    List.of(rules.discrete() ? "probability" : "rate", "when", "change"),
                    Vectors.map(shown, rule -> row(author, rule)));
        }
        List<String> lines = fitting.getOrDefault(false, List.of()).stream()
                .map(rule -> Integer.toString(rule.place().line()))
                .distinct()
                .toList();
        if (!lines.isEmpty()) {
            author.say(
                    "Some rules are too long for a page, and are not shown. They begin at {} of the model.",
                    "line " + String.join(" and line ", lines));
        }
    }

    private static boolean fits(Rule rule) {
        return Stream.of(
                                List.of(rule.rate()),
                                rule.when().stream().toList(),
                                rule.set().values())
                        .flatMap(Collection::stream)
                        .flatMap(Expr::nodes)
                        .count()
                <= SHOWN_NODES;
    }

    private static List<Box> row(Author author, Rule rule) {
        return List.of(
                author.set(rule.rate()),
                guard(author, rule),
                Box.list(rule.set().entrySet().stream()
                        .map(change ->
                                Box.related(author.set(Expr.name(change.getKey())), "→", author.set(change.getValue())))
                        .toList()));
    }

    private static Box guard(Author author, Rule rule) {
        Stream<Box> family = rule.family().stream().map(each -> {
            Box index = author.set(Expr.name(each.index()));
            return Box.row(
                    Box.text("each "),
                    each.to().is(Operator.INFINITY)
                            ? Box.related(index, "≥", author.set(each.from()))
                            : Box.related(
                                    Box.related(author.set(each.from()), "≤", index), "≤", author.set(each.to())));
        });
        List<Box> parts =
                Stream.concat(family, rule.when().map(author::set).stream()).toList();
        return parts.isEmpty() ? Box.text("always") : Box.series(parts);
    }
}
