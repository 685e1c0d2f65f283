package org.qderive.family.rules;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.queue.QueueKeys;
import org.qderive.family.queue.QueueModel;
import org.qderive.model.file.Fields;
import org.qderive.model.reading.Kind;
import org.qderive.model.reading.ModelReader;

/** Variables and guarded transitions. With an unbounded variable that is a queue, and without one a finite chain. */
public final class RulesKind implements Kind {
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

    /** Reads the rules, and hands the model to the one of two functions that takes its family. */
    public static <T, R> R read(
            Fields fields, ModelReader<T> reading, Function<QueueModel<T>, R> queue, Function<ChainModel<T>, R> chain) {
        Rules<T> rules = new Rules<>(fields, reading);
        if (rules.hasLevel()) {
            return queue.apply(new QueueCompiler<>(rules, QueueKeys.capacity(fields, reading))
                    .model(QueueKeys.servers(fields, reading)));
        }
        Stream.of("servers", "capacity")
                .flatMap(key -> fields.optional(key).stream())
                .forEach(node -> {
                    throw node.text()
                            .error(
                                    "this key belongs to a queue, but no variable counts its customers. Give one the range 0..inf");
                });
        return chain.apply(ChainCompiler.model(rules));
    }
}
