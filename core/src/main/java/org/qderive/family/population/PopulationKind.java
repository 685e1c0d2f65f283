package org.qderive.family.population;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.family.rules.RuleReader;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Text;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Rule;

/** A population of one or more types, whose rates are affine in the counts and may depend on the time. */
public final class PopulationKind implements Kind {
    private static final int TYPE_LIMIT = 30;

    @Override
    public String name() {
        return "population";
    }

    @Override
    public List<String> keys() {
        return List.of("initial", "transitions");
    }

    private static Map<String, Node.Entry> types(Fields fields) {
        Node initial = fields.required("initial", "{n: 1}");
        Map<String, Node.Entry> types = Fields.named(initial.mapping("the types and their first counts, as in {n: 1}"));
        if (types.isEmpty() || types.size() > TYPE_LIMIT || types.containsKey(PopulationModel.TIME)) {
            throw initial.text()
                    .error("a population has from 1 type up to the limit of " + TYPE_LIMIT
                            + ", and none is called t, which is the time");
        }
        return types;
    }

    @Override
    public Set<String> variables(Fields fields) {
        return Stream.concat(types(fields).keySet().stream(), Stream.of(PopulationModel.TIME))
                .collect(Collectors.toSet());
    }

    @Override
    public List<Node> counts(Fields fields) {
        return Stream.concat(types(fields).values().stream().map(Node.Entry::value), RuleReader.newValues(fields))
                .toList();
    }

    @Override
    public <T> PopulationModel<T> read(Fields fields, ModelReader<T> reading) {
        Map<String, Node.Entry> types = types(fields);
        Set<String> variables = variables(fields);
        variables.stream().filter(reading::declares).forEach(name -> {
            throw fields.required("parameters", "{}")
                    .text()
                    .error(
                            Text.quote(name)
                                    + " is a count or the time, so it cannot be a parameter too. Give the parameter another name");
        });
        List<Expr> initial = types.values().stream()
                .map(Node.Entry::value)
                .map(node -> {
                    T count = reading.amount(node, "first count");
                    if (!reading.domain().isWhole(count)) {
                        throw node.text()
                                .error("a first count must be a whole number, not "
                                        + reading.domain().describe(count));
                    }
                    return reading.parameters().number(node.text());
                })
                .toList();
        List<Rule> transitions =
                RuleReader.readAll(fields, List.of("rate", "set"), types.keySet(), reading.parameters());
        transitions.stream()
                .flatMap(rule -> Stream.concat(Stream.of(rule.rate()), rule.set().values().stream()))
                .flatMap(part -> part.freeNames().stream())
                .filter(name -> !variables.contains(name))
                .forEach(reading.parameters()::apply);
        return new PopulationModel<>(List.copyOf(types.keySet()), initial, transitions);
    }
}
