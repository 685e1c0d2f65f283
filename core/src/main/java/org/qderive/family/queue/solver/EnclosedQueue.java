package org.qderive.family.queue.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Determinant;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.Support;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.math.algebra.Echelon;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.dense.DenseNumbers;
import org.qderive.math.dense.IllConditionedException;
import org.qderive.math.dense.PerronRoot;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.roots.RootSet;
import org.qderive.work.Work;

/** A queue solved in balls of one precision. Each part is worked out when it is first asked for. */
public final class EnclosedQueue implements QueueSolution<Numeric> {
    /** Dense arithmetic loses some bits with every level of the boundary, so it takes only a few. */
    private static final int DENSE_LEVELS = 8;

    private static final int LOSS = 48;

    private final CertifiedQueue solver;
    private final QueueStructure<Numeric> structure;
    private final NumericDomain domain;
    private final DenseNumbers dense;
    private final Lazy<Optional<Matrix<Numeric>>> refined;
    private final Lazy<Blocks<Numeric>> repeating = new Lazy<>(this::encloseBlocks);
    private final Lazy<PhaseProcess<Numeric>> phases;
    private final Lazy<Boundary<Numeric>> boundary;
    private final Lazy<List<RootCondition<Numeric>>> conditions = new Lazy<>(this::rootConditions);
    private final Lazy<LevelDistribution<Numeric>> distribution = new Lazy<>(this::solve);
    private final Lazy<Matrix<Numeric>> rateMatrix = new Lazy<>(this::solveForRateMatrix);
    private final Lazy<Numeric> spectralRadius = new Lazy<>(this::findSpectralRadius);
    private final Lazy<List<Numeric>> phaseDistribution;

    EnclosedQueue(CertifiedQueue solver, NumericDomain domain) {
        this.solver = solver;
        this.domain = domain;
        structure = solver.structure();
        dense = new DenseNumbers(domain);
        refined = new Lazy<>(() -> solver.refinedPassage(domain));
        phases = new Lazy<>(() -> structure.phases().over(repeating.get().field(), this::enclose));
        boundary = new Lazy<>(() -> new Boundary<>(boundaryReduction(), repeating.get(), phases.get()));
        phaseDistribution = new Lazy<>(() -> solver.size() > CertifiedQueue.EXACT_PHASES
                ? QueueStructure.distributionOf(structure.phases().over(dense, rate -> rate))
                : structure.phaseDistribution());
    }

    /** The bits that dense arithmetic is expected to lose, with a boundary up to this level. */
    static int guardBits(int top, int phases) {
        return 3 * BigInteger.valueOf(phases).bitLength() + (top <= DENSE_LEVELS ? LOSS * top : LOSS);
    }

    private Numeric enclose(Numeric rate) {
        return rate.enclose(domain.precision());
    }

    /** The blocks carry their field, so all that is built on them uses dense arithmetic if G came by it. */
    private Blocks<Numeric> encloseBlocks() {
        return model().generator().repeating().blocks().map(refined.get().isPresent() ? dense : domain, this::enclose);
    }

    private LevelReduction<Numeric> reduction() {
        return LevelReduction.enclosing(support().generator().blocks(), domain);
    }

    private LevelReduction<Numeric> boundaryReduction() {
        Generator<Numeric> generator = support().generator();
        return refined.get().isPresent() && generator.top() <= DENSE_LEVELS
                ? LevelReduction.of(Vectors.map(generator.blocks(), level -> level.map(dense, rate -> rate)))
                : reduction().over(repeating.get().field());
    }

    private LevelDistribution<Numeric> solve() {
        solver.requireSteadyState();
        Generator<Numeric> generator = support().generator();
        if (generator.isFinite()) {
            return reduction().distribution(domain);
        }
        if (!generator.settles()) {
            return new Truncation(generator, solver.tailBound(domain.precision()), domain);
        }
        List<Numeric> top =
                refined.get().map(passage -> boundary.get().solve(passage)).orElseGet(this::topByRoots);
        return boundary.get().distribution(top, new Lazy<>(() -> new MatrixGeometricTail<>(top, rateMatrix.get())));
    }

    private List<Numeric> topByRoots() {
        List<RootCondition<Numeric>> known = conditions.get();
        Boundary<Numeric> equations = boundary.get();
        return solver.withEnoughColumns(() -> equations.solve(known).solution(free -> {
            throw new ImpreciseException("solve for the boundary probabilities");
        }));
    }

    private List<RootCondition<Numeric>> rootConditions() {
        structure.requireStable();
        Polynomial<Numeric> cancelled = solver.spectrum().cancelled(domain);
        int multiplicity = solver.spectrum().inside().stream()
                .mapToInt(RootSet.Repeated::multiplicity)
                .max()
                .orElse(1);
        List<RootCondition<Numeric>> all =
                new ArrayList<>(Vectors.map(phases.get().absorption(), RootCondition::atOne));
        all.addAll(dividing(cancelled, Math.max(multiplicity, all.size()) + solver.spareColumns()));
        return all;
    }

    private List<RootCondition<Numeric>> dividing(Polynomial<Numeric> divisor, int columns) {
        Work.report("writing the equations that the roots give");
        return solver.spectrum().columns(columns).stream()
                .map(column -> Vectors.map(column, entry -> entry.map(domain, this::enclose)))
                .flatMap(column -> RootCondition.dividing(divisor, column).stream())
                .toList();
    }

    /**
     * The independent equations p_K·c = 0 that a root inside the unit disk gives, with its conjugate if it has one.
     *
     * @throws ImpreciseException if the precision is too low to show that they are independent
     */
    public List<List<Numeric>> equationsAt(RootSet.Repeated root) {
        Polynomial<Numeric> factor = Spectrum.realFactor(root, domain);
        List<List<Numeric>> equations = new ArrayList<>();
        for (RootCondition<Numeric> condition : dividing(factor, solver.size())) {
            if (equations.size() < factor.degree()) {
                Echelon.extend(domain, equations, boundary.get().coefficients(condition));
            }
        }
        if (equations.size() < factor.degree()) {
            throw new ImpreciseException("find the equations that a root gives");
        }
        return equations;
    }

    /** The matrix G of first passages one level down. An entry that no path gives a chance is exactly zero. */
    public Matrix<Numeric> firstPassage() {
        return masked(
                refined.get()
                        .orElseGet(() ->
                                solver.withEnoughColumns(() -> RootCondition.firstPassage(domain, conditions.get()))),
                support().reach()::canLand);
    }

    private Matrix<Numeric> solveForRateMatrix() {
        List<BitSet> risings = Vectors.of(repeating.get().size(), support().reach()::risings);
        return masked(
                RootCondition.rateMatrix(repeating.get(), firstPassage()),
                (i, j) -> risings.get(i).get(j));
    }

    /** No ball could show that an entry is zero. */
    private Matrix<Numeric> masked(Matrix<Numeric> enclosed, Matrix.Entries<Boolean> possible) {
        return Matrix.of(
                repeating.get().field(),
                enclosed.height(),
                enclosed.width(),
                (i, j) -> possible.at(i, j) ? enclosed.get(i, j) : domain.zero());
    }

    /** Where the phases are irreducible, R has a positive left eigenvector, unless its spectral radius is 0. */
    private Numeric findSpectralRadius() {
        structure.requireStable();
        if (refined.get().isPresent()
                && structure.phases().closedClasses().get(0).size() == solver.size()
                && support().recurrentForEver() > 0) {
            try {
                return PerronRoot.of(rateMatrix(), dense);
            } catch (IllConditionedException tooCoarse) {
                Work.report("turning to the roots for the decay rate");
            }
        }
        return solver.spectrum()
                .dominantPole()
                .map(pole -> domain.divide(domain.one(), pole.enclose(domain.precision())))
                .orElse(domain.zero());
    }

    @Override
    public QueueModel<Numeric> model() {
        return solver.model();
    }

    @Override
    public LevelDistribution<Numeric> distribution() {
        return distribution.get();
    }

    @Override
    public Support<Numeric> support() {
        return structure.support();
    }

    @Override
    public List<Numeric> phases() {
        return phaseDistribution.get();
    }

    @Override
    public Determinant<Numeric> determinant() {
        return solver.spectrum().in(domain);
    }

    @Override
    public Numeric spectralRadius() {
        return spectralRadius.get();
    }

    @Override
    public Matrix<Numeric> rateMatrix() {
        return rateMatrix.get();
    }
}
