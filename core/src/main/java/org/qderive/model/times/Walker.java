package org.qderive.model.times;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Tuples;
import org.qderive.model.system.TransitionSystem;

/**
 * A Markov chain that is followed state by state. A state is a list of whole numbers, the first of which are its variables.
 *
 * @param discrete whether the rates are the probabilities of one step
 * @param climb for infinitely many states, rules that raise the variables at least as fast as the chain does
 */
public record Walker<T>(
        Evaluator<T> names,
        List<String> variables,
        Map<List<Long>, T> start,
        Function<List<Long>, List<Move<T>>> moves,
        boolean discrete,
        Optional<TransitionSystem> climb) {
    /** The state in which a stopped chain rests. */
    public static final List<Long> END = List.of();

    /** A move, which may lead back to its own state, and the customers that it admits. */
    public record Move<T>(List<Long> to, T rate, long arrivals) {}

    /** All the states that can be reached, in order. */
    public record Finite<T>(List<List<Long>> states, Rates<T> rates, List<T> start) {}

    /** A chain in continuous time that has no variables. */
    public static <T> Walker<T> plain(
            Evaluator<T> names, Map<List<Long>, T> start, Function<List<Long>, List<Move<T>>> moves) {
        return new Walker<>(names, List.of(), start, moves, false, Optional.empty());
    }

    public Domain<T> domain() {
        return names.domain();
    }

    public Walker<T> from(Map<List<Long>, T> other) {
        return new Walker<>(names, variables, other, moves, discrete, climb);
    }

    /** An evaluator in which the variables have the values of a state. */
    public Evaluator<T> in(List<Long> state, Evaluator<T> outer) {
        return outer.with(variables, state);
    }

    /** Whether a condition holds in a state. */
    public boolean holds(Expr condition, List<Long> state, Evaluator<T> outer) {
        return whole(in(state, outer), condition) != 0;
    }

    public static <T> long whole(Evaluator<T> evaluator, Expr expression) {
        return evaluator
                .domain()
                .rational(evaluator.value(expression))
                .filter(value -> value.isInteger() && value.bitLength() < Long.SIZE - 2)
                .orElseThrow(
                        () -> new UndecidedException(
                                Text.quote(ExprPrinter.print(expression))
                                        + " depends on symbols, but the states must be known for this quantity. Give the symbols values with --set NAME=VALUE"))
                .numerator()
                .longValue();
    }

    /** The chain that goes to {@link #END} in place of some states, and has no moves out of some others. */
    public Walker<T> stopped(Predicate<List<Long>> goal, Predicate<List<Long>> stuck) {
        Tuples known = new Tuples();
        BitSet ends = new BitSet();
        UnaryOperator<List<Long>> entered = state -> {
            long[] packed = Tuples.packed(state);
            if (known.indexOf(packed) < 0) {
                ends.set(known.size(), state.equals(END) || goal.test(state));
            }
            return ends.get(known.number(packed)) ? END : state;
        };
        Map<List<Long>, T> first = new LinkedHashMap<>();
        start.forEach((state, chance) -> first.merge(entered.apply(state), chance, domain()::add));
        return new Walker<>(
                names,
                variables,
                first,
                state -> state.equals(END) || stuck.test(state)
                        ? List.of()
                        : Vectors.map(
                                moves.apply(state),
                                move -> new Move<>(entered.apply(move.to), move.rate, move.arrivals)),
                discrete,
                climb);
    }

    /** The whole chain, unless it has too many states. One that may have no end is given up sooner. */
    public Optional<Finite<T>> explore() {
        return explore(climb.isEmpty() && !variables.isEmpty() ? Rates.STATE_LIMIT + 1 : TransientSolver.STATE_LIMIT);
    }

    /** The whole chain, unless it has more than so many states. */
    public Optional<Finite<T>> explore(int limit) {
        Tuples found = new Tuples();
        start.keySet().forEach(found::number);
        Rates.Builder<T> rates = new Rates.Builder<>(domain());
        for (int state = 0; state < found.size(); state++) {
            if (found.size() > limit) {
                return Optional.empty();
            }
            for (Move<T> move : moves.apply(found.get(state))) {
                int kind = rates.kind(move.rate);
                if (kind >= 0) {
                    rates.add(found.number(move.to), kind);
                }
            }
            rates.next();
        }
        List<Integer> order = found.order();
        T zero = domain().zero();
        return Optional.of(new Finite<>(
                found.among(order),
                rates.build().among(order),
                Vectors.map(order, state -> state < start.size() ? start.getOrDefault(found.get(state), zero) : zero)));
    }
}
