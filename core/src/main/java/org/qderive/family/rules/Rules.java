package org.qderive.family.rules;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Suggestions;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.file.Fields;
import org.qderive.model.file.Node;
import org.qderive.model.quantity.Rulebook;
import org.qderive.model.reading.ModelReader;

/** The variables and rules of a model, and the moves that they allow out of a state. */
public final class Rules<T> {
    private final ModelReader<T> reading;
    private final List<Variable> variables;
    private final Optional<Variable> level;
    private final List<Variable> bounded;
    private final List<String> names;
    private final List<Rule> rules;
    private final Point initial;
    private final BitSet applied = new BitSet();

    public Rules(Fields fields, ModelReader<T> reading) {
        this.reading = reading;
        Map<String, Node.Entry> declared = Variable.declarations(fields);
        variables = declared.entrySet().stream()
                .map(entry -> Variable.read(entry.getKey(), entry.getValue(), reading))
                .toList();
        List<Variable> unbounded = variables.stream()
                .filter(variable -> variable.highest().isEmpty())
                .toList();
        if (unbounded.size() > 1) {
            throw requireNonNull(declared.get(unbounded.get(1).name()))
                    .key()
                    .error("only one variable may be unbounded, but "
                            + unbounded.get(0).name() + " and "
                            + unbounded.get(1).name() + " both are. Give one of them an upper bound");
        }
        level = unbounded.stream().findFirst();
        bounded = variables.stream()
                .filter(variable -> variable.highest().isPresent())
                .toList();
        names = Vectors.map(bounded, Variable::name);
        rules = Rule.readAll(fields, List.of("rate", "set", "when"), declared.keySet(), reading.parameters());
        initial = initial(fields, declared.keySet());
    }

    private Point initial(Fields fields, Set<String> variables) {
        Map<String, Node.Entry> given = Fields.named(fields.optional("initial")
                .map(node -> node.mapping("variables and their first values, as in {n: 0}"))
                .orElse(List.of()));
        given.forEach((name, entry) -> {
            if (!variables.contains(name)) {
                throw entry.key().error(Text.quote(name) + " is no variable. " + Suggestions.among(name, variables));
            }
        });
        Function<Variable, Long> first = variable -> Optional.ofNullable(given.get(variable.name()))
                .map(entry -> (long) reading.whole(
                        entry.value(),
                        "the first value of " + variable.name(),
                        (int) variable.lowest(),
                        variable.highest().orElse((long) Integer.MAX_VALUE).intValue()))
                .orElse(variable.lowest());
        return new Point(level.map(first).orElse(0L), Vectors.map(bounded, first));
    }

    public boolean hasLevel() {
        return level.isPresent();
    }

    Domain<T> domain() {
        return reading.domain();
    }

    Point initial() {
        return initial;
    }

    /** The moves out of a state, with their rates checked. */
    List<Move<T>> from(Point state) {
        Supplier<String> where = () -> describe(" = " + state.level(), state.phase());
        return new Firing<>(reading.evaluator(), domain().of(state.level()), state.phase(), where)
                .moves((rule, rate) -> {
                    applied.set(rule.number());
                    return reading.checkRate(rate, rule.rate().text(), () -> " of rule " + rule.number() + where.get());
                });
    }

    /** The moves out of a phase at high levels. A rate that is negative there is found when such a state is reached. */
    List<Move<Germ<T>>> eventually(List<Long> phase, Germs<T> germs) {
        Supplier<String> where = () -> describe(" large", phase);
        return new Firing<>(reading.evaluator(germs), germs.level(), phase, where).moves((rule, rate) -> {
            Sign sign = germs.sign(rate);
            if (germs.from().isEmpty()) {
                throw new UndecidedException(rule.rate().text().place() + ": no level was found from which rule "
                        + rule.number() + " keeps one form" + where.get()
                        + ". If that depends on a symbol, give it a value with --set NAME=VALUE");
            }
            return sign == Sign.NEGATIVE ? germs.zero() : rate;
        });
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
    Rulebook finish(List<List<Long>> values) {
        rules.stream()
                .filter(rule -> !applied.get(rule.number()))
                .forEach(rule -> reading.warn(
                        rule.rate().text(), "rule " + rule.number() + " applies in no state that can be reached"));
        return new Rulebook(
                level.map(Variable::name),
                names,
                Vectors.map(variables, this::range),
                Vectors.map(rules, Rule::written),
                values);
    }

    private Rulebook.Range range(Variable variable) {
        int position = bounded.indexOf(variable);
        return new Rulebook.Range(
                variable.name(),
                variable.lowest(),
                variable.highest(),
                position < 0 ? initial.level() : initial.phase().get(position));
    }

    /** The rules in one state, whose level is a number or a germ. */
    private final class Firing<S> {
        private final Evaluator<S> evaluator;
        private final Domain<S> domain;
        private final S height;
        private final List<Long> phase;
        private final Supplier<String> where;

        Firing(Evaluator<S> outer, S height, List<Long> phase, Supplier<String> where) {
            evaluator = Rulebook.bind(
                    names,
                    phase,
                    level.map(variable -> outer.with(variable.name(), height)).orElse(outer));
            domain = outer.domain();
            this.height = height;
            this.phase = phase;
            this.where = where;
        }

        List<Move<S>> moves(BiFunction<Rule, S, S> checked) {
            List<Move<S>> moves = new ArrayList<>();
            for (Rule rule : rules) {
                Map<Variable, S> targets = new LinkedHashMap<>();
                if (holds(rule) && staysInRange(rule, targets)) {
                    S rate = checked.apply(rule, value(rule, rule.rate()));
                    if (!domain.isZero(rate)) {
                        moves.add(move(rule, targets, rate));
                    }
                }
            }
            return moves;
        }

        private S value(Rule rule, Rule.Part part) {
            return part.text()
                    .blame(() -> ", rule " + rule.number() + where.get(), () -> evaluator.value(part.expression()));
        }

        private boolean holds(Rule rule) {
            return rule.when()
                    .map(guard -> domain.rational(value(rule, guard))
                                    .orElseThrow(() -> dependsOnSymbols(rule, guard))
                                    .signum()
                            != 0)
                    .orElse(true);
        }

        private boolean staysInRange(Rule rule, Map<Variable, S> targets) {
            return Stream.concat(level.stream(), bounded.stream())
                    .allMatch(variable -> Optional.ofNullable(rule.set().get(variable.name()))
                            .map(part -> {
                                S target = value(rule, part);
                                targets.put(variable, target);
                                return variable.admits(domain, target).orElseThrow(() -> dependsOnSymbols(rule, part));
                            })
                            .orElse(true));
        }

        private BadInputException dependsOnSymbols(Rule rule, Rule.Part part) {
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
            Rule.Part part = requireNonNull(rule.set().get(variable.name()));
            Rational number = domain.rational(value)
                    .orElseThrow(() -> domain instanceof Germs<?>
                            ? part.text()
                                    .error(
                                            "rule " + rule.number() + " changes " + variable.name()
                                                    + " by no fixed amount" + where.get()
                                                    + ". At high levels a jump must have a bounded size; or else give the model a 'capacity'")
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
