package org.qderive.family.queue.solver;

import java.util.List;
import org.qderive.family.queue.Blocks;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.StateReduction;

/**
 * The condition r₀·constant + r₁·linear = 0 on the right side r₀ + z·r₁ of the equation for H(z).
 *
 * @param awayFromZero whether it is known to come from roots other than 0
 */
public record RootCondition<T>(List<T> constant, List<T> linear, boolean awayFromZero) {
    /** The condition at z = 1 that a null vector of M(1) gives. */
    public static <T> RootCondition<T> atOne(List<T> nullVector) {
        return new RootCondition<>(nullVector, nullVector, true);
    }

    /**
     * The conditions that {@code divisor} divides (r₀ + z·r₁)·column, one for each coefficient of the remainder.
     *
     * <p>They hold whenever the column is adj M(z) times a constant vector, and the divisor is a factor of |M(z)| whose
     * roots H does not have as poles. Divisibility covers complex, repeated, defective and zero roots alike.
     */
    public static <T> List<RootCondition<T>> dividing(Polynomial<T> divisor, List<Polynomial<T>> column) {
        List<Polynomial<T>> constant = Vectors.map(column, entry -> entry.remainder(divisor));
        List<Polynomial<T>> linear =
                Vectors.map(constant, entry -> entry.shift(1).remainder(divisor));
        boolean awayFromZero = divisor.field().isNonZero(divisor.coefficient(0));
        return Vectors.of(
                divisor.degree(),
                k -> new RootCondition<>(
                        Vectors.map(constant, entry -> entry.coefficient(k)),
                        Vectors.map(linear, entry -> entry.coefficient(k)),
                        awayFromZero));
    }

    /**
     * The matrix G of first passages one level down. Since M(z) has the right factor zI − G, every condition says
     * G·constant = linear, and all of them together fix G.
     *
     * @throws ImpreciseException if these are too few, or too imprecise, to fix it
     */
    public static <T> Matrix<T> firstPassage(Field<T> field, List<RootCondition<T>> conditions) {
        return Matrix.ofRows(field, Vectors.map(conditions, RootCondition::constant))
                .solve(Matrix.ofRows(field, Vectors.map(conditions, RootCondition::linear)))
                .transpose();
    }

    /** R = up·(−local − up·G)⁻¹. */
    public static <T> Matrix<T> rateMatrix(Blocks<T> repeating, Matrix<T> firstPassage) {
        Matrix<T> returns = repeating.local().add(repeating.up().multiply(firstPassage));
        return StateReduction.occupation(returns, repeating.down().rowSums(), repeating.up());
    }
}
