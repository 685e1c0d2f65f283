package org.qderive.model.prism;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.prism.Command.Placed;
import org.qderive.model.prism.Command.Update;
import org.qderive.model.prism.Requirement.Fault;

/**
 * What some modules do together: each takes one update of one of its enabled commands.
 *
 * @param modules for each module that takes part, its commands
 */
record Action(List<List<Command>> modules) {
    private static final int LISTED_LIMIT = 50_000;

    /** Up to so many moves for each update, a list of them is shorter than a numbering. */
    private static final int FEW_MOVES = 16;

    /** The nodes of an expression that can surely be read back. */
    private static final int NODE_LIMIT = 20_000;

    /** One way in which the whole system can move. */
    record Move(Text place, Expr guard, Expr rate, Map<String, Placed> values) {
        /** What holds before the move if a condition holds after it. */
        Expr before(Expr condition) {
            Map<String, Expr> expressions = new HashMap<>();
            values.forEach((name, value) -> expressions.put(name, value.expression()));
            return condition.substitute(expressions);
        }
    }

    /** All the moves of a state as one, whose rate and values depend on a number from 0 to {@code last}. */
    record Numbered(Text place, Expr last, Expr rate, Map<String, Placed> values) {}

    /** The action that further modules must take part in. No two modules change the same variable. */
    Action synchronised(Action other) {
        return new Action(Vectors.concat(modules, other.modules));
    }

    /** The action in which any one command of this or of another is taken alone. */
    Action interleaved(Action other) {
        return new Action(List.of(Vectors.concat(modules.get(0), other.modules.get(0))));
    }

    /** The number of the ways to choose an enabled command in each module. */
    Expr choices() {
        return weight(command -> Expr.of(1));
    }

    Expr rate() {
        return weight(Command::total);
    }

    /** The sum over the enabled choices of commands of the product of their weights. */
    private Expr weight(Function<Command, Expr> weight) {
        return Expr.product(Vectors.map(modules, commands -> weight(commands, weight)));
    }

    private static Expr weight(List<Command> commands, Function<Command, Expr> weight) {
        return Expr.sum(Vectors.map(commands, command -> Truths.where(command.guard(), weight.apply(command))));
    }

    /** What the commands require where they can be taken. A product of rates would hide that two of them are negative. */
    List<Requirement> requirements() {
        List<Requirement> all = new ArrayList<>();
        for (int m = 0; m < modules.size(); m++) {
            Expr unblocked = othersEnabled(m);
            for (Command command : modules.get(m)) {
                List<Requirement> own = new ArrayList<>(command.requirements());
                if (modules.size() > 1) {
                    own.addAll(Vectors.map(command.updates(), Action::notNegative));
                }
                own.forEach(requirement -> all.add(requirement.where(unblocked).where(command.guard())));
            }
        }
        return all;
    }

    private static Requirement notNegative(Update update) {
        Expr comparison = Expr.of(Operator.GREATER_OR_EQUAL, update.rate().expression(), Expr.of(0));
        return new Requirement(update.rate().place(), List.of(), comparison, Fault.RATE);
    }

    /** That each module but one has an enabled command. */
    private Expr othersEnabled(int module) {
        List<Expr> conditions = new ArrayList<>();
        for (int m = 0; m < modules.size(); m++) {
            if (m != module) {
                conditions.add(Expr.joined(Operator.OR, Vectors.map(modules.get(m), Command::guard)));
            }
        }
        return Truths.all(conditions);
    }

    /** That the updates keep a variable in its range. Rules check that too, but cannot tell which command gave a numbered move. */
    List<Requirement> keeping(TypedModel.Variable variable) {
        List<Requirement> all = new ArrayList<>();
        Expr happens = Expr.of(Operator.NOT_EQUAL, rate(), Expr.of(0));
        for (Command command : modules.stream().flatMap(List::stream).toList()) {
            for (Update update : command.updates()) {
                Placed value = update.values().get(variable.name().content());
                if (value == null) {
                    continue;
                }
                Expr counts = Expr.of(Operator.NOT_EQUAL, update.rate().expression(), Expr.of(0));
                for (Expr inRange : List.of(
                        Expr.of(Operator.GREATER_OR_EQUAL, value.expression(), variable.lowest()),
                        Expr.of(Operator.LESS_OR_EQUAL, value.expression(), variable.highest()))) {
                    List<Expr> context = List.of(command.guard(), Truths.not(inRange), counts, happens);
                    all.add(new Requirement(value.place(), context, inRange, Fault.RANGE));
                }
            }
        }
        return all;
    }

    /** One move for each choice of the modules' updates, enabled or not. */
    List<Move> listed() {
        return modules.stream().map(Action::alone).reduce(Action::together).orElseThrow();
    }

    private static List<Move> alone(List<Command> commands) {
        return commands.stream()
                .flatMap(command -> command.updates().stream()
                        .map(update -> new Move(
                                command.place(), command.guard(), update.rate().expression(), update.values())))
                .toList();
    }

    private static List<Move> together(List<Move> some, List<Move> others) {
        if ((long) some.size() * others.size() > LISTED_LIMIT) {
            throw new TooLargeException(
                            "the modules can take this action in more than the limit of " + LISTED_LIMIT + " ways")
                    .at(others.get(0).place.place());
        }
        return some.stream()
                .flatMap(first -> others.stream().map(second -> {
                    Map<String, Placed> values = new LinkedHashMap<>(first.values);
                    values.putAll(second.values);
                    return new Move(
                            first.place,
                            Expr.joined(Operator.AND, List.of(first.guard, second.guard)),
                            Expr.product(Stream.of(first.rate, second.rate)
                                    .filter(rate -> !rate.equals(Expr.of(1)))
                                    .toList()),
                            values);
                }))
                .toList();
    }

    /**
     * The enabled moves by number, where a list would be long. The number has one digit for each module, whose base is the count of
     * that module's enabled updates, and which says which of them it takes.
     */
    Optional<Numbered> numbered(Expr number) {
        List<List<Move>> options = Vectors.map(modules, Action::alone);
        if (options.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
                <= FEW_MOVES * options.stream().mapToDouble(List::size).sum()) {
            return Optional.empty();
        }
        List<Expr> bases = new ArrayList<>();
        List<Expr> rates = new ArrayList<>();
        Map<String, Placed> values = new LinkedHashMap<>();
        for (int m = 0; m < modules.size(); m++) {
            List<Move> own = options.get(m);
            Expr base = enabled(modules.get(m), own.size());
            Choice choice = new Choice(
                    modules.get(m),
                    Expr.of(
                            Operator.MOD,
                            Expr.of(Operator.FLOOR, Expr.of(Operator.DIVIDE, number, Expr.product(bases))),
                            base));
            bases.add(base);
            rates.add(choice.of(Vectors.map(own, Move::rate), 0));
            Map<String, Placed> changing = new LinkedHashMap<>();
            own.forEach(move -> move.values.forEach(changing::putIfAbsent));
            changing.forEach((name, first) -> {
                Placed unchanged = new Placed(first.place(), Expr.name(name));
                List<Expr> targets = Vectors.map(
                        own, move -> move.values.getOrDefault(name, unchanged).expression());
                values.put(name, new Placed(first.place(), choice.of(targets, 0)));
            });
        }
        Numbered all = new Numbered(
                options.get(0).get(0).place,
                Expr.sum(List.of(Expr.product(bases), Expr.of(-1))),
                Expr.product(rates),
                values);
        return Optional.of(all)
                .filter(any -> Stream.concat(
                                Stream.of(all.rate), values.values().stream().map(Placed::expression))
                        .allMatch(expression -> expression.nodes().count() <= NODE_LIMIT));
    }

    /** How many of the first updates of some commands are enabled. */
    private static Expr enabled(List<Command> commands, int updates) {
        List<Expr> counts = new ArrayList<>();
        for (int k = 0, left = updates; left > 0; k++) {
            Command command = commands.get(k);
            counts.add(Truths.where(
                    command.guard(), Expr.of(Math.min(left, command.updates().size()))));
            left -= command.updates().size();
        }
        return Expr.sum(counts);
    }

    /** The update that a digit picks among the enabled ones of some commands. */
    private record Choice(List<Command> commands, Expr digit) {
        /** Its expression, by bisection, given those of some updates that start with the one numbered {@code first}. */
        Expr of(List<Expr> expressions, int first) {
            int half = expressions.size() / 2;
            return expressions.stream().distinct().count() == 1
                    ? expressions.get(0)
                    : Expr.of(
                            Operator.IF,
                            Expr.of(Operator.LESS, digit, enabled(commands, first + half)),
                            of(expressions.subList(0, half), first),
                            of(expressions.subList(half, expressions.size()), first + half));
        }
    }
}
