package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Node;
import org.qderive.model.prism.Command.Placed;

/** States a PRISM model as a file of strict rules, each part of which has the place of what it came from. */
final class RuleWriter {
    private final TypedModel model;
    private final Constants constants;
    private final Text start;

    /** In discrete time, the parameter for the number of the choices that are enabled. They share the probability equally. */
    private final String choicesName;

    /** The index of the moves of an action that has too many to list. */
    private final String indexName;

    RuleWriter(TypedModel model, Text start) {
        this.model = model;
        this.start = start;
        constants = model.scope.constants();
        choicesName = model.scope.names().unused("choices");
        indexName = model.scope.names().unused("way");
    }

    Node file() {
        List<Requirement> requirements = new ArrayList<>(model.requirements);
        if (model.variables.isEmpty()) {
            throw start.error("the model has no variable. Add a module with one");
        }
        return new Node.Mapping(
                start,
                List.of(
                        entry("kind", scalar(start, "rules")),
                        entry("time", scalar(start, model.discrete ? "discrete" : "continuous")),
                        entry("strict", scalar(start, "true")),
                        entry("parameters", parameters()),
                        entry("variables", new Node.Mapping(start, Vectors.map(model.variables, RuleWriter::range))),
                        entry("initial", model.initial.map(this::initialStates).orElseGet(this::firstValues)),
                        entry("transitions", transitions(requirements)),
                        entry("assert", assertions(requirements))));
    }

    private Node parameters() {
        List<Node.Entry> entries = new ArrayList<>(entries(model.parameters));
        if (model.discrete) {
            entries.add(entry(choicesName, scalar(start, model.choices())));
        }
        return new Node.Mapping(start, entries);
    }

    private static Node.Entry range(TypedModel.Variable variable) {
        String range = ExprPrinter.print(variable.lowest()) + " .. " + ExprPrinter.print(variable.highest());
        return new Node.Entry(variable.name(), scalar(variable.name(), range));
    }

    private Node initialStates(Placed condition) {
        if (constants.proves(Truths.not(condition.expression()))) {
            throw condition.place().error("no state meets the condition on the initial states");
        }
        return scalar(
                condition.place(), constants.proves(condition.expression()) ? Truths.TRUE : condition.expression());
    }

    private Node firstValues() {
        List<Node.Entry> entries = new ArrayList<>();
        for (TypedModel.Variable variable : model.variables) {
            variable.first()
                    .ifPresent(value -> entries.add(new Node.Entry(variable.name(), scalar(variable.name(), value))));
        }
        return new Node.Mapping(start, entries);
    }

    /** @param requirements gains what the actions require */
    private Node transitions(List<Requirement> requirements) {
        List<Node> rules = new ArrayList<>();
        for (Action action : model.actions.values()) {
            requirements.addAll(action.requirements());
            Optional<Action.Numbered> numbered = action.numbered(Expr.name(indexName));
            if (numbered.isPresent()) {
                rules.add(rule(numbered.get()));
                model.variables.forEach(variable -> requirements.addAll(action.keeping(variable)));
            } else {
                action.listed().forEach(move -> rules.add(rule(move)));
            }
        }
        if (rules.isEmpty()) {
            rules.add(rule(new Action.Move(start, Expr.of(Operator.FALSE), Expr.of(0), Map.of())));
        }
        return new Node.Sequence(start, rules);
    }

    private Node.Mapping rule(Action.Move move) {
        return rule(entry("when", scalar(move.place(), move.guard())), move.rate(), move.values());
    }

    private Node.Mapping rule(Action.Numbered moves) {
        String indices = indexName + " in 0 .. " + ExprPrinter.print(moves.last());
        return rule(entry("for", scalar(moves.place(), indices)), moves.rate(), moves.values());
    }

    /** @param scope says where the rule applies, or for which indices */
    private Node.Mapping rule(Node.Entry scope, Expr rate, Map<String, Placed> values) {
        Text place = scope.key().withContent("");
        Node.Entry weight = model.discrete
                ? entry("probability", scalar(place, Expr.of(Operator.DIVIDE, rate, Expr.name(choicesName))))
                : entry("rate", scalar(place, rate));
        return new Node.Mapping(place, List.of(scope, weight, entry("set", new Node.Mapping(place, entries(values)))));
    }

    /** The requirements that the constants do not settle. */
    private Node assertions(List<Requirement> requirements) {
        List<Node> assertions = new ArrayList<>();
        for (Requirement requirement : requirements) {
            if (!requirement.isMet(constants, Map.of())) {
                Text place = requirement.place().withContent("");
                assertions.add(new Node.Mapping(
                        place,
                        List.of(
                                entry("when", scalar(place, Truths.all(requirement.context()))),
                                entry("that", scalar(place, requirement.comparison())),
                                entry("else", scalar(place, requirement.fault().message())))));
            }
        }
        return new Node.Sequence(start, assertions);
    }

    private static List<Node.Entry> entries(Map<String, Placed> values) {
        List<Node.Entry> entries = new ArrayList<>();
        values.forEach((name, value) -> entries.add(entry(name, scalar(value.place(), value.expression()))));
        return entries;
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(value.text().withContent(key), value);
    }

    private static Node scalar(Text place, Expr expression) {
        return scalar(place, ExprPrinter.print(expression));
    }

    private static Node scalar(Text place, String content) {
        return new Node.Scalar(place.withContent(content));
    }
}
