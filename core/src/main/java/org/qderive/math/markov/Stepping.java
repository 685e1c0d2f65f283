package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Integers;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Work;

/**
 * The distribution of a chain with any number of states, step by step, in {@link FixedPoints}. Everything is rounded down, and a state
 * is looked at only once it has some probability. So the distribution is a lower bound, and what it lacks of 1 bounds the whole error.
 */
public final class Stepping {
    /** In products of limbs: a few minutes. */
    private static final double OPERATION_LIMIT = 1e11;

    /** A state was met that is left faster than the chain steps. */
    public static final class TooSlowException extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final transient Rational rate;

        private TooSlowException(Rational rate) {
            super(null, null, false, false);
            this.rate = rate;
        }

        public Rational rate() {
            return rate;
        }
    }

    /** The sum of a function under the lower bound, and the probability that this accounts for. */
    public record Term(Numeric sum, Numeric mass) {}

    /**
     * The moves of a state, and the place of the function's value there. The probabilities are numerators over a short denominator if
     * they have one; else that is 0, and they are places among the chances.
     */
    private static final class Row {
        final int[] targets;
        final int[] chances;
        final int denominator;
        final int value;

        Row(int[] targets, int[] chances, int denominator, int value) {
            this.targets = targets;
            this.chances = chances;
            this.denominator = denominator;
            this.value = value;
        }
    }

    private final Function<List<Long>, Map<List<Long>, Numeric>> moves;
    private final Function<List<Long>, Numeric> function;
    private final Rational pace;
    private final Numbers numbers;
    private final Tuples states = new Tuples();
    private final List<@Nullable Row> rows = new ArrayList<>();
    private final Map<Numeric, Integer> places = new HashMap<>();
    private final Map<Numeric, Integer> values = new HashMap<>();
    private final List<Ball> valueBalls = new ArrayList<>();
    private final FixedPoints chances;
    private final FixedPoints byValue;
    private final List<Term> terms = new ArrayList<>();
    private FixedPoints distribution;
    private FixedPoints next;
    private double operations;
    private double expected;

    /** @param pace the rate of the steps; each move has its rate over that for its probability */
    public Stepping(
            Map<List<Long>, Numeric> start,
            Function<List<Long>, Map<List<Long>, Numeric>> moves,
            Function<List<Long>, Numeric> function,
            Rational pace,
            int bits) {
        this.moves = moves;
        this.function = function;
        this.pace = pace;
        numbers = new Numbers(bits + Integer.SIZE);
        chances = new FixedPoints(bits);
        byValue = new FixedPoints(bits);
        distribution = new FixedPoints(bits);
        next = new FixedPoints(bits);
        start.forEach((state, chance) -> distribution.set(states.number(state), numbers.real(chance)));
    }

    /** Says about how many steps will be asked for, so that too many are refused early. */
    public void expect(double steps) {
        expected = steps;
    }

    private Row row(int position) {
        while (rows.size() <= position) {
            rows.add(null);
        }
        Row row = rows.get(position);
        if (row == null) {
            List<Long> state = states.get(position);
            Map<List<Long>, Numeric> out = new LinkedHashMap<>(moves.apply(state));
            out.remove(state);
            Numeric leaving = numbers.sum(List.copyOf(out.values()));
            Numeric staying = numbers.subtract(pace, leaving);
            if (numbers.sign(staying) == Sign.NEGATIVE
                    || (numbers.sign(staying) == Sign.UNKNOWN && !pace.equals(Rational.ONE))) {
                throw new TooSlowException(Uniformization.above(leaving));
            }
            out.put(state, staying);
            List<Numeric> shares = out.values().stream()
                    .map(rate -> numbers.divide(rate, pace))
                    .toList();
            int denominator = commonDenominator(shares);
            row = new Row(
                    out.keySet().stream().mapToInt(states::number).toArray(),
                    shares.stream()
                            .mapToInt(share -> denominator == 0
                                    ? place(share)
                                    : ((Rational) share)
                                            .multiply(Rational.of(denominator))
                                            .numerator()
                                            .intValue())
                            .toArray(),
                    denominator,
                    values.computeIfAbsent(function.apply(state), value -> {
                        valueBalls.add(numbers.real(value));
                        return valueBalls.size() - 1;
                    }));
            rows.set(position, row);
            next.reserve(states.size());
            byValue.reserve(values.size());
        }
        return row;
    }

    private static int commonDenominator(List<Numeric> shares) {
        BigInteger common = shares.stream().allMatch(Rational.class::isInstance)
                ? shares.stream().map(share -> ((Rational) share).denominator()).reduce(BigInteger.ONE, Integers::lcm)
                : BigInteger.ZERO;
        return common.bitLength() < Integer.SIZE ? common.intValue() : 0;
    }

    private int place(Numeric chance) {
        return places.computeIfAbsent(chance, key -> {
            chances.set(places.size(), numbers.real(chance));
            return places.size();
        });
    }

    /** After so many steps. */
    public Term term(long step) {
        while (terms.size() <= step) {
            Work.advance("following the chain step by step", terms.size(), (long) Math.max(expected, terms.size()));
            step();
        }
        return terms.get((int) step);
    }

    /** Hands the probability of a state on, and gives the products that this took for each limb. */
    private long spread(int state, Row row) {
        if (row.denominator == 0) {
            for (int k = 0; k < row.targets.length; k++) {
                next.addProduct(row.targets[k], distribution, state, chances, row.chances[k]);
            }
            return row.targets.length * (distribution.width() + 1L) / 2;
        }
        distribution.divide(state, row.denominator);
        for (int k = 0; k < row.targets.length; k++) {
            next.addMultiple(row.targets[k], distribution, state, row.chances[k]);
        }
        return row.targets.length + 2L;
    }

    private void step() {
        int known = states.size();
        next.clear();
        next.reserve(known);
        byValue.clear();
        long products = 0;
        for (int state = 0; state < known; state++) {
            if (distribution.settle(state)) {
                Row row = row(state);
                byValue.add(row.value, distribution, state);
                products += spread(state, row);
            }
        }
        double work = (products + 50.0 * (values.size() + 40)) * distribution.width();
        operations += work;
        if (operations + work * Math.max(0, expected - terms.size()) > OPERATION_LIMIT
                || states.size() > Rates.STATE_LIMIT + 1) {
            throw new TooLargeException("following " + states.size()
                    + " states for so long takes more than the limit of " + (long) (OPERATION_LIMIT / 1e9)
                    + " billion operations. Ask for a shorter time or fewer digits");
        }
        List<Ball> masses = Vectors.of(values.size(), byValue::get);
        terms.add(new Term(
                ComplexBall.of(Ball.dot(masses, valueBalls, numbers.precision())),
                ComplexBall.of(Ball.dot(masses, Collections.nCopies(masses.size(), Ball.ONE), numbers.precision()))));
        FixedPoints spent = distribution;
        distribution = next;
        next = spent;
    }
}
