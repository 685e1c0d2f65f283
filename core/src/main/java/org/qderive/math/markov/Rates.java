package org.qderive.math.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.work.Work;

/**
 * The rates between the states of a finite chain. A large chain has few different rates, so each is kept once, and a move has only
 * its number: its kind.
 */
public final class Rates<T> {
    public static final int STATE_LIMIT = 4_000_000;

    private static final int MOVE_LIMIT = 60_000_000;

    private final Field<T> field;
    private final T zero;
    private final Graph graph;
    private final int[] kinds;
    private final List<T> values;

    private Rates(Field<T> field, Graph graph, int[] kinds, List<T> values) {
        this.field = field;
        this.graph = graph;
        zero = field.zero();
        this.kinds = kinds;
        this.values = values;
    }

    /** Takes the moves state by state. Those with the same target are added; those at the rate zero, or to the same state, are left out. */
    public static final class Builder<T> {
        private final Field<T> field;
        private final List<T> values = new ArrayList<>();
        private final Map<T, Integer> known = new HashMap<>();
        private int[] first = new int[16];

        /** The target of each move in the upper half, and its kind in the lower. */
        private long[] moves = new long[16];

        private int states;
        private int count;

        public Builder(Field<T> field) {
            this.field = field;
        }

        /** The kind of a rate; −1 for zero. */
        public int kind(T rate) {
            return known.computeIfAbsent(rate, key -> {
                if (field.isZero(rate)) {
                    return -1;
                }
                values.add(rate);
                return values.size() - 1;
            });
        }

        /** The rate of a kind. */
        public T value(int kind) {
            return values.get(kind);
        }

        /** The kind of each of some rates, found when it is first asked for. */
        private IntUnaryOperator kinds(List<T> rates) {
            int[] found = new int[rates.size()];
            return k -> {
                found[k] = found[k] == 0 ? kind(rates.get(k)) + 2 : found[k];
                return found[k] - 2;
            };
        }

        public void add(int target, int kind) {
            if (kind < 0 || target == states) {
                return;
            }
            if (count == MOVE_LIMIT) {
                throw new TooLargeException("the chain has more than the limit of " + MOVE_LIMIT
                        + " transitions. Narrow the ranges of the variables");
            }
            if (count == moves.length) {
                moves = Arrays.copyOf(moves, Math.min(2 * count, MOVE_LIMIT));
            }
            moves[count++] = (long) target << Integer.SIZE | kind;
        }

        /** Goes on to the next state. */
        public void next() {
            Work.checkpoint();
            int end = count;
            count = first[states];
            Arrays.sort(moves, count, end);
            for (int k = count; k < end; ) {
                int target = (int) (moves[k] >> Integer.SIZE);
                int kind = (int) moves[k++];
                if (k < end && moves[k] >> Integer.SIZE == target) {
                    T sum = values.get(kind);
                    while (k < end && moves[k] >> Integer.SIZE == target) {
                        sum = field.add(sum, values.get((int) moves[k++]));
                    }
                    kind = kind(sum);
                }
                add(target, kind);
            }
            if (++states == first.length) {
                first = Arrays.copyOf(first, 2 * states);
            }
            first[states] = count;
        }

        public Rates<T> build() {
            int[] targets = new int[count];
            int[] kinds = new int[count];
            int[] renumbered = new int[values.size()];
            List<T> used = new ArrayList<>();
            for (int k = 0; k < count; k++) {
                int kind = (int) moves[k];
                if (renumbered[kind] == 0) {
                    used.add(values.get(kind));
                    renumbered[kind] = used.size();
                }
                targets[k] = (int) (moves[k] >> Integer.SIZE);
                kinds[k] = renumbered[kind] - 1;
            }
            return new Rates<>(field, new Graph(Arrays.copyOf(first, states + 1), targets), kinds, List.copyOf(used));
        }
    }

    /** The rates off the diagonal of a matrix. */
    public static <T> Rates<T> of(Matrix<T> matrix) {
        return of(
                matrix.field(),
                matrix.height(),
                i -> IntStream.range(0, matrix.width()).mapToObj(j -> Map.entry(j, matrix.get(i, j))));
    }

    /** The rates that a {@link Builder} makes of some moves. */
    public static <T> Rates<T> of(Field<T> field, int size, IntFunction<Stream<Map.Entry<Integer, T>>> moves) {
        Builder<T> builder = new Builder<>(field);
        for (int state = 0; state < size; state++) {
            moves.apply(state).forEach(move -> builder.add(move.getKey(), builder.kind(move.getValue())));
            builder.next();
        }
        return builder.build();
    }

    public Field<T> field() {
        return field;
    }

    Graph graph() {
        return graph;
    }

    int kind(int edge) {
        return kinds[edge];
    }

    /** The rates that occur, by their kind. */
    public List<T> values() {
        return values;
    }

    public int size() {
        return graph.size();
    }

    /** The number of rates that are not zero. */
    public long count() {
        return kinds.length;
    }

    /** The rates out of a state that are not zero, in the order of their targets. */
    public Map<Integer, T> from(int state) {
        Map<Integer, T> row = new LinkedHashMap<>();
        for (int edge = graph.first(state); edge < graph.first(state + 1); edge++) {
            row.put(graph.target(edge), values.get(kinds[edge]));
        }
        return row;
    }

    public T get(int from, int to) {
        int edge = graph.edge(from, to);
        return edge < 0 ? zero : values.get(kinds[edge]);
    }

    /** The total rate from a state to some others. */
    public T into(int from, IntPredicate targets) {
        List<T> terms = new ArrayList<>();
        for (int edge = graph.first(from); edge < graph.first(from + 1); edge++) {
            if (targets.test(graph.target(edge))) {
                terms.add(values.get(kinds[edge]));
            }
        }
        return terms.isEmpty() ? zero : field.sum(terms);
    }

    public T leaving(int state) {
        return into(state, target -> true);
    }

    /** An entry of the generator, which has minus the rates of leaving on its diagonal. */
    public T entry(int from, int to) {
        return from == to ? field.negate(leaving(from)) : get(from, to);
    }

    public Matrix<T> generator() {
        return Matrix.of(field, size(), size(), this::entry);
    }

    public Classes classes() {
        return graph.classes();
    }

    /** The rates among some of the states, which are numbered anew. */
    public Rates<T> among(List<Integer> states) {
        if (states.size() == size() && IntStream.range(0, size()).allMatch(k -> states.get(k) == k)) {
            return this;
        }
        int[] positions = new int[size()];
        Arrays.fill(positions, -1);
        IntStream.range(0, states.size()).forEach(k -> positions[states.get(k)] = k);
        return copied(field, values, states.size(), states::get, (from, to) -> positions[to]);
    }

    /** Each move turned round, with a rate that is made from its old source and rate. */
    public Rates<T> reversed(BiFunction<Integer, T, T> rate) {
        List<List<Map.Entry<Integer, T>>> moves = Vectors.of(size(), state -> new ArrayList<>());
        for (int from = 0; from < size(); from++) {
            for (int edge = graph.first(from); edge < graph.first(from + 1); edge++) {
                moves.get(graph.target(edge)).add(Map.entry(from, rate.apply(from, values.get(kinds[edge]))));
            }
        }
        return of(field, size(), state -> moves.get(state).stream());
    }

    /** The rates of the chain that never leaves some states. */
    public Rates<T> stoppedAt(IntPredicate states) {
        return copied(field, values, size(), state -> state, (from, to) -> states.test(from) ? -1 : to);
    }

    public <S> Rates<S> map(Field<S> target, Function<T, S> function) {
        List<S> mapped = Vectors.map(values, function);
        return mapped.stream().anyMatch(target::isZero)
                ? copied(target, mapped, size(), state -> state, (from, to) -> to)
                : new Rates<>(target, graph, kinds, mapped);
    }

    /**
     * A copy of some rows, with other rates for the kinds.
     *
     * @param newTarget of a move between two states; negative if it is left out
     */
    private <S> Rates<S> copied(
            Field<S> target, List<S> rates, int size, IntUnaryOperator oldState, IntBinaryOperator newTarget) {
        Builder<S> builder = new Builder<>(target);
        IntUnaryOperator newKind = builder.kinds(rates);
        for (int state = 0; state < size; state++) {
            int from = oldState.applyAsInt(state);
            for (int edge = graph.first(from); edge < graph.first(from + 1); edge++) {
                int to = newTarget.applyAsInt(from, graph.target(edge));
                if (to >= 0) {
                    builder.add(to, newKind.applyAsInt(kinds[edge]));
                }
            }
            builder.next();
        }
        return builder.build();
    }

    /** The flow into each state, given the weight of each. */
    public List<T> inflow(List<T> weights) {
        List<T> flows = new ArrayList<>(Collections.nCopies(size(), field.zero()));
        for (int from = 0; from < size(); from++) {
            T weight = weights.get(from);
            for (int edge = graph.first(from); edge < graph.first(from + 1) && !field.isZero(weight); edge++) {
                int to = graph.target(edge);
                flows.set(to, field.add(flows.get(to), field.multiply(weight, values.get(kinds[edge]))));
            }
        }
        return Collections.unmodifiableList(flows);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Rates<?> that
                        && size() == that.size()
                        && IntStream.range(0, size())
                                .allMatch(state -> from(state).equals(that.from(state))));
    }

    @Override
    public int hashCode() {
        return 31 * size() + kinds.length;
    }
}
