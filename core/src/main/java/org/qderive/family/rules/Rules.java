package org.qderive.family.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Generator;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelReader;
import org.qderive.model.system.Interpreter;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;

/** The moves of a model that is being read, with every rate checked and each fault put at its place in the file. */
public final class Rules<T> {

    private final ModelReader<T> reading;
    private final TransitionSystem system;
    private final Optional<Variable> level;
    private final List<Variable> bounded;
    private final List<String> names;
    private final List<Rule> rules;
    private final List<Assertion> assertions;
    private final List<Point> starts;
    private final boolean strict;
    private final BitSet applied = new BitSet();

    Rules(RuleFile file, ModelReader<T> reading) {
        this.reading = reading;
        system = file.system();
        level = file.variables().stream()
                .filter(variable -> variable.highest().isEmpty())
                .findFirst();
        bounded = file.variables().stream()
                .filter(variable -> variable.highest().isPresent())
                .toList();
        names = system.bounded();
        rules = system.rules();
        assertions = file.assertions();
        Function<Variable, Long> first = variable -> domain().rational(reading.evaluator()
                        .value(system.ranges()
                                .get(file.variables().indexOf(variable))
                                .initial()))
                .orElseThrow()
                .numerator()
                .longValue();
        starts = file.starts()
                .map(text -> meeting(text, system.starts().orElseThrow()))
                .orElseGet(() -> List.of(new Point(level.map(first).orElse(0L), Vectors.map(bounded, first))));
        strict = file.strict();
    }

    Domain<T> domain() {
        return reading.domain();
    }

    Evaluator<T> evaluator() {
        return reading.evaluator();
    }

    List<Rule> all() {
        return rules;
    }

    List<Assertion> assertions() {
        return assertions;
    }

    List<Variable> bounded() {
        return bounded;
    }

    boolean isDiscrete() {
        return system.discrete();
    }

    /** Whether a move out of range is an error. */
    boolean isStrict() {
        return strict;
    }

    Point initial() {
        return starts.get(0);
    }

    /** The initial states, which are equally likely. */
    List<Point> starts() {
        return starts;
    }

    /** The states in range that meet a condition. A part of it that speaks only of the first variables prunes the search. */
    private List<Point> meeting(Text place, Expr condition) {
        List<Expr> tests = condition.is(Operator.AND) ? condition.operands() : List.of(condition);
        List<List<Long>> found = List.of(List.of());
        for (Variable variable : bounded) {
            List<String> known = names.subList(0, bounded.indexOf(variable) + 1);
            List<Expr> ready = tests.stream()
                    .filter(test ->
                            test.freeNames().stream().allMatch(name -> known.contains(name) || !names.contains(name)))
                    .toList();
            if (found.size() * (variable.highest().orElseThrow() - variable.lowest() + 1)
                    > 10L * Generator.STATE_LIMIT) {
                throw Search.tooMany();
            }
            found = found.stream()
                    .flatMap(begun -> LongStream.rangeClosed(
                                    variable.lowest(), variable.highest().orElseThrow())
                            .mapToObj(value -> Vectors.concat(begun, List.of(value))))
                    .filter(state -> ready.stream()
                            .allMatch(test -> domain().rational(place.blame(() -> evaluator()
                                                    .with(known, state)
                                                    .value(test)))
                                            .orElseThrow(
                                                    () -> place.error(
                                                            "the initial states depend on symbols. Give those values with --set NAME=VALUE"))
                                            .signum()
                                    != 0))
                    .toList();
        }
        if (found.isEmpty()) {
            throw place.error("no state meets the condition on the initial states");
        }
        return Vectors.map(found, state -> new Point(0, state));
    }

    /** The moves out of a state, with their rates and the assertions checked. */
    List<Move<T>> from(Point state) {
        return from(state, rules);
    }

    /** Some of the moves out of each state: a family of rules gives one at most, which does not lower the level. */
    Function<Point, List<Move<T>>> ascents() {
        List<Rule> few =
                Vectors.map(rules, rule -> rule.lastAscent(level.orElseThrow().name()));
        return state -> from(state, few);
    }

    private List<Move<T>> from(Point state, List<Rule> chosen) {
        Supplier<String> where = () -> describe(" = " + state.level(), state.phase());
        Interpreter<T> interpreter = interpreter(evaluator(), domain().of(state.level()), state.phase(), where);
        assertions.forEach(assertion -> assertion.check(interpreter.state(), where));
        List<Move<T>> moves = moves(interpreter, chosen, (rule, rate) -> checked(rule, rate, where));
        if (system.discrete()) {
            T total = domain().sum(Vectors.map(moves, Move::rate));
            reading.requireAtMostOne(total, last(moves), where);
            if (strict && !moves.isEmpty() && !total.equals(domain().one())) {
                reading.warn(
                        "in some state the probabilities sum to less than 1, and with the rest the state stays as it is");
            }
        }
        return moves;
    }

    private T checked(Rule rule, T rate, Supplier<String> where) {
        applied.set(rule.number());
        return reading.checkRate(rate, rule.place(), () -> " of rule " + rule.number() + where.get());
    }

    /** The rate of a rule that applies, checked, given values for the bounded variables and then for its index. */
    T rate(Rule rule, List<String> bound, List<Long> values) {
        Supplier<String> where = () -> describe("", values);
        T rate = rule.place()
                .blame(
                        () -> ", rule " + rule.number() + where.get(),
                        () -> evaluator().with(bound, values).value(rule.rate()));
        return checked(rule, rate, where);
    }

    /** The moves out of a phase at high levels. A rate that is negative there is found when such a state is reached. */
    List<Move<Germ<T>>> eventually(List<Long> phase, Germs<T> germs) {
        Supplier<String> where = () -> describe(" large", phase);
        Interpreter<Germ<T>> interpreter = interpreter(reading.evaluator(germs), germs.level(), phase, where);
        List<Move<Germ<T>>> moves = moves(interpreter, rules, (rule, rate) -> {
            Sign sign = germs.sign(rate);
            if (germs.from().isEmpty()) {
                throw new UndecidedException(rule.place().place() + ": no level was found from which rule "
                        + rule.number() + " keeps one form" + where.get()
                        + ". If that depends on a symbol, give it a value with --set NAME=VALUE");
            }
            return sign == Sign.NEGATIVE ? germs.zero() : rate;
        });
        if (system.discrete()
                && germs.sign(germs.subtract(germs.one(), germs.sum(Vectors.map(moves, Move::rate))))
                        == Sign.NEGATIVE) {
            throw last(moves).error("the probabilities" + where.get() + " sum to more than 1");
        }
        return moves;
    }

    private String describe(String levelValue, List<Long> phase) {
        return " in the state "
                + String.join(
                        ", ",
                        Vectors.concat(
                                level.stream()
                                        .map(variable -> variable.name() + levelValue)
                                        .toList(),
                                Vectors.of(names.size(), k -> names.get(k) + " = " + phase.get(k))));
    }

    /** The rules as they were written. Those that have not applied in any state so far are warned of. */
    TransitionSystem finish(List<List<Long>> values) {
        rules.stream()
                .filter(rule -> !strict && !applied.get(rule.number()))
                .forEach(rule -> reading.warn(
                        rule.place(), "rule " + rule.number() + " applies in no state that can be reached"));
        return system.with(values);
    }

    private <S> Interpreter<S> interpreter(Evaluator<S> outer, S height, List<Long> phase, Supplier<String> where) {
        Evaluator<S> state =
                level.map(variable -> outer.with(variable.name(), height)).orElse(outer);
        return new Interpreter<>(system, state.with(names, phase), where, Text::error);
    }

    private <S> List<Move<S>> moves(Interpreter<S> interpreter, List<Rule> chosen, BiFunction<Rule, S, S> checked) {
        Domain<S> domain = interpreter.state().domain();
        List<Move<S>> moves = new ArrayList<>();
        for (Rule rule : chosen) {
            for (Interpreter.Firing<S> firing : interpreter.fire(rule)) {
                if (firing.outOfRange().isEmpty()) {
                    S rate = checked.apply(rule, interpreter.rate(firing));
                    if (!domain.isZero(rate)) {
                        long jump = level.map(variable -> interpreter.jump(firing, variable.name()))
                                .orElse(0L);
                        moves.add(new Move<>(
                                rule, jump, Vectors.map(names, name -> interpreter.target(firing, name)), rate));
                    }
                } else if (strict && !domain.isZero(interpreter.rate(firing))) {
                    String variable = firing.outOfRange().get();
                    throw rule.places()
                            .of(variable)
                            .error("this move takes " + variable + " out of its range"
                                    + interpreter.where().get() + ". Give it a guard, or widen the range");
                }
            }
        }
        return moves;
    }

    /** The place of the last rule that gave a move, which is blamed if the probabilities sum to too much. */
    private Text last(List<? extends Move<?>> moves) {
        return (moves.isEmpty() ? rules.get(0) : moves.get(moves.size() - 1).rule()).place();
    }
}
