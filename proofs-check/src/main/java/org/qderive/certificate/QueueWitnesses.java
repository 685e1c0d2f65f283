package org.qderive.certificate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.solver.CertifiedQueue;
import org.qderive.family.queue.solver.Lyapunov;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Field;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.StateReduction;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Precision;
import org.qderive.math.number.Rational;
import org.qderive.verifier.Witnesses;

/** The witnesses for a queue, from the certified solver's G and decay rate, or from its bound on the high levels. */
final class QueueWitnesses {
    private QueueWitnesses() {}

    /**
     * Witnesses that leave an error of about 10^−accuracy in G.
     *
     * @throws ImpreciseException if the precision that goes with that accuracy is too low to find them
     */
    static Witnesses of(CertifiedQueue solver, int accuracy) {
        int digits = accuracy + accuracy / 2 + 20;
        Generator<Numeric> generator =
                solver.at(Precision.ofDigits(digits)).support().generator();
        if (generator.isFinite()) {
            return new Witnesses(precision(digits, generator.top(), generator), Map.of());
        }
        if (generator.settles()) {
            return new Witnesses(precision(digits, generator.top(), generator), geometric(solver, accuracy, digits));
        }
        Lyapunov bound = solver.tailBound(Precision.ofDigits(accuracy));
        long cut = bound.lowestCut(0, Precision.ofDigits(accuracy));
        Function<List<Rational>, List<List<BigDecimal>>> row =
                values -> List.of(Vectors.map(values, value -> value.round(MathContext.DECIMAL128)));
        return new Witnesses(
                precision(digits, cut, generator),
                Map.of(
                        "truncation",
                        row.apply(List.of(bound.growth(), bound.margin(), Rational.of(cut))),
                        "weights",
                        row.apply(bound.weights())));
    }

    /** The verifier's intervals lose part of a digit with every level that has several states. */
    private static int precision(int digits, long levels, Generator<Numeric> generator) {
        return digits
                + (generator.boundary().stream().allMatch(level -> level.size() <= 1)
                        ? 0
                        : (int) (levels * Math.min(digits, 600) / 200));
    }

    static BigDecimal figure(NumericDomain domain, Numeric value, int digits) {
        return domain.real(value).midpoint().lower().round(new MathContext(digits));
    }

    private static Map<String, List<List<BigDecimal>>> geometric(CertifiedQueue solver, int accuracy, int digits) {
        NumericDomain domain = new NumericDomain(Precision.ofDigits(digits + 20));
        QueueSolution<Numeric> solution = solver.at(domain.precision());
        Blocks<Numeric> level =
                solution.model().generator().repeating().blocks().map(domain, rate -> rate.enclose(domain.precision()));
        Numeric small = Rational.of(10).pow(-accuracy).enclose(domain.precision());
        Numeric decay = solution.spectralRadius();
        Function<Numeric, BigDecimal> figure = value -> figure(domain, value, digits);
        Numeric margin = domain.multiply(decay, domain.power(small, Rational.of(3, 4)));
        return Map.of(
                "drift",
                List.of(Vectors.map(drift(level, domain.power(small, Rational.HALF)), figure)),
                "first_passage",
                Vectors.map(
                        supersolution(level, solver.at(domain.precision()).firstPassage(), decay, small, domain)
                                .rows(),
                        row -> Vectors.map(row, figure)),
                "decay",
                List.of(Vectors.map(List.of(domain.subtract(decay, margin), domain.add(decay, margin)), figure)));
    }

    /** With d the drift in each phase and A their generator, w = (δI − A)⁻¹d has d + Aw = δw, near the mean drift. */
    private static List<Numeric> drift(Blocks<Numeric> level, Numeric discount) {
        Field<Numeric> field = level.field();
        return StateReduction.withExits(level.phaseRates(), Collections.nCopies(level.size(), discount))
                .occupation(Matrix.identity(field, level.size()))
                .times(Vectors.subtract(
                        field, level.up().rowSums(), level.down().rowSums()));
    }

    /**
     * G plus a small multiple of y·u, where u·G ≤ θ·u and −(local + up·G + θ·up)·y = 1 for a θ between 1 and 1/decay.
     * To first order that lowers every entry of down + local·X + up·X² below zero.
     */
    private static Matrix<Numeric> supersolution(
            Blocks<Numeric> level, Matrix<Numeric> passage, Numeric decay, Numeric small, NumericDomain domain) {
        int n = level.size();
        Numeric theta = domain.divide(domain.of(2), domain.add(domain.one(), decay));
        List<Numeric> ones = Vectors.ones(domain, n);
        List<Numeric> u = Matrix.identity(domain, n)
                .scale(theta)
                .subtract(passage)
                .transpose()
                .solve(ones);
        List<Numeric> y = level.localWithDiagonal()
                .add(level.up().multiply(passage))
                .add(level.up().scale(theta))
                .scale(domain.of(-1))
                .solve(ones);
        Numeric scale = domain.divide(small, domain.multiply(domain.sum(u), domain.sum(y)));
        return Matrix.of(
                domain,
                n,
                n,
                (i, j) -> domain.add(passage.get(i, j), domain.multiply(scale, domain.multiply(y.get(i), u.get(j)))));
    }
}
