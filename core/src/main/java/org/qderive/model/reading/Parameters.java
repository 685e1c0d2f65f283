package org.qderive.model.reading;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;

/**
 * The values of a model's names in a domain. A name with no definition is a symbol. A parameter that depends on the
 * state, through a variable such as the level, has no one value: it stands for its definition wherever it is used.
 */
public final class Parameters<T> implements Function<String, T> {
    private static final int CHAIN_LIMIT = 100;

    private static final int SIZE_LIMIT = 100_000;

    /** The argument in the definition of a function. */
    private static final String ARGUMENT = "x";

    private final Map<String, Text> definitions;
    private final Set<String> variables;
    private final Set<String> counts = new HashSet<>();
    private final Predicate<String> declared;
    private final Vocabulary vocabulary;
    private final Map<String, Optional<Expr>> abbreviations = new HashMap<>();
    private final LikelyMistakes slips;
    private final Domain<T> domain;
    private final Map<String, T> values = new HashMap<>();
    private final List<String> pending = new ArrayList<>();

    public Parameters(ModelFile file, Domain<T> domain) {
        definitions = new HashMap<>(file.implied());
        definitions.putAll(file.parameters());
        variables = file.kind().variables(file.fields());
        declared = file::declares;
        Set<String> names = new HashSet<>(file.parameters().keySet());
        names.addAll(variables);
        vocabulary = Vocabulary.ofModel(names).withFunctions(file.functions());
        Deque<Text> counting =
                new ArrayDeque<>(Vectors.map(file.kind().counts(file.fields()), node -> node.scalar("a whole number")));
        while (!counting.isEmpty()) {
            Parser.parse(counting.removeFirst(), vocabulary).freeNames().stream()
                    .filter(counts::add)
                    .flatMap(name -> Stream.ofNullable(definitions.get(name)))
                    .forEach(counting::addLast);
        }
        slips = new LikelyMistakes(
                file.kind().level(),
                variables,
                name -> definitions.containsKey(name)
                        || counts.contains(name)
                        || file.functions().contains(name));
        this.domain = domain;
    }

    @Override
    public T apply(String name) {
        T value = values.get(name);
        if (value == null) {
            Text definition = definitions.get(name);
            value = definition == null
                    ? (counts.contains(name) ? domain.count(name) : domain.symbol(name))
                    : following(name, definition, () -> new Evaluator<>(domain, this).value(number(definition)));
            values.put(name, value);
        }
        return value;
    }

    /** Does some work on a definition, unless that is already under way. */
    private <R> R following(String name, Text definition, Supplier<R> work) {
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
            return definition.blame(work);
        } finally {
            pending.remove(name);
        }
    }

    /** Parses an expression of the model file. */
    public Expr parse(Text text) {
        Expr expression = Parser.parse(text, vocabulary);
        slips.inspect(text, expression);
        return expand(expression);
    }

    /** The probable slips in what has been parsed. */
    List<String> warnings() {
        return slips.warnings();
    }

    /** The expression with the functions that have a definition written out. */
    private Expr withoutCalls(Expr expression) {
        Expr inner = expression.map(this::withoutCalls);
        String name = inner.is(Operator.CALL) ? ExprPrinter.print(inner.operand(0)) : "";
        Text definition = definitions.get(name);
        if (definition == null) {
            return inner;
        }
        abbreviations.put(name, Optional.empty());
        return following(name, definition, () -> number(definition)).substitute(Map.of(ARGUMENT, inner.operand(1)));
    }

    /** The expression with its functions, and the parameters that depend on the state, written out as far as they are defined. */
    public Expr expand(Expr given) {
        Expr expression = vocabulary.functions().isEmpty() ? given : withoutCalls(given);
        Map<String, Expr> written = new HashMap<>();
        expression
                .freeNames()
                .forEach(name -> abbreviated(name).ifPresent(definition -> written.put(name, definition)));
        return written.isEmpty() ? expression : expression.substitute(written);
    }

    /** The definition of a parameter that depends on the state. */
    public Optional<Expr> abbreviated(String name) {
        Text definition = definitions.get(name);
        Optional<Expr> known = definition == null || variables.isEmpty() ? Optional.empty() : abbreviations.get(name);
        if (known == null) {
            known = following(name, requireNonNull(definition), () -> {
                Expr written = number(definition);
                if (written.nodes().limit(SIZE_LIMIT).count() == SIZE_LIMIT) {
                    throw new TooLargeException(
                            "written out, this parameter has more than the limit of " + SIZE_LIMIT + " terms");
                }
                return Optional.of(written)
                        .filter(expression -> variableIn(expression)
                                .filter(Predicate.not(declared))
                                .isPresent());
            });
            abbreviations.put(name, known);
        }
        return known;
    }

    /** A variable of the state that an expression depends on. */
    public Optional<String> variableIn(Expr expression) {
        return expression.freeNames().stream().filter(variables::contains).findFirst();
    }

    /** Whether a name counts something, such as servers. */
    public boolean isCount(String name) {
        return counts.contains(name);
    }

    /** The symbols that count something. */
    public List<String> symbolicCounts() {
        return counts.stream()
                .filter(name -> !definitions.containsKey(name))
                .sorted()
                .toList();
    }

    /** The definition of a name, if it has one. */
    public Optional<Expr> definition(String name) {
        return Optional.ofNullable(definitions.get(name)).map(this::number);
    }

    /** Whether a name has a value, from the file or from outside. */
    public boolean isDefined(String name) {
        return definitions.containsKey(name);
    }

    /** The values of the names that have been asked for so far. */
    public Collection<T> values() {
        return List.copyOf(values.values());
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
        return Stream.concat(values.keySet().stream(), abbreviations.keySet().stream())
                .collect(Collectors.toSet());
    }
}
