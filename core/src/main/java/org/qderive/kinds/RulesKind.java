package org.qderive.kinds;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.qderive.model.Fields;
import org.qderive.model.Kind;
import org.qderive.model.Model;
import org.qderive.model.Reading;
import org.qderive.rules.ChainCompiler;
import org.qderive.rules.QueueCompiler;
import org.qderive.rules.Rules;
import org.qderive.rules.Variable;

/** Variables and guarded transitions. With an unbounded variable that is a queue, and without one a finite chain. */
final class RulesKind implements Kind {
    @Override
    public String name() {
        return "rules";
    }

    @Override
    public List<String> keys() {
        return List.of("variables", "transitions", "initial", "servers", "capacity");
    }

    @Override
    public Set<String> variables(Fields fields) {
        return Variable.declarations(fields).keySet();
    }

    @Override
    public <T> Model<T> read(Fields fields, Reading<T> reading) {
        Rules<T> rules = new Rules<>(fields, reading);
        if (rules.hasLevel()) {
            return new QueueCompiler<>(rules, QueueKeys.capacity(fields, reading))
                    .model(QueueKeys.servers(fields, reading));
        }
        Stream.of("servers", "capacity")
                .flatMap(key -> fields.optional(key).stream())
                .forEach(node -> {
                    throw node.text()
                            .error(
                                    "this key belongs to a queue, but no variable counts its customers. Give one the range 0..inf");
                });
        return ChainCompiler.model(rules);
    }
}
