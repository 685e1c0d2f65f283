package org.qderive.qbd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.qderive.algebra.Echelon;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Polynomial;
import org.qderive.algebra.RationalField;
import org.qderive.algebra.Vectors;
import org.qderive.expression.NumericDomain;
import org.qderive.number.ImpreciseException;
import org.qderive.number.Numeric;
import org.qderive.number.Rational;
import org.qderive.queue.Blocks;
import org.qderive.queue.Determinant;
import org.qderive.queue.Generator;
import org.qderive.queue.LevelLaw;
import org.qderive.queue.QueueModel;
import org.qderive.queue.QueueSolution;
import org.qderive.queue.Reach;
import org.qderive.queue.Support;
import org.qderive.roots.RootSet;

/**
 * Solves a queue with rational rates. Stability, the determinant and the isolation of its roots are exact and done
 * once; the rest is done in balls, at whatever precision is asked for.
 */
public final class CertifiedSolver {
    private final QueueModel<Numeric> model;
    private final NumericDomain exact;
    private final Structure<Numeric> structure;
    private final Map<Integer, Lyapunov> bounds = new HashMap<>();
    private final Lazy<Spectrum> spectrum;
    private final Map<Integer, Enclosed> solutions = new HashMap<>();
    private int spareColumns;

    public CertifiedSolver(QueueModel<Numeric> model, NumericDomain exact) {
        this.model = model;
        this.exact = exact;
        structure = new Structure<>(model, exact);
        spectrum = new Lazy<>(() -> {
            Blocks<Numeric> repeating = model.generator().repeating().blocks();
            structure.phases().requireMovement();
            return new Spectrum(repeating.map(RationalField.RATIONALS, Rational.class::cast));
        });
    }

    /** For rates that never settle, the bound on the high levels that suits a precision. */
    public Lyapunov tailBound(int precision) {
        return bounds.computeIfAbsent(precision, bits -> Lyapunov.find(model.generator(), exact, bits));
    }

    public Spectrum spectrum() {
        return spectrum.get();
    }

    /**
     * Decides stability, exactly.
     *
     * @throws NoResultException if there is no unique steady state
     */
    public void requireSteadyState() {
        structure.requireSteadyState();
        if (model.generator().variation().isPresent() && structure.support().climbs() && bounds.isEmpty()) {
            tailBound(exact.precision());
        }
    }

    /** The solution in balls of this precision. Its methods throw {@link ImpreciseException} if that is too low. */
    public QueueSolution<Numeric> at(int precision) {
        return enclosed(precision);
    }

    /**
     * The matrix G of first passages one level down.
     *
     * @throws ImpreciseException if the precision is too low
     */
    public Matrix<Numeric> firstPassage(int precision) {
        return enclosed(precision).firstPassage();
    }

    private Enclosed enclosed(int precision) {
        return solutions.computeIfAbsent(precision, bits -> new Enclosed(new NumericDomain(bits)));
    }

    /**
     * The independent equations p_K·c = 0 that a root inside the unit disk gives, with its conjugate if it has one.
     *
     * @throws ImpreciseException if the precision is too low to show that they are independent
     */
    public List<List<Numeric>> equationsAt(RootSet.Repeated root, int precision) {
        Enclosed solution = enclosed(precision);
        Boundary<Numeric> boundary = solution.boundary.get();
        Polynomial<Numeric> factor = Spectrum.realFactor(root, solution.domain);
        int size = model.generator().repeating().size();
        List<List<Numeric>> equations = new ArrayList<>();
        for (RootCondition<Numeric> condition : solution.dividing(factor, size)) {
            if (equations.size() < factor.degree()) {
                Echelon.extend(solution.domain, equations, boundary.coefficients(condition));
            }
        }
        if (equations.size() < factor.degree()) {
            throw new ImpreciseException("find the equations that a root gives");
        }
        return equations;
    }

    private final class Enclosed implements QueueSolution<Numeric> {
        private final NumericDomain domain;
        private final Lazy<Blocks<Numeric>> repeating;
        private final Lazy<PhaseProcess<Numeric>> phases;
        private final Lazy<Boundary<Numeric>> boundary;
        private final Lazy<List<RootCondition<Numeric>>> conditions = new Lazy<>(this::rootConditions);
        private final Lazy<LevelLaw<Numeric>> law = new Lazy<>(this::solve);
        private final Lazy<Matrix<Numeric>> rateMatrix = new Lazy<>(this::solveForRateMatrix);

        Enclosed(NumericDomain domain) {
            this.domain = domain;
            repeating = new Lazy<>(
                    () -> model.generator().repeating().blocks().map(domain, rate -> rate.enclose(domain.precision())));
            phases = new Lazy<>(() -> new PhaseProcess<>(repeating.get()));
            boundary = new Lazy<>(() -> new Boundary<>(reduction(), repeating.get(), phases.get()));
        }

        private LevelReduction<Numeric> reduction() {
            return LevelReduction.enclosing(support().generator().blocks(), domain);
        }

        private List<RootCondition<Numeric>> rootConditions() {
            structure.requireStable();
            Polynomial<Numeric> cancelled = spectrum().cancelled(domain);
            int multiplicity = spectrum().inside().stream()
                    .mapToInt(RootSet.Repeated::multiplicity)
                    .max()
                    .orElse(1);
            List<RootCondition<Numeric>> all =
                    new ArrayList<>(Vectors.map(phases.get().absorption(), RootCondition::atOne));
            all.addAll(dividing(cancelled, Math.max(multiplicity, all.size()) + spareColumns));
            return all;
        }

        private List<RootCondition<Numeric>> dividing(Polynomial<Numeric> divisor, int columns) {
            return spectrum().columns(columns).stream()
                    .map(column -> Vectors.map(column, entry -> entry.map(domain, c -> c.enclose(domain.precision()))))
                    .flatMap(column -> RootCondition.dividing(divisor, column).stream())
                    .toList();
        }

        private LevelLaw<Numeric> solve() {
            requireSteadyState();
            Generator<Numeric> generator = support().generator();
            if (generator.isFinite()) {
                return reduction().law(domain);
            }
            return generator.settles() ? byRoots() : new Truncation(generator, tailBound(domain.precision()), domain);
        }

        private LevelLaw<Numeric> byRoots() {
            List<RootCondition<Numeric>> known = conditions.get();
            Boundary<Numeric> equations = boundary.get();
            List<Numeric> top = withEnoughColumns(() -> equations.solve(known).solution(free -> {
                throw new ImpreciseException("solve for the boundary probabilities");
            }));
            return equations.law(top, new Lazy<>(() -> new MatrixGeometricTail<>(top, rateMatrix.get())));
        }

        private Matrix<Numeric> solveForRateMatrix() {
            return RootCondition.rateMatrix(repeating.get(), firstPassage());
        }

        /** An entry that no path gives a chance is exactly zero, which no ball could show. */
        private Matrix<Numeric> firstPassage() {
            Matrix<Numeric> enclosed = withEnoughColumns(() -> RootCondition.firstPassage(domain, conditions.get()));
            Reach reach = Reach.of(repeating.get());
            return Matrix.of(
                    domain,
                    enclosed.height(),
                    enclosed.width(),
                    (i, j) -> reach.canLand(i, j) ? enclosed.get(i, j) : domain.zero());
        }

        /** Too few bits and an unlucky column look alike, so the next attempt gets more of both. */
        private <R> R withEnoughColumns(Supplier<R> attempt) {
            try {
                return attempt.get();
            } catch (ImpreciseException rankUnproved) {
                spareColumns = Math.min(spareColumns + 1, repeating.get().size());
                throw rankUnproved;
            }
        }

        @Override
        public QueueModel<Numeric> model() {
            return model;
        }

        @Override
        public LevelLaw<Numeric> law() {
            return law.get();
        }

        @Override
        public Support<Numeric> support() {
            return structure.support();
        }

        @Override
        public List<Numeric> phases() {
            return structure.phaseLaw();
        }

        @Override
        public Determinant<Numeric> determinant() {
            return spectrum().in(domain);
        }

        @Override
        public Numeric spectralRadius() {
            structure.requireStable();
            return spectrum()
                    .dominantPole()
                    .map(pole -> domain.divide(domain.one(), pole.enclose(domain.precision())))
                    .orElse(domain.zero());
        }

        @Override
        public Matrix<Numeric> rateMatrix() {
            return rateMatrix.get();
        }
    }
}
