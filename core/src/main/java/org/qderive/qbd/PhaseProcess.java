package org.qderive.qbd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.qderive.algebra.Field;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Vectors;
import org.qderive.chain.Classes;
import org.qderive.chain.StateReduction;
import org.qderive.expression.Domain;
import org.qderive.failure.NoResultException;
import org.qderive.model.Labels;
import org.qderive.number.Sign;
import org.qderive.queue.Blocks;

/** The phase process far from the boundary, and the drift of the level in each of its closed classes. */
public final class PhaseProcess<T> {
    private final Blocks<T> blocks;
    private final Field<T> field;
    private final Matrix<T> rates;
    private final Classes classes;
    private final Map<Integer, List<T>> laws = new HashMap<>();

    public PhaseProcess(Blocks<T> repeating) {
        blocks = repeating;
        field = repeating.field();
        rates = repeating.phaseRates();
        classes = Classes.of(rates);
    }

    public List<List<Integer>> closedClasses() {
        return classes.closed();
    }

    /** The stationary law within a closed class, with zeros for the other phases. */
    public List<T> law(int closedClass) {
        return laws.computeIfAbsent(closedClass, index -> {
            List<Integer> members = closedClasses().get(index);
            List<T> within = StateReduction.stationary(rates.select(members, members));
            return Vectors.of(blocks.size(), i -> members.contains(i) ? within.get(members.indexOf(i)) : field.zero());
        });
    }

    /** λ̂. */
    public T meanUp(int closedClass) {
        return field.dot(law(closedClass), blocks.up().rowSums());
    }

    /** μ̂. */
    public T meanDown(int closedClass) {
        return field.dot(law(closedClass), blocks.down().rowSums());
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
     * @throws NoResultException if the level never moves in some closed class, so that |A(z)| is zero for every z
     */
    public void requireMovement(Domain<T> domain) {
        List<T> moves = blocks.up().add(blocks.down()).rowSums();
        if (closedClasses().stream()
                .anyMatch(members -> members.stream().map(moves::get).allMatch(domain::isZero))) {
            throw new NoResultException("no customer ever arrives or leaves, so the steady state is not unique");
        }
    }

    /**
     * Checks λ̂ &lt; μ̂ in every closed class; where that depends on symbols, it becomes a condition on them.
     *
     * @throws NoResultException if it fails
     */
    public void requireStable(Domain<T> domain) {
        for (int index = 0; index < closedClasses().size(); index++) {
            requireStable(domain, meanUp(index), meanDown(index));
        }
    }

    public static <T> void requireStable(Domain<T> domain, T arrival, T service) {
        T spare = domain.subtract(service, arrival);
        if (!domain.assume(spare, Sign.POSITIVE)) {
            boolean critical = domain.isZero(spare);
            throw new NoResultException(
                    "there is no steady state: the queue is " + (critical ? "exactly critical" : "unstable")
                            + ". The mean arrival rate, " + domain.describe(arrival)
                            + (critical ? ", equals" : ", is not below")
                            + " the mean service rate, " + domain.describe(service)
                            + ". Stability needs it to be strictly less");
        }
    }
}
