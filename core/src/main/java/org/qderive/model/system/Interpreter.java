package org.qderive.model.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germs;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Fires rules in one state. Whatever follows a model from state to state does so through this class, or through the compiled form that
 * a finite chain is explored with. A variable is a number, or the germ of the high levels.
 *
 * @param state the model's names, and the values of the variables
 * @param where the state in words, as in " in the state n = 3"
 * @param unknown the failure at a place, for a message that says what is no number there
 */
public record Interpreter<S>(
        TransitionSystem system,
        Evaluator<S> state,
        Supplier<String> where,
        BiFunction<Text, String, QderiveException> unknown) {
    /** The most members of a family of rules on either side of 0. */
    public static final int MEMBER_LIMIT = 100_000;

    private static final String BOUNDED_JUMPS =
            ". At high levels a jump must have a bounded size; or else give the model a 'capacity'";

    /**
     * A rule whose guard holds, for one value of its index.
     *
     * @param targets the new values, up to the first that is out of range
     * @param outOfRange the variable of that one
     */
    public record Firing<S>(Rule rule, Evaluator<S> names, Map<String, S> targets, Optional<String> outOfRange) {}

    /** For a model that has been read and checked, in a state that has the values of the variables in their order. */
    public static <S> Interpreter<S> at(TransitionSystem system, Evaluator<S> names, List<Long> state) {
        return new Interpreter<>(
                system,
                names.with(system.variables(), state),
                () -> "",
                (place, message) -> new UndecidedException(message));
    }

    private Domain<S> domain() {
        return state.domain();
    }

    public List<Firing<S>> fire(Rule rule) {
        List<Firing<S>> firings = new ArrayList<>();
        for (Evaluator<S> member : members(rule)) {
            if (holds(rule, member)) {
                firings.add(fire(rule, member));
            }
        }
        return firings;
    }

    public S rate(Firing<S> firing) {
        return value(firing.rule, firing.rule.place(), firing.rule.rate(), firing.names);
    }

    /** The value of a variable after a firing that stays in range. */
    public long target(Firing<S> firing, String variable) {
        S value = firing.targets.get(variable);
        return whole(firing.rule, variable, value != null ? value : state.value(Expr.name(variable)), false);
    }

    /** The change in a variable, which must be a number even where the variable is none. */
    public long jump(Firing<S> firing, String variable) {
        S value = firing.targets.get(variable);
        return value == null
                ? 0
                : whole(firing.rule, variable, domain().subtract(value, state.value(Expr.name(variable))), true);
    }

    private S value(Rule rule, Text place, Expr part, Evaluator<S> member) {
        return place.blame(() -> ", rule " + rule.number() + where.get(), () -> member.value(part));
    }

    /** The state, once for each value of a rule's index. */
    private List<Evaluator<S>> members(Rule rule) {
        return rule.family()
                .map(family -> LongStream.rangeClosed(end(rule, family.from()), end(rule, family.to()))
                        .mapToObj(k -> state.with(family.index(), domain().of(k)))
                        .toList())
                .orElse(List.of(state));
    }

    private long end(Rule rule, Expr end) {
        Text place = rule.place();
        if (end.is(Operator.INFINITY)) {
            throw new UndecidedException(
                    "this quantity follows the chain move by move, so each range under 'for' needs an end");
        }
        String range = "the range under 'for' in rule " + rule.number();
        Optional<Rational> number = domain().rational(place.blame(() -> state.value(end)));
        if (number.isEmpty()
                && domain() instanceof Germs<?>
                && end.freeNames().contains(system.level().orElseThrow())) {
            throw unknown.apply(place, range + " has no fixed ends" + where.get() + BOUNDED_JUMPS);
        }
        return number.filter(value -> value.isInteger() && value.abs().compareTo(Rational.of(MEMBER_LIMIT)) <= 0)
                .orElseThrow(() -> unknown.apply(
                        place,
                        range + " must have whole ends up to " + MEMBER_LIMIT
                                + ", the limit on the moves of one rule or action" + where.get()))
                .numerator()
                .longValue();
    }

    private boolean holds(Rule rule, Evaluator<S> member) {
        Text place = rule.places().when();
        return rule.when()
                .map(guard -> domain().rational(value(rule, place, guard, member))
                                .orElseThrow(() -> dependsOnSymbols(rule, place))
                                .signum()
                        != 0)
                .orElse(true);
    }

    private Firing<S> fire(Rule rule, Evaluator<S> member) {
        Map<String, S> targets = new LinkedHashMap<>();
        for (TransitionSystem.Range range : system.rangesFromLevel()) {
            Expr target = rule.set().get(range.name());
            if (target != null) {
                Text place = rule.places().of(range.name());
                S value = value(rule, place, target, member);
                targets.put(range.name(), value);
                if (!isWithin(range, value).orElseThrow(() -> dependsOnSymbols(rule, place))) {
                    return new Firing<>(rule, member, targets, Optional.of(range.name()));
                }
            }
        }
        return new Firing<>(rule, member, targets, Optional.empty());
    }

    /** Empty if that depends on symbols. */
    private Optional<Boolean> isWithin(TransitionSystem.Range range, S value) {
        Sign above = domain().sign(domain().subtract(value, state.value(range.lowest())));
        Sign below = range.highest()
                .map(most -> domain().sign(domain().subtract(state.value(most), value)))
                .orElse(Sign.POSITIVE);
        if (above == Sign.NEGATIVE || below == Sign.NEGATIVE) {
            return Optional.of(false);
        }
        return Optional.of(true).filter(inside -> above.implies(Sign.NON_NEGATIVE) && below.implies(Sign.NON_NEGATIVE));
    }

    private QderiveException dependsOnSymbols(Rule rule, Text place) {
        return unknown.apply(
                place,
                Text.quote(place.content()) + " of rule " + rule.number() + " depends on symbols" + where.get()
                        + ", but the states must be known. Give the symbols values with --set NAME=VALUE");
    }

    private long whole(Rule rule, String variable, S value, boolean isJump) {
        Text place = rule.places().of(variable);
        Rational number = domain().rational(value)
                .orElseThrow(() -> domain() instanceof Germs<?>
                        ? unknown.apply(
                                place,
                                "rule " + rule.number() + " changes " + variable + " by no fixed amount" + where.get()
                                        + BOUNDED_JUMPS)
                        : dependsOnSymbols(rule, place));
        if (!number.isInteger() || number.numerator().bitLength() >= Integer.SIZE) {
            throw unknown.apply(
                    place,
                    "rule " + rule.number() + (isJump ? " changes " + variable + " by " : " sets " + variable + " to ")
                            + number.describe() + where.get()
                            + ", but that must be a whole number within the limit of 2^31");
        }
        return number.numerator().longValue();
    }
}
