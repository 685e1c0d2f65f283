package org.qderive.family.rules;

import static org.qderive.family.rules.WholeNumbers.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.rules.WholeNumbers.Compiled;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Tuples;
import org.qderive.math.number.Rational;
import org.qderive.model.system.Interpreter;
import org.qderive.model.system.Rule;
import org.qderive.model.system.TransitionSystem;
import org.qderive.work.Work;

/**
 * Compiles rules whose variables are all bounded to a finite chain on the states that they reach. The rules fire in
 * {@link WholeNumbers}; in a state where that meets anything unusual they fire as {@link Rules} says, which has the errors.
 */
public final class ChainCompiler<T> {
    private final Rules<T> rules;
    private final int width;
    private final Map<List<String>, WholeNumbers<T>> compilers = new HashMap<>();
    private final Map<WholeNumbers<T>, Identities<T>> identities = new HashMap<>();
    private final List<CompiledRule> compiled;
    private final List<CompiledAssertion> assertions;
    private final Tuples states = new Tuples();
    private final Rates.Builder<T> rates;

    /** The moves out of the present state: the values that each leads to, and the kind of its rate. */
    private final List<long[]> targets = new ArrayList<>();

    private final List<Long> kinds = new ArrayList<>();

    /** In discrete time, the lists of kinds that have passed the check on their sum. */
    private final Tuples steps = new Tuples();

    private ChainCompiler(Rules<T> rules) {
        this.rules = rules;
        width = rules.bounded().size();
        rates = new Rates.Builder<>(rules.domain());
        compiled = Vectors.map(rules.all(), CompiledRule::new);
        assertions = Vectors.map(rules.assertions(), CompiledAssertion::new);
    }

    public static <T> ChainModel<T> model(Rules<T> rules) {
        return new ChainCompiler<>(rules).model();
    }

    private WholeNumbers<T> numbers(List<String> variables) {
        return compilers.computeIfAbsent(variables, names -> new WholeNumbers<>(names, width, rules.evaluator()));
    }

    private Compiled identity(WholeNumbers<T> numbers, Expr expression) {
        return identities.computeIfAbsent(numbers, Identities::new).of(expression);
    }

    private ChainModel<T> model() {
        rules.starts().forEach(start -> states.number(start.phase()));
        int starts = states.size();
        for (int state = 0; state < states.size(); state++) {
            if (states.size() > Rates.STATE_LIMIT) {
                throw new TooLargeException("the rules reach more than the limit of " + Rates.STATE_LIMIT
                        + " states. Narrow the ranges of the variables");
            }
            if (state % 4096 == 4095) {
                Work.report("exploring the states", state, states.size());
            }
            explore(state);
        }
        List<Integer> order = states.order();
        TransitionSystem system = rules.finish(states.among(order));
        T share = rules.domain().of(Rational.of(1, starts));
        T zero = rules.domain().zero();
        return new ChainModel<>(
                system.labels("state"),
                rates.build().among(order),
                Optional.of(Vectors.map(order, state -> state < starts ? share : zero)),
                Optional.of(system),
                system.discrete());
    }

    private void explore(int state) {
        if (fire(Arrays.copyOf(states.at(state), width + 1)) && !isNewStep()) {
            for (int k = 0; k < targets.size(); k++) {
                rates.add(states.number(targets.get(k)), kinds.get(k).intValue());
            }
        } else {
            rules.from(new Point(0, states.get(state)))
                    .forEach(move -> rates.add(states.number(move.phase()), rates.kind(move.rate())));
        }
        rates.next();
    }

    /** Whether the probabilities of a step have yet to be checked: they are new, and do not plainly sum to 1. */
    private boolean isNewStep() {
        int known = steps.size();
        return rules.isDiscrete()
                && steps.number(kinds) == known
                && !rules.domain()
                        .sum(Vectors.map(kinds, kind -> rates.value(kind.intValue())))
                        .equals(rules.domain().one());
    }

    /** Finds the moves, and tells whether all went as usual. The last place of the state is for the index of a family. */
    private boolean fire(long[] state) {
        targets.clear();
        kinds.clear();
        for (CompiledAssertion assertion : assertions) {
            if (!assertion.passes(state)) {
                return false;
            }
        }
        for (CompiledRule rule : compiled) {
            long from = rule.from.at(state);
            long to = rule.to.at(state);
            if (from == NONE || to == NONE || Math.max(Math.abs(from), Math.abs(to)) > Interpreter.MEMBER_LIMIT) {
                return false;
            }
            for (state[width] = from; state[width] <= to; state[width]++) {
                long holds = rule.guard.at(state);
                if (holds == NONE || (holds != 0 && !rule.move(state))) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * An assertion that is judged once for each pair of values that its sides take. Most read only a variable or two, and a state that agrees in
     * those with an earlier one then costs one bit's look-up.
     */
    private final class CompiledAssertion {
        private static final int COMBINATION_LIMIT = 1 << 22;

        final Compiled when;
        final Compiled left;
        final Compiled right;
        final WholeNumbers.Table fails;
        final long[] sides = new long[2];

        /** The positions of the variables that the comparison reads, and the combinations of their values in which it has held. */
        final int[] read;

        final BitSet held = new BitSet();

        CompiledAssertion(Assertion assertion) {
            List<String> names = Vectors.map(rules.bounded(), Variable::name);
            WholeNumbers<T> numbers = numbers(names);
            when = numbers.of(assertion.when());
            left = identity(numbers, assertion.comparison().operand(0));
            right = identity(numbers, assertion.comparison().operand(1));
            fails = new WholeNumbers.Table(state -> {
                List<Long> values = Arrays.stream(state).boxed().toList();
                return assertion.fails(rules.evaluator().with(names, values)) ? 1 : 0;
            });
            read = assertion.comparison().freeNames().stream()
                    .flatMap(name -> Stream.of(name, Name.of(name).subscript()))
                    .mapToInt(names::indexOf)
                    .filter(position -> position >= 0)
                    .distinct()
                    .toArray();
        }

        boolean passes(long[] state) {
            long applies = when.at(state);
            if (applies != 1) {
                return applies == 0;
            }
            int combination = combination(state);
            if (combination >= 0 && held.get(combination)) {
                return true;
            }
            sides[0] = left.at(state);
            sides[1] = right.at(state);
            boolean holds = sides[0] != NONE && sides[1] != NONE && fails.at(sides, state) == 0;
            if (combination >= 0) {
                held.set(combination, holds);
            }
            return holds;
        }

        /** The values of the variables that are read as one number in mixed radix, or −1 if that is past the limit. */
        private int combination(long[] state) {
            long number = 0;
            for (int position : read) {
                Variable variable = rules.bounded().get(position);
                long base = variable.highest().orElseThrow() - variable.lowest() + 1;
                number = number * base + state[position] - variable.lowest();
                if (number > COMBINATION_LIMIT) {
                    return -1;
                }
            }
            return (int) number;
        }
    }

    private final class CompiledRule {
        final Compiled from;
        final Compiled to;
        final Compiled guard;
        final Lazy<Compiled> identity;
        final WholeNumbers.Table kind;
        final Lazy<Compiled> idle;
        final int[] changed;
        final List<Compiled> values;

        CompiledRule(Rule rule) {
            List<String> names = Vectors.map(rules.bounded(), Variable::name);
            List<String> withIndex = Vectors.concat(
                    names, rule.family().map(Rule.Family::index).stream().toList());
            WholeNumbers<T> outside = numbers(names);
            WholeNumbers<T> numbers = numbers(withIndex);
            from = rule.family().map(family -> outside.of(family.from())).orElse(state -> 0);
            to = rule.family().map(family -> outside.of(family.to())).orElse(state -> 0);
            guard = rule.when().map(when -> numbers.of(when)).orElse(state -> 1);
            Expr rate = rule.rate();
            identity = new Lazy<>(() -> identity(numbers, rate));
            kind = new WholeNumbers.Table(state -> rates.kind(
                    rules.rate(rule, withIndex, Arrays.stream(state).boxed().toList())));
            idle = new Lazy<>(() -> numbers.of(Expr.of(Operator.EQUAL, rate, Expr.of(0))));
            changed = rule.set().keySet().stream().mapToInt(names::indexOf).toArray();
            values = rule.set().values().stream().map(numbers::of).toList();
        }

        /** Adds the move of a rule whose guard holds, if it stays in range, and tells whether all went as usual. */
        boolean move(long[] state) {
            long[] target = Arrays.copyOf(state, width);
            boolean inRange = true;
            for (int k = 0; k < changed.length; k++) {
                long value = values.get(k).at(state);
                if (value == NONE) {
                    return false;
                }
                Variable variable = rules.bounded().get(changed[k]);
                inRange &= value >= variable.lowest()
                        && value <= variable.highest().orElseThrow();
                target[changed[k]] = value;
            }
            if (!inRange) {
                return !rules.isStrict() || idle.get().at(state) == 1;
            }
            long same = identity.get().at(state);
            if (same == NONE) {
                return false;
            }
            long found = kind.at(new long[] {same}, state);
            if (found >= 0) {
                targets.add(target);
                kinds.add(found);
            }
            return true;
        }
    }
}
