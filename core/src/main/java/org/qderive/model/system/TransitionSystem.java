package org.qderive.model.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Vectors;

/**
 * A Markov chain as variables and guarded transitions, which also says who arrives, waits and is served. Every Markov model has one.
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

    /** Phases by their first value, then by their second, and so on. */
    public static final Comparator<List<Long>> ORDER = (a, b) -> IntStream.range(0, a.size())
            .map(k -> a.get(k).compareTo(b.get(k)))
            .filter(order -> order != 0)
            .findFirst()
            .orElse(0);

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

    /** Rules in continuous time, for variables that no rule takes below 0. Those whose bounds are numbers make up the phase. */
    public static TransitionSystem of(List<Range> ranges, List<Rule> rules, Counting counting) {
        List<String> open = ranges.stream()
                .filter(range -> range.highest.isEmpty())
                .map(Range::name)
                .toList();
        List<String> bounded = ranges.stream()
                .filter(range ->
                        range.highest.filter(Expr.Literal.class::isInstance).isPresent())
                .map(Range::name)
                .toList();
        return new TransitionSystem(
                Optional.of(open).filter(names -> names.size() == 1).map(names -> names.get(0)),
                bounded,
                ranges,
                Optional.empty(),
                rules,
                counting,
                false,
                List.of(List.of()));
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

    /** One variable with one rule, which raises it by some amount. */
    public static TransitionSystem climbing(String level, Expr rate, long rise) {
        return ofLevel(level, List.of(Rule.shifting(1, rate, Optional.empty(), Map.of(level, rise))), 1);
    }

    public TransitionSystem with(Counting other) {
        return new TransitionSystem(level, bounded, ranges, starts, rules, other, discrete, values);
    }

    private TransitionSystem withRules(UnaryOperator<Rule> change) {
        return new TransitionSystem(
                level, bounded, ranges, starts, Vectors.map(rules, change), counting, discrete, values);
    }

    private TransitionSystem withRanges(UnaryOperator<Range> change) {
        return new TransitionSystem(
                level, bounded, Vectors.map(ranges, change), starts, rules, counting, discrete, values);
    }

    /** This system with its capacity as the greatest value of the level, so that no move passes it. */
    public TransitionSystem withinCapacity() {
        if (counting.capacity.isEmpty()) {
            return this;
        }
        return with(new Counting(
                        customers(), counting.servers, counting.capacity, counting.serving, counting.discipline))
                .withRanges(range -> level.equals(Optional.of(range.name))
                        ? new Range(range.name, range.lowest, range.highest.or(counting::capacity), range.initial)
                        : range);
    }

    /** This system with another first value for a variable. */
    public TransitionSystem startingAt(String variable, Expr first) {
        return withRanges(
                range -> range.name.equals(variable) ? new Range(variable, range.lowest, range.highest, first) : range);
    }

    /** This system with no variable taken for a phase. */
    public TransitionSystem withoutPhases() {
        return new TransitionSystem(level, List.of(), ranges, starts, rules, counting, discrete, List.of(List.of()));
    }

    /** This system, whose ranges are all finite, with the states that it reaches. */
    public TransitionSystem onStates(List<List<Long>> states) {
        Counting counted =
                new Counting(customers(), counting.servers, Optional.empty(), counting.serving, counting.discipline);
        return new TransitionSystem(Optional.empty(), variables(), ranges, starts, rules, counted, discrete, states);
    }

    /** The ranges, with that of the level first. */
    List<Range> rangesFromLevel() {
        return level.isEmpty() || ranges.get(0).name.equals(level.get())
                ? ranges
                : ranges.stream()
                        .sorted(Comparator.comparing(range -> !range.name.equals(level.get())))
                        .toList();
    }

    public TransitionSystem with(List<List<Long>> others) {
        return new TransitionSystem(level, bounded, ranges, starts, rules, counting, discrete, others);
    }

    /** These rules, with only the first few members of each family that has no end. */
    public TransitionSystem withFamiliesCut(int members) {
        UnaryOperator<Rule.Family> cut = family -> family.to().is(Operator.INFINITY)
                ? new Rule.Family(
                        family.index(), family.from(), Expr.sum(List.of(family.from(), Expr.of(members - 1L))))
                : family;
        return withRules(rule -> rule.over(rule.family().map(cut)));
    }

    /** These rules, but that none applies where a condition holds. */
    public TransitionSystem unless(Expr condition) {
        return withRules(rule -> rule.onlyWhere(Expr.of(Operator.NOT, condition)));
    }

    /** Whether the model says for itself what a customer is, or an arrival. */
    public boolean countsCustomers() {
        return counting.customers.isPresent()
                || rules.stream().anyMatch(rule -> rule.arrives().isPresent());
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
        List<Expr> conditions = new ArrayList<>(rule.when().stream().toList());
        List<Expr> room = new ArrayList<>();
        for (Range range : ranges) {
            Expr target = rule.set().get(range.name);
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
                    Expr.of(Operator.MULTIPLY, rule.rate(), weight.apply(rule)),
                    Expr.of(0));
            return rule.family()
                    .map(each -> Expr.of(Operator.SUM, flow, Expr.name(each.index()), each.from(), each.to()))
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
                            .filter(rule -> !rule.set().containsKey(queue))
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
}
