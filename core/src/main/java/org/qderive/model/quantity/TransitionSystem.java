package org.qderive.model.quantity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;

/**
 * A model's variables and its guarded transitions, as they were written.
 *
 * @param level the variable that has no upper bound, if there is just one
 * @param bounded the variables whose bounds are numbers
 * @param ranges the least and the greatest value of each variable, in the order in which they were declared
 * @param starts a condition on the initial states, which are equally likely. It stands in for the first values in the ranges
 * @param discrete whether time passes in steps, and each rate is the probability of its rule in one step
 * @param values for each phase or state, the values of the bounded variables
 */
public record TransitionSystem(
        Optional<String> level,
        List<String> bounded,
        List<Range> ranges,
        Optional<Expr> starts,
        List<Rule> rules,
        Counting counting,
        boolean discrete,
        List<List<Long>> values) {
    /**
     * What makes the model a queue.
     *
     * @param customers their number, if the model says it
     * @param servers empty if nobody ever waits
     * @param serving how many customers can be in service in a state, if the model says it. It then stands in for the servers
     * @param discipline the order of service, if the model says it
     */
    public record Counting(
            Optional<Expr> customers,
            Optional<Expr> servers,
            Optional<Expr> capacity,
            Optional<Expr> serving,
            Optional<Discipline> discipline) {
        /** For a queue that says no more than its sizes. */
        public Counting(Optional<Expr> servers, Optional<Expr> capacity) {
            this(Optional.empty(), servers, capacity, Optional.empty(), Optional.empty());
        }
    }

    /** A transition for each whole value of an index between two bounds. The upper one may be {@code inf}. */
    public record Family(String index, Expr from, Expr to) {}
    /** Phases by their first value, then by their second, and so on. */
    public static final Comparator<List<Long>> ORDER = (a, b) -> IntStream.range(0, a.size())
            .map(k -> a.get(k).compareTo(b.get(k)))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(0);

    /** Where {@code when} holds, the variables in {@code set} take their new values, all at once, at this rate. */
    public record Rule(
            Text place,
            Optional<Family> family,
            Expr rate,
            Optional<Expr> when,
            Map<String, Expr> set,
            Optional<Expr> arrives) {
        /** 1 or −1 if the rule adds a number to a variable or takes one from it, and otherwise 0. */
        public int step(String variable) {
            Expr value = set.getOrDefault(variable, Expr.name(variable));
            return value.is(Operator.ADD)
                            && value.operands().size() == 2
                            && value.operands().contains(Expr.name(variable))
                            && value.nodes().filter(Expr.name(variable)::equals).count() == 1
                    ? (value.operands().stream().anyMatch(term -> term.is(Operator.NEGATE)) ? -1 : 1)
                    : 0;
        }

        /** This rule with its rate, its guard and its new values rewritten. */
        public Rule map(UnaryOperator<Expr> change) {
            Map<String, Expr> values = new LinkedHashMap<>(set);
            values.replaceAll((variable, value) -> change.apply(value));
            return new Rule(place, family, change.apply(rate), when.map(change), values, arrives);
        }

        private boolean setsTo(String variable, long value) {
            return Expr.of(value).equals(set.get(variable));
        }
    }

    /** A variable, its range, and the value that it starts with. */
    public record Range(String name, Expr lowest, Optional<Expr> highest, Expr initial) {}

    /** One variable from 0 up that counts customers, in so many phases that have no variables. */
    public static TransitionSystem ofLevel(String level, List<Rule> rules, int phases) {
        return new TransitionSystem(
                Optional.of(level),
                List.of(),
                List.of(new Range(level, Expr.of(0), Optional.empty(), Expr.of(0))),
                Optional.empty(),
                rules,
                new Counting(Optional.empty(), Optional.empty()),
                false,
                Collections.nCopies(phases, List.of()));
    }

    /** These rules with a further variable, which is the position of the phase. */
    public TransitionSystem withPhase(String phase) {
        Range range = new Range(phase, Expr.of(0), Optional.of(Expr.of(values.size() - 1L)), Expr.of(0));
        return new TransitionSystem(
                level,
                List.of(phase),
                Vectors.concat(List.of(range), ranges),
                starts,
                rules,
                counting,
                discrete,
                Vectors.of(values.size(), k -> List.of((long) k)));
    }

    /** The same with one rule, which raises the level by some amount. */
    public static TransitionSystem climbing(String level, Expr rate, long rise) {
        Rule rule = new Rule(
                Text.of(level),
                Optional.empty(),
                rate,
                Optional.empty(),
                Map.of(level, Expr.sum(List.of(Expr.name(level), Expr.of(rise)))),
                Optional.empty());
        return ofLevel(level, List.of(rule), 1);
    }

    public TransitionSystem with(List<List<Long>> others) {
        return new TransitionSystem(level, bounded, ranges, starts, rules, counting, discrete, others);
    }

    /** These rules, with only the first few members of each family that has no end. */
    public TransitionSystem withFamiliesCut(int members) {
        UnaryOperator<Family> cut = family -> family.to.is(Operator.INFINITY)
                ? new Family(family.index, family.from, Expr.sum(List.of(family.from, Expr.of(members - 1L))))
                : family;
        List<Rule> finite = Vectors.map(
                rules,
                rule -> new Rule(rule.place, rule.family.map(cut), rule.rate, rule.when, rule.set, rule.arrives));
        return new TransitionSystem(level, bounded, ranges, starts, finite, counting, discrete, values);
    }

    /** These rules, but that none applies where a condition holds. */
    public TransitionSystem unless(Expr condition) {
        List<Rule> guarded = Vectors.map(
                rules,
                rule -> new Rule(
                        rule.place,
                        rule.family,
                        rule.rate,
                        Optional.of(Expr.joined(
                                Operator.AND,
                                Stream.concat(Stream.of(Expr.of(Operator.NOT, condition)), rule.when.stream())
                                        .toList())),
                        rule.set,
                        rule.arrives));
        return new TransitionSystem(level, bounded, ranges, starts, guarded, counting, discrete, values);
    }

    /** Whether the model says for itself what a customer is, or an arrival. */
    public boolean countsCustomers() {
        return counting.customers.isPresent() || rules.stream().anyMatch(rule -> rule.arrives.isPresent());
    }

    /** The number of customers: by default, the sum of the unbounded variables. */
    public Optional<Expr> customers() {
        List<Expr> unbounded = ranges.stream()
                .filter(range -> range.highest.isEmpty())
                .map(range -> Expr.name(range.name))
                .toList();
        return counting.customers.or(() -> unbounded.isEmpty() ? Optional.empty() : Optional.of(Expr.sum(unbounded)));
    }

    /** That a rule applies, and finds room; or else that it would apply but for the capacity. */
    public Expr applies(Rule rule, boolean admitted) {
        Set<String> counted = customers().map(Expr::freeNames).orElse(Set.of());
        List<Expr> conditions = new ArrayList<>(rule.when.stream().toList());
        List<Expr> room = new ArrayList<>();
        for (Range range : ranges) {
            Expr target = rule.set.get(range.name);
            if (target != null) {
                conditions.add(Expr.of(Operator.GREATER_OR_EQUAL, target, range.lowest));
                Optional<Expr> capacity = counting.capacity.filter(any -> level.equals(Optional.of(range.name)));
                List<Expr> bounds = capacity.isPresent() || counted.contains(range.name) ? room : conditions;
                range.highest
                        .or(() -> capacity)
                        .ifPresent(most -> bounds.add(Expr.of(Operator.LESS_OR_EQUAL, target, most)));
            }
        }
        Expr fits = room.isEmpty() ? Expr.of(Operator.TRUE) : Expr.joined(Operator.AND, room);
        return Expr.joined(
                Operator.AND, Vectors.concat(conditions, List.of(admitted ? fits : Expr.of(Operator.NOT, fits))));
    }

    /** The sum over the rules that apply of their rates times a weight. */
    public Expr flow(boolean admitted, Function<Rule, Expr> weight) {
        return Expr.sum(Vectors.map(rules, rule -> {
            Expr flow = Expr.of(
                    Operator.IF,
                    applies(rule, admitted),
                    Expr.of(Operator.MULTIPLY, rule.rate, weight.apply(rule)),
                    Expr.of(0));
            return rule.family
                    .map(each -> Expr.of(Operator.SUM, flow, Expr.name(each.index), each.from, each.to))
                    .orElse(flow);
        }));
    }

    /** An expression with the values that the bounded variables have in one phase. */
    public Expr in(List<Long> phase, Expr expression) {
        Expr bound = expression;
        for (int k = 0; k < bounded.size(); k++) {
            bound = bound.bind(bounded.get(k), phase.get(k));
        }
        return bound;
    }

    /**
     * The bounded variables that seem to count customers: some rule moves one between them and the level, and they also
     * change by themselves. A variable that is only ever set, not stepped, must rise and fall by itself.
     */
    public List<String> holdingCustomers() {
        return level.stream()
                .filter(queue -> !countsCustomers())
                .flatMap(queue -> bounded.stream().filter(other -> {
                    ToIntFunction<Rule> change =
                            rule -> rule.setsTo(other, 1) ? 1 : rule.setsTo(other, 0) ? -1 : rule.step(other);
                    Set<Integer> alone = rules.stream()
                            .filter(rule -> !rule.set.containsKey(queue))
                            .map(change::applyAsInt)
                            .collect(Collectors.toSet());
                    return rules.stream()
                            .anyMatch(rule -> rule.step(queue) * rule.step(other) < 0
                                    || (rule.step(queue) < 0
                                            && change.applyAsInt(rule) > 0
                                            && alone.containsAll(Set.of(1, -1))));
                }))
                .toList();
    }

    /** An evaluator in which the bounded variables have the values of one phase or state. */
    public <T> Evaluator<T> in(int position, Evaluator<T> evaluator) {
        return evaluator.with(bounded, values.get(position));
    }

    /** Something for each bounded variable and for each other, in the order in which the variables were declared. */
    public <V> List<V> inDeclaredOrder(Function<String, V> ofOthers, List<V> ofBounded) {
        return Vectors.map(
                ranges,
                range -> bounded.contains(range.name)
                        ? ofBounded.get(bounded.indexOf(range.name))
                        : ofOthers.apply(range.name));
    }

    public List<String> variables() {
        return Vectors.map(ranges, Range::name);
    }

    /** A phase or state is named by the values of the bounded variables, as in 2 or "2,0". */
    public Labels labels(String noun) {
        return Labels.of(
                noun,
                values.size(),
                position -> {
                    List<Long> tuple = values.get(position);
                    return tuple.isEmpty() ? "1" : String.join(",", Vectors.map(tuple, Object::toString));
                },
                name -> bounded.isEmpty()
                        ? (name.equals("1") ? 0 : -1)
                        : values.indexOf(Stream.of(name.split(",", -1))
                                .map(part ->
                                        part.matches("0|-?[1-9][0-9]{0,17}") ? Long.parseLong(part) : Long.MIN_VALUE)
                                .toList()));
    }

    /** Adds {@code mean} and {@code prob} to a table, given how to average the expression in a call. */
    public static <S, T> void addAverages(QuantityTable<S, T> table, BiFunction<S, Arguments<T>, T> average) {
        table.add(
                Signature.of("mean(expression)", "the steady-state mean of an expression in the variables")
                        .written("E", 0),
                average);
        table.add(
                Signature.of("prob(condition)", "the steady-state probability of a condition on the variables")
                        .written("Pr", 0),
                (solution, call) -> {
                    if (!call.call().operand(0).isCondition()) {
                        throw new BadInputException("prob takes a condition, such as n > 0. For a number, use mean");
                    }
                    return average.apply(solution, call);
                });
    }
}
