package org.qderive.family.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;

/** Finds the names that count something in a model of rules: its bounds, thresholds and jumps. */
final class Sizes {
    private final Set<String> variables;
    private final Set<String> indices = new HashSet<>();
    private final Set<String> names = new TreeSet<>();

    private Sizes(Fields fields) {
        variables = Variable.declarations(fields).keySet();
    }

    static Set<String> of(Fields fields) {
        Sizes sizes = new Sizes(fields);
        Variable.declarations(fields)
                .values()
                .forEach(entry -> sizes.range(entry.value().text()));
        Stream.of("initial", "capacity", "servers", "serving")
                .flatMap(key -> texts(fields.optional(key)))
                .forEach(sizes::count);
        Set<String> values = new HashSet<>();
        Set<String> tests = new HashSet<>();
        for (Node item : fields.optional("transitions")
                .filter(Node.Sequence.class::isInstance)
                .map(list -> list.sequence("a list"))
                .orElse(List.of())) {
            Fields rule = new Fields(item, "a transition, as in {rate: lambda, set: {n: n + 1}}");
            texts(rule.optional("for"))
                    .map(text -> text.content().strip().split("\\s+in\\s+", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> {
                        sizes.parsed(Text.of(parts[0])).forEach(index -> sizes.indices.addAll(index.freeNames()));
                        sizes.range(Text.of(parts[1]));
                    });
            texts(rule.optional("set"))
                    .filter(text -> values.add(text.content()))
                    .forEach(sizes::count);
            Stream.of("when", "rate")
                    .flatMap(key -> texts(rule.optional(key)))
                    .filter(text -> tests.add(text.content()))
                    .forEach(sizes::thresholds);
        }
        texts(fields.optional("parameters")).forEach(sizes::thresholds);
        sizes.names.removeIf(name -> Stream.of(name, Name.of(name).subscript()).anyMatch(sizes::isState));
        return sizes.names;
    }

    private boolean isState(String name) {
        return variables.contains(name) || indices.contains(name);
    }

    private static Stream<Text> texts(Optional<Node> node) {
        return node.stream()
                .flatMap(found -> found instanceof Node.Mapping
                        ? found.mapping("names").stream().map(Node.Entry::value)
                        : Stream.of(found))
                .filter(Node.Scalar.class::isInstance)
                .map(Node::text);
    }

    /** What cannot be parsed is reported when the model is read. */
    private Stream<Expr> parsed(Text text) {
        try {
            return Stream.of(Parser.parse(text, Vocabulary.ofModel(variables)));
        } catch (BadInputException unread) {
            return Stream.of();
        }
    }

    private void range(Text text) {
        Stream.of(text.content().split("\\.\\.", 2)).map(Text::of).forEach(this::count);
    }

    private void count(Text text) {
        parsed(text).filter(Sizes::isLinear).forEach(expression -> names.addAll(expression.freeNames()));
        thresholds(text);
    }

    private void thresholds(Text text) {
        parsed(text)
                .flatMap(Expr::nodes)
                .filter(node -> (node.isComparison() || node.is(Operator.MIN) || node.is(Operator.MAX))
                        && node.freeNames().stream().anyMatch(this::isState)
                        && node.operands().stream().allMatch(Sizes::isLinear))
                .forEach(node -> names.addAll(node.freeNames()));
    }

    private static boolean isLinear(Expr expression) {
        return expression.operands().isEmpty()
                || (expression.operands().stream().allMatch(Sizes::isLinear)
                        && (Stream.of(Operator.ADD, Operator.NEGATE, Operator.MIN, Operator.MAX)
                                        .anyMatch(expression::is)
                                || (expression.is(Operator.MULTIPLY)
                                        && expression.operands().stream()
                                                        .filter(factor -> !(factor instanceof Expr.Literal))
                                                        .count()
                                                <= 1)));
    }
}
