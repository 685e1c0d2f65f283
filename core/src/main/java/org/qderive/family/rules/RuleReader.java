package org.qderive.family.rules;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Parameters;
import org.qderive.model.system.Rule;

/** Reads the rules of a model file. */
public final class RuleReader {
    private static final Pattern FAMILY = Pattern.compile("(\\S+)\\s+in\\s+(.+)", Pattern.DOTALL);

    private RuleReader() {}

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
        Optional<Text> guard = fields.optional("when").map(node -> node.scalar("a condition"));
        Optional<Expr> when = guard.map(parameters::parse);
        if (when.filter(test -> !test.isCondition()).isPresent()) {
            throw guard.orElseThrow().error("'when' of rule " + number + " must be a condition, such as n > 0");
        }
        Map<String, Text> places = new LinkedHashMap<>();
        Map<String, Expr> set = new LinkedHashMap<>();
        Fields.named(fields.required("set", "{n: n + 1}").mapping("variables and their new values, as in {n: n + 1}"))
                .forEach((name, entry) -> {
                    if (!variables.contains(name)) {
                        throw entry.key()
                                .error("rule " + number + " sets " + Text.quote(name) + ", which is no variable. "
                                        + Suggestions.among(name, variables));
                    }
                    Text value = entry.value().scalar("the new value");
                    places.put(name, value);
                    set.put(name, parameters.number(value));
                });
        Optional<Rule.Family> family = fields.optional("for")
                .map(node -> family(node.scalar("an index and its range, as in k in 1..inf"), variables, parameters));
        Text place =
                fields.required(rate, rate.equals("rate") ? "lambda" : "1/2").scalar("a " + rate);
        return new Rule(
                new Rule.Places(number, place, guard.orElse(place), places),
                family,
                parameters.number(place),
                when,
                set,
                fields.optional("arrives").map(node -> parameters.number(node.scalar("a number of customers"))));
    }

    private static Rule.Family family(Text text, Collection<String> variables, Parameters<?> parameters) {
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
        return new Rule.Family(index, parameters.number(ends.get(0)), parameters.number(ends.get(1)));
    }
}
