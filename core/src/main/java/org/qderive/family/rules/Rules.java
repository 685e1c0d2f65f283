package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.qderive.failure.BadInputException;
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
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.model.reading.ModelReader;

/** The variables and rules of a model, and the moves that they allow out of a state. */
public final class Rules<T> {
    private static final String BOUNDED_JUMPS =
            ". At high levels a jump must have a bounded size; or else give the model a 'capacity'";

    private final ModelReader<T> reading;
    private final TransitionSystem rulebook;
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
        rulebook = file.rulebook();
        level = file.variables().stream()
                .filter(variable -> variable.highest().isEmpty())
                .findFirst();
        bounded = file.variables().stream()
                .filter(variable -> variable.highest().isPresent())
                .toList();
        names = rulebook.bounded();
        rules = file.rules();
        assertions = file.assertions();
        Function<Variable, Long> first = variable -> domain().rational(reading.evaluator()
                        .value(rulebook.ranges()
                                .get(file.variables().indexOf(variable))
                                .initial()))
                .orElseThrow()
                .numerator()
                .longValue();
        starts = file.starts()
                .map(this::meeting)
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
        return rulebook.discrete();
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
    private List<Point> meeting(Rule.Clause condition) {
        List<Expr> tests = condition.expression().is(Operator.AND)
                ? condition.expression().operands()
                : List.of(condition.expression());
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
                            .allMatch(test -> domain().rational(condition
                                                    .text()
                                                    .blame(() -> evaluator()
                                                            .with(known, state)
                                                            .value(test)))
                                            .orElseThrow(
                                                    () -> condition
                                                            .text()
                                                            .error(
                                                                    "the initial states depend on symbols. Give those values with --set NAME=VALUE"))
                                            .signum()
                                    != 0))
                    .toList();
        }
        if (found.isEmpty()) {
            throw condition.text().error("no state meets the condition on the initial states");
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
        Firing<T> firing = new Firing<>(reading.evaluator(), domain().of(state.level()), state.phase(), where);
        assertions.forEach(assertion -> assertion.check(firing.state, where));
        List<Move<T>> moves = firing.moves(chosen, (rule, rate) -> checked(rule, rate, where));
        if (rulebook.discrete()) {
            T total = domain().sum(Vectors.map(moves, Move::rate));
            reading.requireAtMostOne(total, firing.lastMoved.rate().text(), where);
            if (strict && !moves.isEmpty() && !total.equals(domain().one())) {
                reading.warn(
                        "in some state the probabilities sum to less than 1, and with the rest the state stays as it is");
            }
        }
        return moves;
    }

    private T checked(Rule rule, T rate, Supplier<String> where) {
        applied.set(rule.number());
        return reading.checkRate(rate, rule.rate().text(), () -> " of rule " + rule.number() + where.get());
    }

    /** The rate of a rule that applies, checked, given values for the bounded variables and then for its index. */
    T rate(Rule rule, List<String> bound, List<Long> values) {
        Supplier<String> where = () -> describe("", values);
        return checked(rule, value(rule, rule.rate(), evaluator().with(bound, values), where), where);
    }

    private static <S> S value(Rule rule, Rule.Clause part, Evaluator<S> evaluator, Supplier<String> where) {
        return part.text()
                .blame(() -> ", rule " + rule.number() + where.get(), () -> evaluator.value(part.expression()));
    }

    /** The moves out of a phase at high levels. A rate that is negative there is found when such a state is reached. */
    List<Move<Germ<T>>> eventually(List<Long> phase, Germs<T> germs) {
        Supplier<String> where = () -> describe(" large", phase);
        Firing<Germ<T>> firing = new Firing<>(reading.evaluator(germs), germs.level(), phase, where);
        List<Move<Germ<T>>> moves = firing.moves(rules, (rule, rate) -> {
            Sign sign = germs.sign(rate);
            if (germs.from().isEmpty()) {
                throw new UndecidedException(rule.rate().text().place() + ": no level was found from which rule "
                        + rule.number() + " keeps one form" + where.get()
                        + ". If that depends on a symbol, give it a value with --set NAME=VALUE");
            }
            return sign == Sign.NEGATIVE ? germs.zero() : rate;
        });
        if (rulebook.discrete()
                && germs.sign(germs.subtract(germs.one(), germs.sum(Vectors.map(moves, Move::rate))))
                        == Sign.NEGATIVE) {
            throw firing.lastMoved.rate().text().error("the probabilities" + where.get() + " sum to more than 1");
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
                        rule.rate().text(), "rule " + rule.number() + " applies in no state that can be reached"));
        return rulebook.with(values);
    }

    /** The rules in one state, whose level is a number or a germ. */
    private final class Firing<S> {
        private final Evaluator<S> state;
        private Evaluator<S> evaluator;
        private final Domain<S> domain;
        private final S height;
        private final List<Long> phase;
        private final Supplier<String> where;

        /** The last rule that gave a move, which is blamed if the probabilities sum to too much. */
        private Rule lastMoved = rules.get(0);

        Firing(Evaluator<S> outer, S height, List<Long> phase, Supplier<String> where) {
            state = level.map(variable -> outer.with(variable.name(), height))
                    .orElse(outer)
                    .with(names, phase);
            evaluator = state;
            domain = outer.domain();
            this.height = height;
            this.phase = phase;
            this.where = where;
        }

        List<Move<S>> moves(List<Rule> chosen, BiFunction<Rule, S, S> checked) {
            List<Move<S>> moves = new ArrayList<>();
            for (Rule rule : chosen) {
                for (Evaluator<S> member : members(rule)) {
                    evaluator = member;
                    Map<Variable, S> targets = new LinkedHashMap<>();
                    if (!holds(rule)) {
                        continue;
                    }
                    Optional<String> escaping = outOfRange(rule, targets);
                    if (escaping.isEmpty()) {
                        S rate = checked.apply(rule, value(rule, rule.rate()));
                        if (!domain.isZero(rate)) {
                            moves.add(move(rule, targets, rate));
                            lastMoved = rule;
                        }
                    } else if (strict && !domain.isZero(value(rule, rule.rate()))) {
                        throw requireNonNull(rule.set().get(escaping.get()))
                                .text()
                                .error("this move takes " + escaping.get() + " out of its range" + where.get()
                                        + ". Give it a guard, or widen the range");
                    }
                }
            }
            return moves;
        }

        /** The state, once for each value of a rule's index. */
        private List<Evaluator<S>> members(Rule rule) {
            return rule.family()
                    .map(family -> LongStream.rangeClosed(end(rule, family.from()), end(rule, family.to()))
                            .mapToObj(k -> state.with(family.index(), domain.of(k)))
                            .toList())
                    .orElse(List.of(state));
        }

        private long end(Rule rule, Expr end) {
            Text place = rule.rate().text();
            String range = "the range under 'for' in rule " + rule.number();
            Optional<Rational> number = domain.rational(place.blame(() -> state.value(end)));
            if (number.isEmpty()
                    && domain instanceof Germs<?>
                    && end.freeNames().contains(level.orElseThrow().name())) {
                throw place.error(range + " has no fixed ends" + where.get() + BOUNDED_JUMPS);
            }
            return number.filter(value ->
                            value.isInteger() && value.abs().compareTo(Rational.of(Generator.STATE_LIMIT)) <= 0)
                    .orElseThrow(() -> place.error(range + " must have whole ends up to " + Generator.STATE_LIMIT
                            + ", the limit on the moves of one rule or action" + where.get()))
                    .numerator()
                    .longValue();
        }

        private S value(Rule rule, Rule.Clause part) {
            return Rules.value(rule, part, evaluator, where);
        }

        private boolean holds(Rule rule) {
            return rule.when()
                    .map(guard -> domain.rational(value(rule, guard))
                                    .orElseThrow(() -> dependsOnSymbols(rule, guard))
                                    .signum()
                            != 0)
                    .orElse(true);
        }

        /** Works out the new values, up to the first variable that would leave its range, and names that. */
        private Optional<String> outOfRange(Rule rule, Map<Variable, S> targets) {
            for (Variable variable : Vectors.concat(level.stream().toList(), bounded)) {
                Rule.Clause part = rule.set().get(variable.name());
                if (part != null) {
                    S target = value(rule, part);
                    targets.put(variable, target);
                    if (!variable.admits(domain, target).orElseThrow(() -> dependsOnSymbols(rule, part))) {
                        return Optional.of(variable.name());
                    }
                }
            }
            return Optional.empty();
        }

        private BadInputException dependsOnSymbols(Rule rule, Rule.Clause part) {
            return part.text()
                    .error(Text.quote(part.text().content()) + " of rule " + rule.number() + " depends on symbols"
                            + where.get()
                            + ", but the states must be known. Give the symbols values with --set NAME=VALUE");
        }

        private Move<S> move(Rule rule, Map<Variable, S> targets, S rate) {
            long jump = level.filter(targets::containsKey)
                    .map(variable ->
                            whole(rule, variable, domain.subtract(requireNonNull(targets.get(variable)), height)))
                    .orElse(0L);
            return new Move<>(
                    jump,
                    Vectors.of(
                            bounded.size(),
                            k -> Optional.ofNullable(targets.get(bounded.get(k)))
                                    .map(target -> whole(rule, bounded.get(k), target))
                                    .orElse(phase.get(k))),
                    rate);
        }

        private long whole(Rule rule, Variable variable, S value) {
            Rule.Clause part = requireNonNull(rule.set().get(variable.name()));
            Rational number = domain.rational(value)
                    .orElseThrow(() -> domain instanceof Germs<?>
                            ? part.text()
                                    .error("rule " + rule.number() + " changes " + variable.name()
                                            + " by no fixed amount" + where.get()
                                            + BOUNDED_JUMPS)
                            : dependsOnSymbols(rule, part));
            if (!number.isInteger() || number.numerator().bitLength() >= Integer.SIZE) {
                throw part.text()
                        .error("rule " + rule.number()
                                + (variable.highest().isEmpty()
                                        ? " changes " + variable.name() + " by "
                                        : " sets " + variable.name() + " to ")
                                + number.describe() + where.get()
                                + ", but that must be a whole number within the limit of 2^31");
            }
            return number.numerator().longValue();
        }
    }
}
