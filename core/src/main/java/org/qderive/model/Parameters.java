package org.qderive.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Domain;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.Parser;
import org.qderive.expression.Text;
import org.qderive.expression.Vocabulary;

/** The values of a model's names in a domain. A name with no definition is a symbol. */
public final class Parameters<T> implements Function<String, T> {
    private static final int CHAIN_LIMIT = 100;

    private final Map<String, Text> definitions;
    private final Domain<T> domain;
    private final Map<String, T> values = new HashMap<>();
    private final List<String> pending = new ArrayList<>();

    public Parameters(Map<String, Text> definitions, Domain<T> domain) {
        this.definitions = definitions;
        this.domain = domain;
    }

    @Override
    public T apply(String name) {
        T value = values.get(name);
        if (value == null) {
            Text definition = definitions.get(name);
            value = definition == null ? domain.symbol(name) : define(name, definition);
            values.put(name, value);
        }
        return value;
    }

    private T define(String name, Text definition) {
        if (pending.contains(name)) {
            throw definition.error("the parameters are circular: "
                    + String.join(
                            " needs ",
                            Vectors.concat(pending.subList(pending.indexOf(name), pending.size()), List.of(name)))
                    + ". Give one of them a value");
        }
        if (pending.size() > CHAIN_LIMIT) {
            throw definition.error("parameters rest on each other in a chain longer than the limit of " + CHAIN_LIMIT);
        }
        pending.add(name);
        try {
            return definition.blame(() -> new Evaluator<>(domain, this).value(number(definition)));
        } finally {
            pending.remove(name);
        }
    }

    /** Parses an expression of the model file. */
    public Expr parse(Text text) {
        return Parser.parse(text, Vocabulary.ofModel(definitions.keySet()));
    }

    /** Parses an expression of the model file that must be a number. */
    public Expr number(Text text) {
        Expr expression = parse(text);
        if (expression.isCondition()) {
            throw text.error("expected a number, but " + Text.quote(text.content()) + " is a condition");
        }
        return expression;
    }

    /** The names that have been asked for so far, with or without a definition. */
    public Set<String> used() {
        return Set.copyOf(values.keySet());
    }
}
