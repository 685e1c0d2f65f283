package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.InLevel;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/**
 * The distribution p_m = π·(1 − ρ)·ρ^m, where π is the distribution of the phases. It needs no determinant, so it serves any number of
 * phases.
 */
public record ProductForm(FormulaField field, Formula load, List<Formula> phases)
        implements LevelDistribution<Formula> {
    /**
     * The ρ for which this distribution meets the balance equations, if there is one. Level 0 asks that π·(local + ρ·down) = 0
     * and the others that π·(up + ρ·local + ρ²·down) = 0. Both hold if those matrices are multiples of the generator
     * of the phases, which π annihilates; that is checked entry by entry.
     */
    static Optional<Formula> loadOf(Generator<Formula> generator, FormulaField field) {
        Blocks<Formula> level = generator.repeating().blocks();
        Formula service = field.sum(level.down().rowSums());
        if (generator.top() > 0 || field.isZero(service)) {
            return Optional.empty();
        }
        Formula load = field.divide(field.sum(level.up().rowSums()), service);
        // The sums of the rows at level 0 turn most queues away, at a fraction of the cost.
        List<Formula> unserved = Vectors.subtract(
                field,
                generator.blocks().get(0).up().rowSums(),
                Vectors.scale(field, level.down().rowSums(), load));
        if (!unserved.stream().allMatch(field::isZero)) {
            return Optional.empty();
        }
        Matrix<Formula> local = level.localWithDiagonal();
        Matrix<Formula> phases = level.up().add(local).add(level.down());
        Matrix<Formula> served = level.down().scale(load);
        boolean balanced = generator
                        .blocks()
                        .get(0)
                        .localWithDiagonal()
                        .add(served)
                        .subtract(phases)
                        .isZero()
                && level.up()
                        .add(local.add(served).subtract(phases).scale(load))
                        .isZero();
        return balanced ? Optional.of(load) : Optional.empty();
    }

    private Formula idle() {
        return field.subtract(field.one(), load);
    }

    private List<Formula> times(Formula factor) {
        return Vectors.scale(field, phases, factor);
    }

    @Override
    public List<Formula> level(BigInteger level) {
        return times(field.multiply(idle(), field.pow(load, level)));
    }

    @Override
    public List<List<Formula>> binomialMoments(BigInteger from, int order) {
        return Vectors.of(
                order + 1, k -> times(field.multiply(field.pow(load, from), field.pow(field.divide(load, idle()), k))));
    }

    @Override
    public List<Formula> generating(Formula z) {
        return times(field.divide(idle(), field.subtract(field.one(), field.multiply(load, z))));
    }

    @Override
    public InLevel<Formula> closedForm() {
        field.declareInsideUnitDisk(load);
        return InLevel.ungrouped(
                0,
                List.of(new InLevel.Mode<>(
                        load, Vectors.map(times(idle()), weight -> Polynomial.constant(field, weight)))));
    }
}
