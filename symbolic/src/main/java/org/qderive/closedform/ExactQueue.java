package org.qderive.closedform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.qderive.algebra.Lazy;
import org.qderive.algebra.Matrix;
import org.qderive.algebra.Polynomial;
import org.qderive.algebra.Vectors;
import org.qderive.expression.Expr;
import org.qderive.expression.NumericDomain;
import org.qderive.formula.Atom;
import org.qderive.formula.Budget;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.number.Numeric;
import org.qderive.number.Sign;
import org.qderive.qbd.CertifiedSolver;
import org.qderive.qbd.PhaseProcess;
import org.qderive.queue.Determinant;
import org.qderive.queue.LevelLaw;
import org.qderive.queue.Qbd;
import org.qderive.queue.QueueModel;
import org.qderive.queue.QueueSolution;

/** A queue solved in formulas. Each part is worked out when it is first asked for. */
public final class ExactQueue implements QueueSolution<Formula>, Determinant<Formula> {
    /** The numbers behind the formulas. */
    public interface Numbers {
        /** The value of a quantity where the symbols have the values of a valuation. */
        Numeric value(Expr quantity, Valuation point);
    }

    private final FormulaField field;
    private final QueueModel<Formula> model;
    private final Qbd<Formula> generator;
    private final Optional<CertifiedSolver> numeric;
    private final Numbers numbers;
    private final Set<Atom> symbols;
    private final PhaseProcess<Formula> phases;
    private final Pencil pencil;
    private final Lazy<Optional<Formula>> load;
    private final Lazy<List<Formula>> phaseLaw = new Lazy<>(this::solvePhases);
    private final Lazy<FactoredRoots> roots = new Lazy<>(this::factorRoots);
    private final Lazy<RootSolution> byRoots = new Lazy<>(this::solveByRoots);
    private final Lazy<Matrix<Formula>> rateMatrix =
            new Lazy<>(() -> byRoots.get().rateMatrix());
    private final Map<Expr, Formula> unknowns = new HashMap<>();
    private boolean steady;

    /**
     * @param symbols those of the model
     * @param numeric the certified solver, if there are none
     */
    public ExactQueue(
            FormulaField field,
            QueueModel<Formula> model,
            Set<Atom> symbols,
            Optional<CertifiedSolver> numeric,
            Numbers numbers) {
        this.field = field;
        this.model = model;
        this.symbols = symbols;
        this.numeric = numeric;
        this.numbers = numbers;
        generator = model.generator();
        phases = new PhaseProcess<>(generator.repeating());
        pencil = new Pencil(field, generator.repeating(), numeric.map(solver -> solver::spectrum));
        load = new Lazy<>(() -> ProductForm.loadOf(generator, field));
    }

    /** Checks that there is a unique steady state, or makes that a condition on the symbols. */
    public void requireSteadyState() {
        if (steady) {
            return;
        }
        phases.requireIrreducible(model.labels());
        if (numeric.isPresent()) {
            numeric.get().requireSteadyState();
        } else if (load().filter(rho -> field.assume(field.subtract(field.one(), rho), Sign.POSITIVE))
                .isEmpty()) {
            phases.requireStable(field);
        }
        field.region().sample();
        steady = true;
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
        return pencil;
    }

    public FactoredRoots roots() {
        return roots.get();
    }

    private FactoredRoots factorRoots() {
        if (numeric.isEmpty()) {
            requireSteadyState();
        }
        return new FactoredRoots(pencil);
    }

    private RootSolution solveByRoots() {
        requireSteadyState();
        return new RootSolution(
                field,
                generator,
                phases,
                pencil,
                roots(),
                (position, definition, degree) -> unknown(
                        Expr.quantity("p", model.labels().argument(position), Expr.of(generator.top())),
                        Atom.Range.BETWEEN_ZERO_AND_ONE,
                        Optional.of(definition),
                        degree));
    }

    private Formula unknown(Expr name, Atom.Range range, Optional<Supplier<Formula>> definition, double degree) {
        return unknowns.computeIfAbsent(
                name,
                key -> field.atom(new Atom.Unknown(
                        name, symbols, range, definition, degree, point -> numbers.value(name, point))));
    }

    /** The law of the phases; by name if it is too large to write, with the last as 1 less the others. */
    private List<Formula> solvePhases() {
        phases.requireIrreducible(model.labels());
        return field.budget().attempt(Budget.FULL / 2, () -> phases.law(0)).orElseGet(() -> {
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
    public LevelLaw<Formula> law() {
        requireSteadyState();
        return load().<LevelLaw<Formula>>map(rho -> new ProductForm(field, rho, phaseLaw.get()))
                .orElseGet(() -> byRoots.get().law());
    }

    @Override
    public Formula phase(int phase) {
        phases.requireIrreducible(model.labels());
        return phases.law(0).get(phase);
    }

    @Override
    public Formula meanArrivalRate() {
        phases.requireIrreducible(model.labels());
        return phases.meanUp(0);
    }

    @Override
    public Formula meanServiceRate() {
        phases.requireIrreducible(model.labels());
        return phases.meanDown(0);
    }

    @Override
    public Determinant<Formula> determinant() {
        return this;
    }

    @Override
    public Polynomial<Formula> polynomial() {
        return pencil.determinant();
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
    public Formula decay() {
        requireSteadyState();
        return load().orElseGet(() -> roots().decay());
    }

    @Override
    public Matrix<Formula> rateMatrix() {
        return rateMatrix.get();
    }
}
