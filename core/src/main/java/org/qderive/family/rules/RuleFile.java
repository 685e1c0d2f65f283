package org.qderive.family.rules;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.family.queue.QueueKeys;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Discipline;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/**
 * The keys of a model of rules, read but not yet followed from state to state.
 *
 * @param starts the text of the condition on the initial states, if there may be several
 * @param strict whether a move out of range is a mistake
 * @param assertions what must hold in each reachable state
 */
record RuleFile(
        List<Variable> variables,
        TransitionSystem system,
        Optional<Text> starts,
        boolean strict,
        List<Assertion> assertions) {
    static RuleFile read(Fields fields, ModelReader<?> reading) {
        Map<String, Node.Entry> declared = Variable.declarations(fields);
        List<Variable> variables = declared.entrySet().stream()
                .map(entry -> Variable.read(entry.getKey(), entry.getValue(), reading))
                .toList();
        boolean discrete = isDiscrete(fields);
        List<Rule> rules = RuleReader.readAll(
                fields,
                List.of(discrete ? "probability" : "rate", "set", "when", "for", "arrives"),
                declared.keySet(),
                reading.parameters());
        List<String> unbounded = variables.stream()
                .filter(variable -> variable.bound().isEmpty())
                .map(Variable::name)
                .toList();
        Map<String, Node.Entry> initial = initial(fields, declared.keySet());
        Optional<Text> starts =
                fields.optional("initial").filter(RuleFile::isCondition).map(Node::text);
        TransitionSystem system = new TransitionSystem(
                unbounded.size() == 1 ? Optional.of(unbounded.get(0)) : Optional.empty(),
                variables.stream()
                        .filter(variable -> variable.highest().isPresent())
                        .map(Variable::name)
                        .toList(),
                Vectors.map(
                        variables,
                        variable -> range(variable, Optional.ofNullable(initial.get(variable.name())), reading)),
                starts.map(reading.parameters()::parse),
                rules,
                counting(fields, reading),
                discrete,
                List.of());
        requireQueue(fields, system);
        Stream.concat(system.counting().customers().stream(), system.counting().serving().stream())
                .flatMap(count -> count.freeNames().stream())
                .filter(name -> !declared.containsKey(name))
                .forEach(reading.parameters()::apply);

        Optional<Text> strict = fields.optional("strict")
                .map(node -> node.scalar("true or false"))
                .filter(text -> !text.content().equals("false"));
        strict.filter(text -> !text.content().equals("true")).ifPresent(text -> {
            throw text.error("strict is true or false");
        });
        starts.or(() -> strict)
                .or(() -> fields.optional("assert").map(Node::text))
                .filter(any -> system.bounded().size() < variables.size())
                .ifPresent(text -> {
                    throw text.error(
                            "this needs variables whose bounds are all numbers. Give them such bounds, or remove it");
                });
        List<Assertion> assertions = fields.optional("assert").stream()
                .flatMap(list -> list.sequence("a list of assertions").stream())
                .map(node -> Assertion.read(node, reading.parameters()))
                .toList();
        return new RuleFile(variables, system, starts, strict.isPresent(), assertions);
    }

    private static boolean isCondition(Node initial) {
        return initial instanceof Node.Scalar && initial.text().content().matches(".*([<>=]|true).*");
    }

    private static Map<String, Node.Entry> initial(Fields fields, Set<String> variables) {
        Map<String, Node.Entry> given = Fields.named(fields.optional("initial")
                .filter(node -> !isCondition(node))
                .map(node -> node.mapping("variables and their first values, as in {n: 0}"))
                .orElse(List.of()));
        given.forEach((name, entry) -> {
            if (!variables.contains(name)) {
                throw entry.key().error(Text.quote(name) + " is no variable. " + Suggestions.among(name, variables));
            }
        });
        return given;
    }

    private static TransitionSystem.Range range(
            Variable variable, Optional<Node.Entry> initial, ModelReader<?> reading) {
        Expr first = initial.map(Node.Entry::value)
                .map(node -> reading.symbolicCount(node)
                        .orElseGet(() -> Expr.of(reading.whole(
                                node,
                                "the first value of " + variable.name(),
                                (int) variable.lowest(),
                                variable.highest()
                                        .orElse((long) Integer.MAX_VALUE)
                                        .intValue()))))
                .orElse(variable.floor());
        return new TransitionSystem.Range(variable.name(), variable.floor(), variable.bound(), first);
    }

    private static TransitionSystem.Counting counting(Fields fields, ModelReader<?> reading) {
        Function<String, Optional<Expr>> symbolic = key -> fields.optional(key).flatMap(reading::symbolicCount);
        return new TransitionSystem.Counting(
                fields.optional("customers")
                        .map(node -> reading.parameters().number(node.scalar("the number of customers, as in n + c"))),
                symbolic.apply("servers")
                        .or(() -> QueueKeys.servers(fields, reading).map(Expr::of))
                        .filter(any -> !Discipline.isShared(fields)),
                symbolic.apply("capacity")
                        .or(() -> QueueKeys.capacity(fields, reading).map(Expr::of)),
                fields.optional("serving")
                        .map(node -> reading.parameters()
                                .number(node.scalar("the number of customers in service, as in if(j == 1, 1, 0)"))),
                Discipline.in(fields));
    }

    private static void requireQueue(Fields fields, TransitionSystem system) {
        if (fields.optional("serving").isPresent()
                && (fields.optional("servers").isPresent() || Discipline.isShared(fields))) {
            throw fields.required("serving", "1")
                    .text()
                    .error(
                            "'serving' says who is in service, and so do 'servers' and the discipline ps. Keep one of them");
        }
        Optional<Text> stray = fields.optional("servers")
                .or(() -> fields.optional("serving"))
                .map(Node::text)
                .or(() -> system.rules().stream()
                        .filter(rule -> rule.arrives().isPresent())
                        .map(Rule::place)
                        .findFirst())
                .filter(key -> system.customers().isEmpty());
        if (stray.isPresent()) {
            throw stray.get()
                    .error(
                            "this key belongs to a queue, but no variable counts its customers. Give one the range 0..inf, or say what they are under 'customers'");
        }
        if (fields.optional("capacity").isPresent() && system.level().isEmpty()) {
            throw fields.required("capacity", "5")
                    .text()
                    .error(
                            "this key belongs to a queue, but no variable counts its customers alone. Give just one the range 0..inf");
        }
    }

    private static boolean isDiscrete(Fields fields) {
        List<String> words = List.of("continuous", "discrete");
        return fields.optional("time")
                .map(node -> node.scalar("continuous or discrete"))
                .filter(text -> {
                    if (!words.contains(text.content().strip())) {
                        throw text.error("time is continuous or discrete, not " + Text.quote(text.content()));
                    }
                    return text.content().strip().equals("discrete");
                })
                .isPresent();
    }
}
