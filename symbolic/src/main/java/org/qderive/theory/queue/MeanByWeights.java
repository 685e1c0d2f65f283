package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.List;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.PhasedOccupancy;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;

/**
 * The mean length of a modulated queue in a form that stays short for any number of phases:
 * L = (λ̂ + Σ w_i·(μ_i·p_{i,0} − (μ_i − λ_i)·p_i))/(μ̂ − λ̂).
 */
final class MeanByWeights {
    private MeanByWeights() {}

    /**
     * The w with w_n = 0 and Σ η_ij·(w_j − w_i) = μ_i − λ_i − (μ̂ − λ̂).
     *
     * @throws IllegalStateException if the form does not equal the solver's mean, which would be a fault of the engine
     */
    static List<Formula> weights(ExactQueue queue, FormulaField field) {
        Blocks<Formula> rates = queue.model().generator().repeating().blocks();
        int n = rates.size();
        Formula spare = queue.spareCapacity();
        List<Formula> surplus =
                Vectors.subtract(field, rates.down().rowSums(), rates.up().rowSums());
        List<Integer> free = Vectors.of(n - 1, i -> i);
        Matrix<Formula> switching =
                rates.local().subtract(Matrix.diagonal(field, rates.local().rowSums()));
        List<Formula> weights = Vectors.concat(
                switching.select(free, free).solve(Vectors.of(n - 1, i -> field.subtract(surplus.get(i), spare))),
                List.of(field.zero()));
        List<Formula> idle = rates.down().timesOnLeft(queue.distribution().level(BigInteger.ZERO));
        Formula correction = field.dot(
                weights,
                Vectors.of(
                        n,
                        i -> field.subtract(
                                idle.get(i),
                                field.multiply(surplus.get(i), queue.phases().get(i)))));
        if (!field.divide(field.add(queue.meanFlows().arrival(), correction), spare)
                .equals(new PhasedOccupancy<>(queue, field).moment(1))) {
            throw new IllegalStateException("the two forms of the mean differ");
        }
        return weights;
    }
}
