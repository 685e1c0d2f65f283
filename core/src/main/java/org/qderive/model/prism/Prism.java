package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.file.Node;
import org.qderive.model.file.Source;

/** A model in the PRISM language, as rules. A synchronised move is one rule for each choice of the modules' updates. */
public final class Prism {
    private static final int RULE_LIMIT = 50_000;
    private static final Pattern MODULE = Pattern.compile("(?m)^[^#\\n]*\\bendmodule\\b");
    private static final Pattern KEY = Pattern.compile("(?im)^\\W*kind[\"']?\\s*:\\s*[\"'a-z-]{3,}\\W*$");

    /** One way in which the whole system can move. */
    record Move(Text place, Expr guard, Expr rate, Map<String, Expr> values) {}

    private final Source source;
    private final Text start;
    final Declarations declared;

    /** What each name is called in the rules, where some spellings mean something else. */
    private final Map<String, Expr> spellings = new HashMap<>();

    /** In discrete time, the parameter for the number of the choices that are enabled. They share the probability equally. */
    private final String choicesName;

    private Prism(Source source) {
        this.source = source;
        start = new Text("", source.origin(), 1, 1);
        declared = new Declarations(start.withContent(source.text()));
        Set<String> taken = new HashSet<>();
        Set<String> variables = declared.variables.stream()
                .map(variable -> variable.name().content())
                .collect(Collectors.toSet());
        Stream.concat(
                        declared.constants.keySet().stream(),
                        declared.variables.stream()
                                .map(variable -> variable.name().content()))
                .forEach(name -> {
                    boolean plain = Parser.nameIn(Text.of(name)).isPresent()
                            && (variables.contains(name)
                                    || !variables.contains(Name.of(name).subscript()));
                    String spelling = plain ? Name.of(name).toString() : "the" + name.replace("_", "");
                    while (!taken.add(spelling)) {
                        spelling += "x";
                    }
                    spellings.put(name, Expr.name(spelling));
                });
        choicesName = Stream.iterate("choices", name -> name + "x")
                .filter(taken::add)
                .findFirst()
                .orElseThrow();
    }

    /** The model in a text, if that is written in the PRISM language. */
    public static Optional<Prism> of(Source source) {
        return source.origin().matches("(?i).*\\.(prism|sm|pm|nm)")
                        || (source.text().contains("endmodule")
                                && MODULE.matcher(source.text()).find()
                                && !KEY.matcher(source.text()).find())
                ? Optional.of(new Prism(source))
                : Optional.empty();
    }

    /** An expression in the names of the rules. */
    Expr spelt(Expr expression, Text place) {
        Expr written = declared.expanded(expression, place);
        written.freeNames().stream()
                .filter(name -> !spellings.containsKey(name))
                .findFirst()
                .ifPresent(name -> {
                    throw place.error((name.startsWith("\"") ? "the label " + name : Text.quote(name))
                            + " is not declared. " + Suggestions.among(name, spellings.keySet()));
                });
        return written.substitute(spellings);
    }

    /** Takes a name that was set from outside for a constant. */
    void admitSettings() {
        settings()
                .forEach(name ->
                        spellings.putIfAbsent(name, Expr.name(Name.of(name).toString())));
    }

    private List<String> settings() {
        return Vectors.map(source.settings(), setting -> setting.split("=", -1)[0].strip());
    }

    private Node scalar(Expr expression, Text place) {
        return written(spelt(expression, place), place);
    }

    private static Node written(Expr expression, Text place) {
        return new Node.Scalar(place.withContent(ExprPrinter.print(expression)));
    }

    private static Node.Entry entry(String key, Node value) {
        return new Node.Entry(value.text().withContent(key), value);
    }

    private Node.Entry entry(Text name, Node value) {
        return new Node.Entry(scalar(Expr.name(name.content()), name).text(), value);
    }

    private Node word(String word) {
        return new Node.Scalar(start.withContent(word));
    }

    /** The model as a file of rules would state it. */
    public Node rules() {
        if (declared.variables.isEmpty()) {
            throw start.error("the model has no variable. Add a module with one");
        }
        List<Node.Entry> firsts = declared.variables.stream()
                .flatMap(variable ->
                        variable.first().stream().map(value -> entry(variable.name(), scalar(value, variable.name()))))
                .toList();
        if (declared.initial.isPresent() && !firsts.isEmpty()) {
            throw firsts.get(0)
                    .key()
                    .error(
                            "a model with init…endinit gives no variable a first value of its own. Remove one of the two");
        }
        List<Node> rules = Vectors.map(
                moves(),
                move -> new Node.Mapping(
                        move.place.withContent(""),
                        List.of(
                                entry("when", scalar(move.guard, move.place)),
                                declared.discrete
                                        ? entry(
                                                "probability",
                                                written(
                                                        Expr.of(
                                                                Operator.DIVIDE,
                                                                spelt(move.rate, move.place),
                                                                Expr.name(choicesName)),
                                                        move.place))
                                        : entry("rate", scalar(move.rate, move.place)),
                                entry(
                                        "set",
                                        new Node.Mapping(
                                                move.place.withContent(""),
                                                move.values.entrySet().stream()
                                                        .map(value -> entry(
                                                                move.place.withContent(value.getKey()),
                                                                scalar(value.getValue(), move.place)))
                                                        .toList())))));
        return new Node.Mapping(
                start,
                List.of(
                        entry("kind", word("rules")),
                        entry("time", word(declared.discrete ? "discrete" : "continuous")),
                        entry("strict", word("true")),
                        entry(
                                "parameters",
                                new Node.Mapping(
                                        start,
                                        Stream.concat(
                                                        declared.constants.values().stream()
                                                                .flatMap(this::parameter),
                                                        declared.discrete
                                                                ? Stream.of(
                                                                        entry(choicesName, scalar(choices(), start)))
                                                                : Stream.of())
                                                .toList())),
                        entry(
                                "variables",
                                new Node.Mapping(
                                        start,
                                        Vectors.map(
                                                declared.variables,
                                                variable -> entry(
                                                        variable.name(),
                                                        new Node.Scalar(variable.name()
                                                                .withContent(scalar(variable.lowest(), variable.name())
                                                                                .text()
                                                                                .content()
                                                                        + " .. "
                                                                        + scalar(variable.highest(), variable.name())
                                                                                .text()
                                                                                .content())))))),
                        entry(
                                "initial",
                                declared.initial
                                        .map(condition -> scalar(condition, start))
                                        .orElse(new Node.Mapping(start, firsts))),
                        entry("transitions", new Node.Sequence(start, rules))));
    }

    /** A constant that the rules spell in another way can still be set by its own name. */
    private Stream<Node.Entry> parameter(Declarations.Constant constant) {
        Text name = constant.name();
        String own = Name.of(name.content()).toString();
        boolean set = settings().stream()
                .anyMatch(setting -> Name.of(setting).toString().equals(own));
        boolean needed = Pattern.compile("\\b" + name.content() + "\\b")
                        .matcher(source.text().replaceAll("//.*", ""))
                        .results()
                        .count()
                > 1;
        if (constant.value().isEmpty() && !set && !constant.real() && needed) {
            throw name.error("the constant " + name.content() + " has no value. Give it one with --set "
                    + name.content() + "=VALUE");
        }
        boolean respelt = !Expr.name(own).equals(spellings.get(name.content()));
        return respelt && (set || constant.value().isEmpty())
                ? Stream.of(entry(name, new Node.Scalar(name)))
                : constant.value().map(value -> entry(name, scalar(value, name))).stream();
    }

    /** For each action, the commands of each module that has it. Those with no action are as of one module. */
    private Map<String, List<List<Declarations.Command>>> actions() {
        Map<String, List<List<Declarations.Command>>> actions = new LinkedHashMap<>();
        declared.modules
                .values()
                .forEach(module -> module.commands().stream()
                        .collect(Collectors.groupingBy(
                                Declarations.Command::action, LinkedHashMap::new, Collectors.toList()))
                        .forEach((action, commands) -> actions.computeIfAbsent(action, any -> new ArrayList<>())
                                .add(commands)));
        actions.computeIfPresent(
                "",
                (none, groups) -> List.of(groups.stream().flatMap(List::stream).toList()));
        return actions;
    }

    /** The sum over the enabled choices of an action of the product of their commands' weights. */
    private static Expr weight(List<List<Declarations.Command>> modules, Function<Declarations.Command, Expr> weight) {
        return Expr.product(Vectors.map(
                modules,
                commands -> Expr.sum(
                        Vectors.map(commands, command -> Expressions.where(command.guard(), weight.apply(command))))));
    }

    /** The number of the choices that are enabled. */
    Expr choices() {
        return Expr.sum(actions().values().stream()
                .map(modules -> weight(modules, command -> Expr.of(1)))
                .toList());
    }

    /** The rate of an action; in discrete time, its probability. */
    Expr rate(String action) {
        List<List<Declarations.Command>> modules =
                Optional.ofNullable(actions().get(action)).orElseGet(() -> List.of(List.of()));
        return declared.discrete
                ? Expr.of(
                        Operator.DIVIDE,
                        weight(modules, command -> Expr.of(1)),
                        Expr.of(Operator.MAX, choices(), Expr.of(1)))
                : weight(modules, command -> Expr.sum(Vectors.map(command.updates(), Declarations.Update::rate)));
    }

    /** All the moves, each as if it had no rival. */
    List<Move> moves() {
        List<Move> all = new ArrayList<>();
        actions()
                .values()
                .forEach(modules -> all.addAll(modules.stream()
                        .map(commands -> commands.stream()
                                .flatMap(command -> command.updates().stream()
                                        .map(update -> new Move(
                                                command.place(), command.guard(), update.rate(), update.values())))
                                .toList())
                        .reduce(Prism::together)
                        .orElseThrow()));
        return all;
    }

    private static List<Move> together(List<Move> some, List<Move> others) {
        if ((long) some.size() * others.size() > RULE_LIMIT) {
            throw new TooLargeException(
                            "the modules can take this action in more than the limit of " + RULE_LIMIT + " ways")
                    .at(others.get(0).place.place());
        }
        return some.stream()
                .flatMap(first -> others.stream().map(second -> {
                    Map<String, Expr> values = new LinkedHashMap<>(first.values);
                    second.values.forEach((name, value) -> {
                        if (values.put(name, value) != null) {
                            throw second.place.error(
                                    "two modules change " + name + " in one action. Let only one do so");
                        }
                    });
                    return new Move(
                            first.place,
                            Expr.joined(Operator.AND, List.of(first.guard, second.guard)),
                            Expr.product(List.of(first.rate, second.rate)),
                            values);
                }))
                .toList();
    }

    /** What holds in the initial states alone. */
    Expr initially() {
        return declared.initial.orElseGet(() -> Expr.joined(
                Operator.AND,
                Vectors.map(
                        declared.variables,
                        variable -> Expr.of(
                                Operator.EQUAL,
                                Expr.name(variable.name().content()),
                                variable.first().orElse(variable.lowest())))));
    }
}
