package org.qderive.family.queue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Classes;

/**
 * The states that a queue keeps coming back to. Only the states that it can reach count: from its initial state if it
 * is written as rules, and otherwise from level 0. All others have probability 0, exactly.
 */
public final class Support<T> {
    private final QueueModel<T> model;
    private final Generator<T> written;
    private final Optional<Reach> reach;
    private final List<Integer> starts = new ArrayList<>(List.of(0));
    private final List<List<Integer>> closed;
    private final List<List<Integer>> apart;
    private final boolean climbs;
    private final Lazy<List<List<Integer>>> recurrent = new Lazy<>(this::recurrentByLevel);
    private final Lazy<Generator<T>> trimmed = new Lazy<>(this::trim);
    private final Lazy<Reach.Orbit> above = new Lazy<>(this::orbit);

    public Support(QueueModel<T> model) {
        this.model = model;
        written = model.generator();
        reach = written.next().map(level -> Reach.of(level.blocks()));
        written.boundary().forEach(level -> starts.add(starts.get(starts.size() - 1) + level.size()));
        List<List<Integer>> successors = IntStream.rangeClosed(0, written.top())
                .boxed()
                .flatMap(m -> IntStream.range(0, size(m)).mapToObj(i -> successors(m, i)))
                .toList();
        Classes classes = new Classes(successors);
        BitSet reached = classes.reachableFrom(
                Vectors.of(model.writtenRules().isPresent() ? successors.size() : size(0), i -> i));
        closed = classes.closed().stream()
                .filter(members -> reached.get(members.get(0)))
                .toList();
        apart = classes.closed().stream()
                .filter(members -> !reached.get(members.get(0)))
                .toList();
        climbs = rises(IntStream.range(0, size(written.top()))
                .filter(i -> reached.get(starts.get(written.top()) + i))
                .boxed()
                .toList());
    }

    private int size(int level) {
        return written.boundary().get(level).size();
    }

    /** The boundary's states are numbered through, and an excursion above it counts as one jump. */
    private List<Integer> successors(int m, int i) {
        Blocks<T> blocks = written.boundary().get(m).blocks();
        BiFunction<Matrix<T>, Integer, IntStream> targets = (block, level) -> IntStream.range(0, block.width())
                .filter(j -> !block.field().isZero(block.get(i, j)))
                .map(j -> starts.get(level) + j);
        IntStream higher = m < written.top()
                ? targets.apply(blocks.up(), m + 1)
                : reach.map(excursions -> excursions.returns(i).map(j -> starts.get(m) + j))
                        .orElseGet(IntStream::empty);
        return Stream.of(targets.apply(blocks.down(), m - 1), targets.apply(blocks.local(), m), higher)
                .flatMap(IntStream::boxed)
                .toList();
    }

    private boolean rises(List<Integer> topStates) {
        Matrix<T> up = written.boundary().get(written.top()).blocks().up();
        return !written.isFinite()
                && !up.select(topStates, Vectors.of(up.width(), j -> j)).isZero();
    }

    /** Where the levels above the boundary can lead, if there are any. */
    public Reach reach() {
        return reach.orElseThrow();
    }

    /** Whether the queue can pass its boundary, so that it needs to be stable. */
    public boolean climbs() {
        return climbs;
    }

    private int levelOf(int state) {
        return IntStream.rangeClosed(0, written.top())
                .filter(m -> starts.get(m + 1) > state)
                .findFirst()
                .orElseThrow();
    }

    private String describe(int state) {
        Level<T> level = written.boundary().get(levelOf(state));
        Level.State own = level.states().get(state - starts.get(levelOf(state)));
        return "(" + model.labels().get(own.phase()) + "; " + (level.first() + own.offset()) + ")";
    }

    private List<List<Integer>> recurrentByLevel() {
        if (closed.size() > 1) {
            throw new NoResultException("the steady state is not unique: there are " + closed.size()
                    + " closed classes of states (phase; customers), " + Classes.describe(closed, this::describe)
                    + ". Add transitions between them, or model each by itself");
        }
        BitSet members = new BitSet();
        closed.get(0).forEach(members::set);
        return Vectors.of(
                written.top() + 1,
                m -> members.get(starts.get(m), starts.get(m + 1)).stream()
                        .boxed()
                        .toList());
    }

    /**
     * A generator with the same steady state, in which every state leads to the highest level of the boundary. Its lower
     * levels have only the recurrent states; if those are finitely many, it has no others.
     *
     * @throws NoResultException if there are several closed classes
     */
    public Generator<T> generator() {
        return trimmed.get();
    }

    private Generator<T> trim() {
        List<List<Integer>> kept = new ArrayList<>(recurrent.get());
        int top = written.top();
        boolean infinite = rises(kept.get(top));
        if (infinite) {
            kept.set(top, Vectors.of(size(top), i -> i));
            kept.add(kept.get(top));
        } else {
            top = levelOf(closed.get(0).get(closed.get(0).size() - 1));
            kept.add(top + 1, List.of());
        }
        List<Level<T>> levels = new ArrayList<>(Vectors.of(
                top + 1,
                m -> written.boundary()
                        .get(m)
                        .select(m == 0 ? List.of() : kept.get(m - 1), kept.get(m), kept.get(m + 1))));
        if (!infinite) {
            return Generator.finite(levels);
        }
        levels.set(top, redirected(levels.get(top), recurrent.get().get(top)));
        return new Generator<>(List.copyOf(levels), written.next(), written.variation());
    }

    /** A transient state of level K stays for the sake of the levels above. It now leads straight to a recurrent one. */
    private static <T> Level<T> redirected(Level<T> level, List<Integer> recurrent) {
        Blocks<T> blocks = level.blocks();
        Field<T> field = blocks.field();
        Set<Integer> members = Set.copyOf(recurrent);
        Matrix<T> local = Matrix.of(
                field,
                level.size(),
                level.size(),
                (i, j) -> members.contains(i) ? blocks.local().get(i, j) : field.of(j == recurrent.get(0) ? 1 : 0));
        return new Level<>(
                level.first(),
                level.states(),
                new Blocks<>(blocks.up(), local, blocks.down()),
                level.admitted(),
                level.refused());
    }

    private Reach.Orbit orbit() {
        BitSet start = new BitSet();
        recurrent.get().get(written.top()).forEach(start::set);
        return reach.orElseThrow().orbit(start);
    }

    /** Whether a state of {@link #generator} is recurrent. */
    public boolean recurs(BigInteger level, int state) {
        BigInteger steps = level.subtract(BigInteger.valueOf(written.top()));
        return generator().isFinite()
                || steps.signum() < 0
                || above.get().at(steps).get(state);
    }

    /** The states of the high levels that are recurrent at some level from this one on, which is not below K. */
    public BitSet recurrentFrom(BigInteger level) {
        return above.get().from(level.subtract(BigInteger.valueOf(written.top())));
    }

    /** The states that are recurrent at every level from K on. */
    public BitSet recurrentAtEveryLevel() {
        BitSet common = (BitSet) above.get().sets().get(0).clone();
        above.get().sets().forEach(common::and);
        return common;
    }

    /** The closed classes that no path from level 0 leads to, in words; empty if there is none. */
    public Optional<String> unreached() {
        return Optional.of(apart)
                .filter(classes -> !classes.isEmpty())
                .map(classes -> Classes.describe(classes, this::describe));
    }

    /** How many states of the high levels are recurrent at levels as high as one likes. */
    public int recurrentForEver() {
        return generator().isFinite()
                ? 0
                : recurrentFrom(BigInteger.valueOf(Long.MAX_VALUE)).cardinality();
    }
}
