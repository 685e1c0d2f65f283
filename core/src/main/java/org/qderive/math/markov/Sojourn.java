package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Rational;

/**
 * A stay among some states, which surely ends. The mean times x in them solve x·A = start, where A is minus the generator
 * among those states. Stationary distributions, passage times and the chances of absorption all come from such systems.
 *
 * @param name what the stay is, in words that are the same for the same model and question
 * @param exits for each state, the rate at which the stay ends
 * @param start the weight with which the stay begins in each state
 */
public record Sojourn<T>(String name, Rates<T> rates, List<T> exits, List<T> start) {
    /** The stay among some of a chain's states. */
    public static <T> Sojourn<T> among(String name, Rates<T> all, List<Integer> states, IntFunction<T> start) {
        BitSet inside = new BitSet();
        states.forEach(inside::set);
        return new Sojourn<>(
                name,
                all.among(states),
                Vectors.map(states, state -> all.into(state, target -> !inside.get(target))),
                Vectors.map(states, start::apply));
    }

    /** The diagonal of A. */
    public List<T> leaving() {
        return Vectors.of(exits.size(), i -> rates.field().add(rates.leaving(i), exits.get(i)));
    }

    /** start − x·A. */
    public List<T> residual(List<T> times) {
        Field<T> field = rates.field();
        List<T> leaving = leaving();
        List<T> gains = Vectors.add(field, start, rates.inflow(times));
        return Vectors.of(
                times.size(), i -> field.subtract(gains.get(i), field.multiply(times.get(i), leaving.get(i))));
    }

    /** The system with A transposed. Its exits may be negative, so it is only for exact solvers. */
    public Sojourn<T> transposed() {
        Rates<T> turned = rates.reversed((state, rate) -> rate);
        return new Sojourn<>(
                name,
                turned,
                Vectors.subtract(rates.field(), leaving(), Vectors.of(turned.size(), turned::leaving)),
                start);
    }

    public <S> Sojourn<S> map(Field<S> target, Function<T, S> function) {
        IdentityHashMap<T, S> known = new IdentityHashMap<>();
        Function<T, S> once = value -> known.computeIfAbsent(value, function);
        return new Sojourn<>(name, rates.map(target, function), Vectors.map(exits, once), Vectors.map(start, once));
    }

    /** All the rates and weights. */
    public Stream<T> numbers() {
        return Stream.of(exits, start, rates.values()).flatMap(List::stream);
    }

    /** A stay with the same mean times, whose numbers are whole. */
    static Sojourn<Rational> whole(Sojourn<Rational> stay) {
        Rational scale =
                Rational.of(stay.numbers().map(Rational::denominator).distinct().reduce(BigInteger.ONE, Integers::lcm));
        return scale.equals(Rational.ONE) ? stay : stay.map(RationalField.RATIONALS, scale::multiply);
    }
}
