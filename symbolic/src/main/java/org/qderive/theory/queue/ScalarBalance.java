package org.qderive.theory.queue;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/** A queue's balance equations state by state, gathered into ranges of the number of customers, and their transform. */
final class ScalarBalance {
    private static final int STATE_LIMIT = 2000;
    private static final int REGION_LIMIT = 18;

    /** A phase, and a number of customers or a difference of two. */
    record State(long customers, int phase) {}

    /** The rate of leaving a state, and the rates into it from the states so many customers away. */
    record Equation(Formula leaving, Map<State, Formula> inflow) {}

    /** The states of one phase that share an equation. With no last one they go on for ever. */
    record Region(int phase, long first, Optional<Long> last, Equation equation) {}

    private final FormulaField field;
    private final Generator<Formula> generator;
    private final Map<State, Map<State, Formula>> moves = new LinkedHashMap<>();
    private final List<Region> regions = new ArrayList<>();

    private ScalarBalance(Generator<Formula> generator, FormulaField field) {
        this.generator = generator;
        this.field = field;
        // The equations of level K + 2 are the first that surely repeat, and they need the moves of the next.
        int complete = generator.top() + (generator.isFinite() ? 0 : 2);
        IntStream.rangeClosed(0, complete + (generator.isFinite() ? 0 : 1)).forEach(this::addMoves);
        Map<State, Map<State, Formula>> inflows = new HashMap<>();
        moves.forEach((source, rates) ->
                rates.forEach((target, rate) -> inflows.computeIfAbsent(target, none -> new LinkedHashMap<>())
                        .put(new State(source.customers - target.customers, source.phase), rate)));
        IntStream.rangeClosed(0, complete)
                .boxed()
                .flatMap(level -> states(level).stream())
                .sorted(Comparator.comparingInt(State::phase).thenComparingLong(State::customers))
                .forEach(state -> extend(state, new Equation(leaving(state), inflows.getOrDefault(state, Map.of()))));
        if (!generator.isFinite()) {
            long first = generator.first(BigInteger.valueOf(complete)).longValue();
            regions.replaceAll(
                    region -> region.first <= first && region.last.equals(Optional.of(first + generator.stride() - 1))
                            ? new Region(region.phase, region.first, Optional.empty(), region.equation)
                            : region);
        }
    }

    /** The equations, if they are few, and each phase has a single one at high levels. */
    static Optional<ScalarBalance> of(Generator<Formula> generator, FormulaField field) {
        if (generator.variation().isPresent()
                || generator.boundary().stream().mapToInt(Level::size).sum() > STATE_LIMIT) {
            return Optional.empty();
        }
        ScalarBalance balance = new ScalarBalance(generator, field);
        boolean uniform = generator.isFinite()
                || generator.repeating().states().stream()
                        .allMatch(state -> balance.highPhases().contains(state.phase()));
        return Optional.of(balance).filter(found -> uniform && found.regions.size() <= REGION_LIMIT);
    }

    private List<State> states(int level) {
        BigInteger height = BigInteger.valueOf(level);
        return Vectors.map(
                generator.states(height),
                state -> new State(generator.first(height).longValue() + state.offset(), state.phase()));
    }

    private void addMoves(int level) {
        Blocks<Formula> blocks = generator.level(BigInteger.valueOf(level)).blocks();
        List<Matrix<Formula>> bySteps = List.of(blocks.down(), blocks.local(), blocks.up());
        List<State> sources = states(level);
        sources.forEach(source -> moves.put(source, new LinkedHashMap<>()));
        for (int step = level == 0 ? 0 : -1; step <= 1; step++) {
            Matrix<Formula> block = bySteps.get(step + 1);
            List<State> targets = states(level + step);
            for (int i = 0; i < block.height(); i++) {
                for (int j = 0; j < block.width(); j++) {
                    if (!field.isZero(block.get(i, j))) {
                        movesFrom(sources.get(i)).put(targets.get(j), block.get(i, j));
                    }
                }
            }
        }
    }

    private Map<State, Formula> movesFrom(State state) {
        return requireNonNull(moves.get(state));
    }

    private Formula leaving(State state) {
        return field.sum(List.copyOf(movesFrom(state).values()));
    }

    private void extend(State state, Equation equation) {
        long first = state.customers;
        if (!regions.isEmpty()) {
            Region before = regions.get(regions.size() - 1);
            if (before.phase == state.phase
                    && before.last.equals(Optional.of(first - 1))
                    && before.equation.equals(equation)) {
                first = regions.remove(regions.size() - 1).first;
            }
        }
        regions.add(new Region(state.phase, first, Optional.of(state.customers), equation));
    }

    List<Region> regions() {
        return Collections.unmodifiableList(regions);
    }

    private List<Region> endless() {
        return regions.stream().filter(region -> region.last.isEmpty()).toList();
    }

    /** The phases that occur at high levels, which number the rows and columns of the kernel. */
    List<Integer> highPhases() {
        return Vectors.map(endless(), Region::phase);
    }

    /** The power of z by which a row is multiplied: the longest fall into its phase, or 1 if all steps are single. */
    int shift(int row) {
        return generator.stride() == 1
                ? 1
                : (int) Math.max(
                        0,
                        endless().get(row).equation.inflow.keySet().stream()
                                .mapToLong(State::customers)
                                .max()
                                .orElse(0));
    }

    private Polynomial<Formula> term(Formula coefficient, long power) {
        return Polynomial.constant(field, coefficient).shift((int) power);
    }

    /** The coefficient of a phase's generating function in a row of the transformed equations. */
    Polynomial<Formula> kernel(int row, int phase) {
        Region region = endless().get(row);
        return region.equation.inflow.entrySet().stream()
                .filter(source -> source.getKey().phase == phase)
                .map(source -> term(source.getValue(), shift(row) - source.getKey().customers))
                .reduce(
                        term(region.phase == phase ? region.equation.leaving : field.zero(), shift(row)),
                        Polynomial::subtract);
    }

    /** The right side of a row: for each low state, the part that the kernel gives it less the part that it has. */
    Map<State, Polynomial<Formula>> boundary(int row) {
        int phase = highPhases().get(row);
        Map<State, Polynomial<Formula>> terms = new LinkedHashMap<>();
        IntStream.rangeClosed(0, generator.top() + 1)
                .boxed()
                .flatMap(level -> states(level).stream())
                .forEach(state -> {
                    Polynomial<Formula> actual = movesFrom(state).entrySet().stream()
                            .filter(move -> move.getKey().phase == phase)
                            .map(move -> term(move.getValue(), move.getKey().customers))
                            .reduce(
                                    term(state.phase == phase ? leaving(state) : field.zero(), state.customers),
                                    Polynomial::subtract);
                    terms.put(
                            state,
                            kernel(row, state.phase)
                                    .shift((int) state.customers)
                                    .subtract(actual.shift(shift(row))));
                });
        terms.values().removeIf(Polynomial::isZero);
        return terms;
    }
}
