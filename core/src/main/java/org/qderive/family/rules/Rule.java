package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.model.reading.Parameters;

/** One transition as it is written, with the place of each part. */
public record Rule(
        int number,
        Optional<TransitionSystem.Family> family,
        Clause rate,
        Optional<Clause> when,
        Map<String, Clause> set,
        Optional<Expr> arrives) {
    private static final Pattern FAMILY = Pattern.compile("(\\S+)\\s+in\\s+(.+)", Pattern.DOTALL);
    /** An expression, and the text that it came from. */
    public record Clause(Text text, Expr expression) {}

    private static Fields withKeys(Node item, List<String> keys) {
        Fields fields = new Fields(item, "a transition, as in {rate: lambda, set: {n: n + 1}}");
        boolean discrete = keys.contains("probability");
        fields.optional(discrete ? "rate" : "probability").ifPresent(other -> {
            throw other.text()
                    .error(
                            discrete
                                    ? "in discrete time a transition has a 'probability', and no 'rate'"
                                    : "a 'probability' belongs to discrete time. Add 'time: discrete' to a model of rules, or write 'rate'");
        });
        return fields.allowing(keys);
    }

    /** The rules under {@code transitions}. The first of their keys is that of the rate. */
    public static List<Rule> readAll(
            Fields fields, List<String> keys, Collection<String> variables, Parameters<?> parameters) {
        Node list = fields.required("transitions", "[{rate: lambda, set: {n: n + 1}}]");
        List<Node> items = list.sequence("a list of transitions");
        if (items.isEmpty()) {
            throw list.text().error("there is no transition. Add one, as in {rate: lambda, set: {n: n + 1}}");
        }

        return Vectors.of(
                items.size(), k -> read(k + 1, withKeys(items.get(k), keys), keys.get(0), variables, parameters));
    }

    /** What the rules set their variables to, as far as the file has that form. */
    public static Stream<Node> newValues(Fields fields) {
        return fields.optional("transitions").stream()
                .flatMap(list -> list.sequence("a list of transitions").stream())
                .flatMap(item -> new Fields(item, "a transition, as in {rate: lambda, set: {n: n + 1}}")
                        .optional("set").stream())
                .flatMap(set -> set.mapping("variables and their new values, as in {n: n + 1}").stream())
                .map(Node.Entry::value);
    }

    private static Rule read(
            int number, Fields fields, String rate, Collection<String> variables, Parameters<?> parameters) {
        Function<Text, Clause> numeric = text -> new Clause(text, parameters.number(text));
        Optional<Clause> when = fields.optional("when")
                .map(node -> node.scalar("a condition"))
                .map(text -> new Clause(text, parameters.parse(text)));
        when.filter(guard -> !guard.expression.isCondition()).ifPresent(guard -> {
            throw guard.text.error("'when' of rule " + number + " must be a condition, such as n > 0");
        });
        Map<String, Clause> set = new LinkedHashMap<>();
        Fields.named(fields.required("set", "{n: n + 1}").mapping("variables and their new values, as in {n: n + 1}"))
                .forEach((name, entry) -> {
                    if (!variables.contains(name)) {
                        throw entry.key()
                                .error("rule " + number + " sets " + Text.quote(name) + ", which is no variable. "
                                        + Suggestions.among(name, variables));
                    }
                    set.put(name, numeric.apply(entry.value().scalar("the new value")));
                });

        return new Rule(
                number,
                fields.optional("for")
                        .map(node -> family(
                                node.scalar("an index and its range, as in k in 1..inf"), variables, parameters)),
                numeric.apply(fields.required(rate, rate.equals("rate") ? "lambda" : "1/2")
                        .scalar("a " + rate)),
                when,
                set,
                fields.optional("arrives").map(node -> parameters.number(node.scalar("a number of customers"))));
    }

    private static TransitionSystem.Family family(Text text, Collection<String> variables, Parameters<?> parameters) {
        Matcher parts = FAMILY.matcher(text.content().strip());
        String index = (parts.matches() ? Parser.nameIn(text.withContent(parts.group(1))) : Optional.<String>empty())
                .orElseThrow(() -> text.error(
                        "expected an index and its range, as in k in 1..inf, but found " + Text.quote(text.content())));
        if (variables.contains(index) || parameters.isDefined(index)) {
            throw text.error(Text.quote(index)
                    + " is a variable or a parameter, so it cannot be an index too. Choose another letter");
        }
        List<Text> ends =
                Variable.ends(new Text(parts.group(2), text.origin(), text.line(), text.column() + parts.start(2)));
        return new TransitionSystem.Family(index, parameters.number(ends.get(0)), parameters.number(ends.get(1)));
    }

    /** Of a family of rules, only the last member, and that only where it does not lower a variable. */
    Rule lastAscent(String variable) {
        return family.map(all -> {
                    Expr now = Expr.name(variable);
                    Expr next = set.containsKey(variable) ? requireNonNull(set.get(variable)).expression : now;
                    Stream<Expr> ascent = Stream.of(
                            Expr.of(Operator.LESS_OR_EQUAL, all.from(), all.to()),
                            Expr.of(Operator.LESS_OR_EQUAL, now, next));
                    Expr guard = Expr.joined(
                            Operator.AND,
                            Stream.concat(when.map(Clause::expression).stream(), ascent)
                                    .toList());
                    return new Rule(
                            number,
                            Optional.of(new TransitionSystem.Family(all.index(), all.to(), all.to())),
                            rate,
                            Optional.of(new Clause(rate.text, guard)),
                            set,
                            arrives);
                })
                .orElse(this);
    }

    /** The rule without its places. */
    public TransitionSystem.Rule written() {
        Map<String, Expr> values = new LinkedHashMap<>();
        set.forEach((name, value) -> values.put(name, value.expression));
        return new TransitionSystem.Rule(
                rate.text, family, rate.expression, when.map(Clause::expression), values, arrives);
    }
}
