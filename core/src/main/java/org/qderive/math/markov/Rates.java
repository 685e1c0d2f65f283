package org.qderive.math.markov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/** The rates between the states of a finite chain: for each state, those that are not zero, by their target. */
public record Rates<T>(Field<T> field, List<Map<Integer, T>> rows) {
    /** The rates off the diagonal of a matrix. */
    public static <T> Rates<T> of(Matrix<T> matrix) {
        return of(
                matrix.field(),
                matrix.height(),
                i -> IntStream.range(0, matrix.width()).mapToObj(j -> Map.entry(j, matrix.get(i, j))));
    }

    /** Rates with the same target are added. Those that are zero, or lead from a state to itself, are left out. */
    public static <T> Rates<T> of(Field<T> field, int size, IntFunction<Stream<Map.Entry<Integer, T>>> moves) {
        return new Rates<>(field, Vectors.of(size, i -> {
            Map<Integer, T> row = new TreeMap<>();
            moves.apply(i)
                    .filter(move -> move.getKey() != i && !field.isZero(move.getValue()))
                    .forEach(move -> row.merge(move.getKey(), move.getValue(), field::add));
            return Collections.unmodifiableMap(row);
        }));
    }

    public int size() {
        return rows.size();
    }

    /** The number of rates that are not zero. */
    public long count() {
        return rows.stream().mapToLong(Map::size).sum();
    }

    public Map<Integer, T> from(int state) {
        return rows.get(state);
    }

    public T get(int from, int to) {
        return Objects.requireNonNullElseGet(from(from).get(to), field::zero);
    }

    /** The total rate from a state to some others. */
    public T into(int from, IntPredicate targets) {
        return field.sum(from(from).entrySet().stream()
                .filter(move -> targets.test(move.getKey()))
                .map(Map.Entry::getValue)
                .toList());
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
        return new Classes(Vectors.map(rows, row -> List.copyOf(row.keySet())));
    }

    /** The rates among some of the states, which are numbered anew. */
    public Rates<T> among(List<Integer> states) {
        Map<Integer, Integer> positions = new HashMap<>();
        states.forEach(state -> positions.put(state, positions.size()));
        return of(
                field,
                states.size(),
                i -> from(states.get(i)).entrySet().stream()
                        .flatMap(move -> Stream.ofNullable(positions.get(move.getKey()))
                                .map(to -> Map.entry(to, move.getValue()))));
    }

    /** The flow into each state, given the weight of each. */
    public List<T> inflow(List<T> weights) {
        List<T> flows = new ArrayList<>(Collections.nCopies(size(), field.zero()));
        for (int i = 0; i < size(); i++) {
            T weight = weights.get(i);
            if (!field.isZero(weight)) {
                from(i).forEach((j, rate) -> flows.set(j, field.add(flows.get(j), field.multiply(weight, rate))));
            }
        }
        return Collections.unmodifiableList(flows);
    }

    public <S> Rates<S> map(Field<S> target, Function<T, S> function) {
        return of(
                target,
                size(),
                i -> from(i).entrySet().stream()
                        .map(move -> Map.entry(move.getKey(), function.apply(move.getValue()))));
    }
}
