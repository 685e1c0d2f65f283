package org.qderive.family.queue.solver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.qderive.failure.NoResultException;
import org.qderive.family.queue.Blocks;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;
import org.qderive.math.markov.StateReduction;
import org.qderive.model.system.Labels;

/** The phase process far from the boundary, and its closed classes. */
public final class PhaseProcess<T> {
    private final Blocks<T> blocks;
    private final Field<T> field;
    private final Matrix<T> rates;
    private final Classes classes;
    private final Map<Integer, List<T>> distributions = new HashMap<>();

    public PhaseProcess(Blocks<T> repeating) {
        this(repeating, repeating.phaseRates(), Classes::of);
    }

    private PhaseProcess(Blocks<T> blocks, Matrix<T> rates, Function<Matrix<T>, Classes> classes) {
        this.blocks = blocks;
        this.rates = rates;
        this.classes = classes.apply(rates);
        field = rates.field();
    }

    /** This process, with its distributions to be worked out over another field of the same numbers. */
    PhaseProcess<T> over(Field<T> other, UnaryOperator<T> form) {
        return new PhaseProcess<>(blocks, rates.map(other, form), same -> classes);
    }

    public List<List<Integer>> closedClasses() {
        return classes.closed();
    }

    /** The stationary distribution within a closed class, with zeros for the other phases. */
    public List<T> distribution(int closedClass) {
        return distributions.computeIfAbsent(closedClass, index -> {
            List<Integer> members = closedClasses().get(index);
            List<T> within = StateReduction.stationary(rates.select(members, members));
            return Vectors.of(blocks.size(), i -> members.contains(i) ? within.get(members.indexOf(i)) : field.zero());
        });
    }

    /** For each closed class, the chance of ending there from each phase. These span the null space of M(1). */
    public List<List<T>> absorption() {
        if (closedClasses().size() == 1) {
            return List.of(Vectors.ones(field, blocks.size()));
        }
        List<Integer> recurrent = closedClasses().stream().flatMap(List::stream).toList();
        List<Integer> passing = IntStream.range(0, blocks.size())
                .filter(i -> !recurrent.contains(i))
                .boxed()
                .toList();
        Matrix<T> times = StateReduction.withExits(
                        rates.select(passing, passing),
                        rates.select(passing, recurrent).rowSums())
                .occupation(Matrix.identity(field, passing.size()));
        return Vectors.map(closedClasses(), members -> {
            List<T> chances = times.times(rates.select(passing, members).rowSums());
            return Vectors.of(
                    blocks.size(),
                    i -> passing.contains(i) ? chances.get(passing.indexOf(i)) : field.of(members.contains(i) ? 1 : 0));
        });
    }

    /**
     * Checks the phases of a modulated queue.
     *
     * @throws NoResultException unless every phase can be reached from every other
     */
    public void requireIrreducible(Labels phases) {
        if (classes.all().size() > 1) {
            String closed = Classes.describe(closedClasses(), phases::get);
            throw new NoResultException(
                    "the phase process is reducible: it has " + classes.all().size() + " communicating classes, "
                            + Classes.describe(classes.all(), phases::get) + ". "
                            + (closedClasses().size() > 1
                                    ? "It never leaves " + closed
                                            + ", so the steady state is not unique. Model each closed class by itself"
                                    : "It ends in " + closed + " and never returns to the other phases. Remove those")
                            + ", or add switching rates between the classes");
        }
    }

    /**
     * Checks that there is a determinant to speak of.
     *
     * @throws NoResultException if in some closed class the phase fixes the level, so that |A(z)| is zero for every z
     */
    public void requireMovement() {
        if (closedClasses().stream().anyMatch(this::fixesLevel)) {
            throw new NoResultException(
                    "in a closed class of phases the level cannot drift away, so |A(z)| is zero for every z and the steady state is not unique");
        }
    }

    /** Whether the phases of a closed class can be given heights that every move keeps to. */
    private boolean fixesLevel(List<Integer> members) {
        Map<Integer, Integer> heights = new HashMap<>(Map.of(members.get(0), 0));
        List<Matrix<T>> bySteps = List.of(blocks.down(), blocks.local(), blocks.up());
        for (Deque<Integer> open = new ArrayDeque<>(heights.keySet()); !open.isEmpty(); ) {
            int from = open.removeFirst();
            for (int step = 0; step < bySteps.size(); step++) {
                int height = requireNonNull(heights.get(from)) + step - 1;
                for (int to : members) {
                    if (!field.isZero(bySteps.get(step).get(from, to))) {
                        Integer known = heights.putIfAbsent(to, height);
                        if (known == null) {
                            open.addLast(to);
                        } else if (known != height) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }
}
