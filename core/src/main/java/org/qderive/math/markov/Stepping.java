package org.qderive.math.markov;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Work;

/**
 * The law of a chain with any number of states, step by step, in whole multiples of 2^−bits. Everything is rounded down, and a state
 * is looked at only once it has some probability. So the law is a lower bound, and what it lacks of 1 bounds the whole error.
 */
public final class Stepping<S> {
    private static final double OPERATION_LIMIT = 4e8;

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

    private static final class Row {
        final int[] targets;
        final BigInteger[] chances;
        final Ball value;

        Row(int[] targets, BigInteger[] chances, Ball value) {
            this.targets = targets;
            this.chances = chances;
            this.value = value;
        }
    }

    private final Function<S, Map<S, Numeric>> moves;
    private final Function<S, Numeric> function;
    private final Rational pace;
    private final Numbers numbers;
    private final int bits;
    private final Map<S, Integer> positions = new HashMap<>();
    private final List<S> states = new ArrayList<>();
    private final List<@Nullable Row> rows = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private BigInteger[] law;
    private long operations;

    /** @param pace the rate of the steps; each move has its rate over that for its probability */
    public Stepping(
            Map<S, Numeric> start,
            Function<S, Map<S, Numeric>> moves,
            Function<S, Numeric> function,
            Rational pace,
            int bits) {
        this.moves = moves;
        this.function = function;
        this.pace = pace;
        this.bits = bits;
        numbers = new Numbers(bits + Integer.SIZE);
        law = new BigInteger[start.size()];
        start.forEach((state, chance) -> law[position(state)] = units(chance));
    }

    private BigInteger units(Numeric chance) {
        return numbers.real(chance).timesPowerOfTwo(bits).lower().floor().max(BigInteger.ZERO);
    }

    private int position(S state) {
        return positions.computeIfAbsent(state, key -> {
            states.add(key);
            rows.add(null);
            return states.size() - 1;
        });
    }

    private Row row(int position) {
        Row row = rows.get(position);
        if (row == null) {
            S state = states.get(position);
            Map<S, Numeric> out = new LinkedHashMap<>(moves.apply(state));
            out.remove(state);
            Numeric leaving = numbers.sum(List.copyOf(out.values()));
            Numeric staying = numbers.subtract(pace, leaving);
            if (numbers.sign(staying) == Sign.NEGATIVE
                    || (numbers.sign(staying) == Sign.UNKNOWN && !pace.equals(Rational.ONE))) {
                throw new TooSlowException(Uniformization.above(leaving));
            }
            out.put(state, staying);
            row = new Row(
                    out.keySet().stream().mapToInt(this::position).toArray(),
                    out.values().stream()
                            .map(rate -> units(numbers.divide(rate, pace)))
                            .toArray(BigInteger[]::new),
                    numbers.real(function.apply(state)));
            rows.set(position, row);
        }
        return row;
    }

    /** After so many steps. */
    public Term term(long step) {
        while (terms.size() <= step) {
            Work.checkpoint();
            step();
        }
        return terms.get((int) step);
    }

    private void step() {
        int[] occupied =
                IntStream.range(0, law.length).filter(i -> law[i].signum() > 0).toArray();
        List<Row> own = Arrays.stream(occupied).mapToObj(this::row).toList();
        BigInteger[] next = new BigInteger[states.size()];
        Arrays.fill(next, BigInteger.ZERO);
        BigInteger mass = BigInteger.ZERO;
        for (int k = 0; k < occupied.length; k++) {
            Row row = own.get(k);
            BigInteger chance = law[occupied[k]];
            mass = mass.add(chance);
            operations += row.targets.length;
            for (int j = 0; j < row.targets.length; j++) {
                next[row.targets[j]] = next[row.targets[j]].add(chance.multiply(row.chances[j]));
            }
        }
        if ((operations + 20.0 * terms.size()) * Math.max(1, bits / 256.0) > OPERATION_LIMIT) {
            throw new TooLargeException("following " + states.size()
                    + " states for so long takes more than the limit of " + (long) (OPERATION_LIMIT / 1e6)
                    + " million operations. Ask for a shorter time or fewer digits");
        }
        Ball sum = Ball.dot(
                Arrays.stream(occupied).mapToObj(i -> Ball.of(law[i])).toList(),
                Vectors.map(own, row -> row.value),
                numbers.precision());
        terms.add(new Term(
                ComplexBall.of(sum.timesPowerOfTwo(-bits)),
                ComplexBall.of(Ball.of(mass).timesPowerOfTwo(-bits))));
        Arrays.setAll(next, j -> next[j].shiftRight(bits));
        law = next;
    }
}
