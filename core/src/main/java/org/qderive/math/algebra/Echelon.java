package org.qderive.math.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A linear system after Gauss–Jordan elimination with complete pivoting.
 *
 * <p>Only an entry that is certainly not zero becomes a pivot, so no rank is ever guessed: every solution of the system
 * has the form given here. If an unknown is left free, either the system does not fix it or the field could not tell.
 */
public final class Echelon<T> {
    private record Pivot(int row, int column, long weight) {}

    private final Field<T> field;
    private final int unknowns;
    private final List<List<T>> unused = new ArrayList<>();
    private final Map<Integer, List<T>> solved = new HashMap<>();

    private Echelon(Field<T> field, int unknowns) {
        this.field = field;
        this.unknowns = unknowns;
    }

    /**
     * Eliminates as far as certain pivots allow.
     *
     * @param equations in each, the coefficients of the unknowns and then any number of right-hand sides
     */
    public static <T> Echelon<T> of(Field<T> field, int unknowns, List<List<T>> equations) {
        Echelon<T> system = new Echelon<>(field, unknowns);
        equations.forEach(equation -> system.unused.add(new ArrayList<>(equation)));
        for (Optional<Pivot> pivot = system.choosePivot(); pivot.isPresent(); pivot = system.choosePivot()) {
            system.eliminate(pivot.get());
        }
        return system;
    }

    /** Adds a row to independent ones if it is certainly independent of them, and tells whether it did. */
    public static <T> boolean extend(Field<T> field, List<List<T>> independent, List<T> row) {
        List<List<T>> more = Vectors.concat(independent, List.of(row));
        return of(field, row.size(), more).solved.size() == more.size() && independent.add(row);
    }

    private Optional<Pivot> choosePivot() {
        List<Pivot> candidates = new ArrayList<>();
        for (int row = 0; row < unused.size(); row++) {
            for (int column = unknowns - 1; column >= 0; column--) {
                T entry = unused.get(row).get(column);
                if (!field.isZero(entry)) {
                    candidates.add(new Pivot(row, column, field.pivotWeight(entry)));
                }
            }
        }
        Comparator<Pivot> bestFirst = Comparator.comparingLong(Pivot::weight).reversed();
        Predicate<Pivot> usable = pivot -> field.isNonZero(unused.get(pivot.row).get(pivot.column));
        return candidates.stream()
                .min(bestFirst)
                .filter(usable)
                .or(() -> candidates.stream().sorted(bestFirst).filter(usable).findFirst());
    }

    private void eliminate(Pivot pivot) {
        List<T> equation = unused.remove(pivot.row);
        T divisor = equation.set(pivot.column, field.zero());
        equation.replaceAll(entry -> field.isZero(entry) ? entry : field.divide(entry, divisor));
        unused.forEach(other -> substitute(equation, pivot.column, other));
        solved.values().forEach(other -> substitute(equation, pivot.column, other));
        solved.put(pivot.column, equation);
    }

    private void substitute(List<T> equation, int unknown, List<T> into) {
        T factor = into.set(unknown, field.zero());
        for (int j = 0; j < into.size() && !field.isZero(factor); j++) {
            if (!field.isZero(equation.get(j))) {
                into.set(j, field.subtract(into.get(j), field.multiply(factor, equation.get(j))));
            }
        }
    }

    public List<Integer> freeUnknowns() {
        return IntStream.range(0, unknowns)
                .filter(j -> !solved.containsKey(j))
                .boxed()
                .toList();
    }

    /** Whether every equation that gave no pivot has plainly become 0 = 0. */
    public boolean isConsistent() {
        return unused.stream().allMatch(equation -> equation.stream().allMatch(field::isZero));
    }

    /** The value of an unknown for one of the right-hand sides, with the free unknowns at zero. */
    public T constant(int unknown, int side) {
        List<T> equation = solved.get(unknown);
        return equation == null ? field.zero() : equation.get(unknowns + side);
    }

    /** The solution for the first right-hand side, given the value of each free unknown. */
    public List<T> solution(IntFunction<T> free) {
        List<T> chosen = Vectors.of(unknowns, j -> solved.containsKey(j) ? field.zero() : free.apply(j));
        return Vectors.of(unknowns, j -> {
            List<T> equation = solved.get(j);
            return equation == null ? chosen.get(j) : field.subtract(constant(j, 0), field.dot(chosen, equation));
        });
    }
}
