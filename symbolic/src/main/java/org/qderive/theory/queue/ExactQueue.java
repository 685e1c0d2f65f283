package org.qderive.theory.queue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Blocks;
import org.qderive.family.queue.Determinant;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.Level;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.Support;
import org.qderive.family.queue.solver.CertifiedQueue;
import org.qderive.family.queue.solver.LevelReduction;
import org.qderive.family.queue.solver.QueueStructure;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.work.Allowance;

/** A queue solved in formulas. Each part is worked out when it is first asked for. */
public final class ExactQueue implements QueueSolution<Formula>, Determinant<Formula> {
    /** The numbers behind the formulas. */
    public interface Values {
        /** The value of a quantity where the symbols have the values of a valuation. */
        Numeric value(Expr quantity, Valuation point);
    }

    private final FormulaField field;
    private final QueueModel<Formula> model;
    private final Optional<CertifiedQueue> numeric;
    private final Values numbers;
    private final Set<Atom> symbols;
    private final QueueStructure<Formula> structure;
    private final Supplier<Pencil> pencil;
    private final Supplier<Optional<Formula>> load;
    private final Supplier<List<Formula>> phaseDistribution = new Lazy<>(this::solvePhases);
    private final Supplier<FactoredRoots> roots;
    private final Supplier<RootSolution> byRoots;
    private final Supplier<LevelDistribution<Formula>> finiteDistribution;
    private final Supplier<Matrix<Formula>> rateMatrix;
    private final Map<Expr, Formula> unknowns = new HashMap<>();
    private final boolean inOneRoot;
    private List<Factor> factorsSoFar = List.of();
    private final Lazy<Map<String, Rational>> stablePoint = new Lazy<>(this::assumeStability);

    /**
     * @param symbols those of the model
     * @param numeric the certified solver, if there are none
     * @param inOneRoot whether to describe even two roots inside the unit circle by the one outside
     */
    public ExactQueue(
            FormulaField field,
            QueueModel<Formula> model,
            Set<Atom> symbols,
            Optional<CertifiedQueue> numeric,
            Values numbers,
            boolean inOneRoot) {
        this.inOneRoot = inOneRoot;
        this.field = field;
        this.model = model;
        this.symbols = symbols;
        this.numeric = numeric;
        this.numbers = numbers;
        structure = new QueueStructure<>(model, field);
        pencil = new Lazy<>(() -> {
            Blocks<Formula> repeating = model.generator().repeating().blocks();
            structure.phases().requireMovement();
            return new Pencil(field, repeating, numeric.map(solver -> solver::spectrum));
        });
        load = new Lazy<>(() -> model.isModulated() && model.generator().settles()
                ? ProductForm.loadOf(model.generator(), field)
                : Optional.empty());
        roots = field.allowance().once(this::factorRoots);
        byRoots = field.allowance().once(this::solveByRoots);
        finiteDistribution = field.allowance().once(() -> reduction().distribution(field));
        rateMatrix = field.allowance().once(this::solveForRateMatrix);
    }

    /** Checks that there is a unique steady state, or makes that a condition on the symbols. */
    public void requireSteadyState() {
        stablePoint.get();
    }

    /** Gives values of the symbols that are left, which shows that the conditions can be met. */
    private Map<String, Rational> assumeStability() {
        if (numeric.isPresent()) {
            numeric.get().requireSteadyState();
        } else if (load().filter(rho -> structure.phases().closedClasses().size() == 1
                        && field.assume(field.subtract(field.one(), rho), Sign.POSITIVE))
                .isEmpty()) {
            structure.requireSteadyState();
        }
        return field.region().sample();
    }

    /** As {@link QueueStructure#meanFalls}, up to positive factors. */
    List<Formula> meanFalls() {
        return load().filter(rho -> structure.phases().closedClasses().size() == 1)
                .map(rho -> List.of(field.subtract(field.one(), rho)))
                .orElseGet(structure::meanFalls);
    }

    /** The common value of λ_i/μ_i, if the product form holds. */
    public Optional<Formula> load() {
        return load.get();
    }

    /** The solution from the roots of Q(z), whether or not the product form holds. */
    public RootSolution byRoots() {
        return byRoots.get();
    }

    public Pencil pencil() {
        return pencil.get();
    }

    public FactoredRoots roots() {
        return roots.get();
    }

    private FactoredRoots factorRoots() {
        if (numeric.isEmpty()) {
            requireStable();
        }
        FactoredRoots found = new FactoredRoots(pencil(), inOneRoot);
        factorsSoFar = found.factors();
        return found;
    }

    /** The factors of Q(z), if something has needed them. */
    List<Factor> factorsSoFar() {
        return factorsSoFar;
    }

    /** A queue that stays within its boundary has a steady state in any case, but its roots still need stability. */
    private void requireStable() {
        requireSteadyState();
        if (load().isEmpty() && !support().climbs()) {
            structure.requireStable();
        }
    }

    private RootSolution solveByRoots() {
        requireRoomForRoots();
        requireStable();
        Generator<Formula> generator = support().generator();
        Level<Formula> top = generator.boundary().get(generator.top());

        return new RootSolution(
                field,
                generator,
                reduction(),
                structure.phases(),
                pencil(),
                roots(),
                (position, definition, degree) -> {
                    Level.State state = top.states().get(position);
                    Expr name = Expr.quantity(
                            "p", model.labels().argument(state.phase()), Expr.of(top.first() + state.offset()));
                    return support().recurs(BigInteger.valueOf(generator.top()), position)
                            ? unknown(name, Atom.Range.BETWEEN_ZERO_AND_ONE, Optional.of(definition), degree)
                            : field.zero();
                });
    }

    /** The determinant of a model without symbols is not charged for as it is worked out, so it is priced here. */
    private void requireRoomForRoots() {
        Blocks<Formula> level = model.generator().repeating().blocks();
        long rates = Stream.of(level.up(), level.local(), level.down())
                .flatMap(block -> block.rows().stream())
                .flatMap(List::stream)
                .filter(rate -> !field.isZero(rate))
                .count();
        field.allowance().requireRoom(32.0 * rates * level.size());
    }

    /** A level of n states costs about n³ operations, and the work is not begun unless there is room to finish it. */
    private LevelReduction<Formula> reduction() {
        List<Blocks<Formula>> levels = support().generator().blocks();
        field.allowance()
                .requireRoom(levels.stream()
                        .skip(1)
                        .mapToDouble(level -> 4 * Math.pow(level.size(), 3))
                        .sum());
        return LevelReduction.of(levels);
    }

    /** R does not depend on the boundary, so a finite support leaves it to the generator as it is written. */
    private Matrix<Formula> solveForRateMatrix() {
        requireStable();
        if (!support().generator().isFinite()) {
            return byRoots().rateMatrix();
        }
        Blocks<Formula> repeating = model.generator().repeating().blocks();
        if (repeating.up().isZero()) {
            return repeating.up();
        }
        throw new UndecidedException(
                "R has no closed form here, since the steady state never reaches the levels that repeat");
    }

    private Formula unknown(Expr name, Atom.Range range, Optional<Supplier<Formula>> definition, double degree) {
        return unknowns.computeIfAbsent(
                name,
                key -> field.atom(new Atom.Unknown(
                        name, symbols, range, definition, degree, point -> numbers.value(name, point))));
    }

    /** The distribution of the phases; by name if it is too large to write, with the last as 1 less the others. */
    private List<Formula> solvePhases() {
        return field.allowance()
                .attempt(Allowance.FULL / 2, structure::phaseDistribution)
                .orElseGet(() -> {
                    List<Formula> named = Vectors.of(
                            model.labels().size() - 1,
                            i -> unknown(
                                    Expr.quantity("phase", model.labels().argument(i)),
                                    Atom.Range.BETWEEN_ZERO_AND_ONE,
                                    Optional.empty(),
                                    1));
                    return Vectors.concat(named, List.of(field.subtract(field.one(), field.sum(named))));
                });
    }

    @Override
    public QueueModel<Formula> model() {
        return model;
    }

    @Override
    public LevelDistribution<Formula> distribution() {
        requireSteadyState();
        Generator<Formula> generator = support().generator();
        boolean mayEscape = numeric.isEmpty()
                && model.generator().variation().isPresent()
                && support().climbs();
        if (generator.isFinite() && !mayEscape) {
            return finiteDistribution.get();
        }
        if (!generator.settles()) {
            throw new UndecidedException(
                    "level-dependent rates give no closed form. Give every symbol a value with --set NAME=VALUE, and ask for a level that is a number, to get proved digits");
        }
        return load().<LevelDistribution<Formula>>map(rho -> new ProductForm(field, rho, phaseDistribution.get()))
                .orElseGet(() -> byRoots().distribution());
    }

    @Override
    public Support<Formula> support() {
        return structure.support();
    }

    @Override
    public List<Formula> phases() {
        return structure.phaseDistribution();
    }

    /** λ̂ and μ̂. */
    public Generator.Flows<Formula> meanFlows() {
        return model.generator().meanFlows(phases());
    }

    /** μ̂ − λ̂. */
    Formula spareCapacity() {
        return field.subtract(meanFlows().service(), meanFlows().arrival());
    }

    /** For a modulated queue, the coefficient of p_{k,0} in Q(z)·G_i(z), by Cramer's rule. */
    Polynomial<Formula> cramer(int i, int k) {
        return pencil().column(i)
                .get(k)
                .scale(model.generator().repeating().blocks().down().get(k, k));
    }

    /** The closed classes of the phases at high levels. */
    public List<List<Integer>> closedClasses() {
        return structure.phases().closedClasses();
    }

    @Override
    public Determinant<Formula> determinant() {
        return this;
    }

    @Override
    public Polynomial<Formula> polynomial() {
        return pencil().determinant();
    }

    @Override
    public int count(boolean inside) {
        return numeric.map(solver -> solver.spectrum().in(new NumericDomain(64)).count(inside))
                .orElseGet(() -> roots().count(inside ? Factor::insideCount : Factor::outsideCount));
    }

    @Override
    public int countInUnitInterval() {
        return numeric.map(solver -> solver.spectrum().countInUnitInterval()).orElseGet(() -> roots().inUnitInterval());
    }

    @Override
    public Formula root(boolean inside, int index) {
        return roots().root(inside, index)
                .orElseGet(() -> unknown(
                        Expr.quantity(inside ? "root" : "pole", Expr.of(index + 1L)),
                        Atom.Range.COMPLEX,
                        Optional.empty(),
                        1));
    }

    @Override
    public Formula spectralRadius() {
        requireStable();
        return load().orElseGet(() -> {
            requireRoomForRoots();
            return roots().decay();
        });
    }

    @Override
    public Matrix<Formula> rateMatrix() {
        return rateMatrix.get();
    }
}
