package org.qderive.theory.lattice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Ascent;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.shortform.Ratio;
import org.qderive.study.NamedParts;
import org.qderive.study.Study;
import org.qderive.view.Catalogue;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;
import org.qderive.work.Work;

/**
 * What the methods for the means of a walk rest on: that it has one steady state, with finite moments. A linear Lyapunov function proves
 * both where there is one. Otherwise a distribution that meets the balance equations does, or with numbers a function of a higher
 * degree; and failing those, the formulas say that they take it for given.
 */
public final class SteadyWalk implements SteadyStateSolver, NamedParts {
    private final Study study;
    private final FormulaField field;
    private final Lattice lattice;
    private final Symbols symbols;
    private final Lazy<Optional<List<Formula>>> criterion;
    private final Lazy<Map<String, Rational>> stablePoint = new Lazy<>(this::findStablePoint);
    private final Lazy<Optional<ModalDistribution>> distribution = new Lazy<>(this::findDistribution);
    private final Lazy<Boolean> mayEndInFiniteClass;
    private final Lazy<Ground> ground = new Lazy<>(this::establish);

    /** The highest power of the variables whose mean some formula takes to be finite. */
    private int assumedDegree;

    /** Why there is a steady state. */
    enum Ground {
        LINEAR_LYAPUNOV,
        POLYNOMIAL_LYAPUNOV,
        DISTRIBUTION,
        ASSUMPTION
    }

    public SteadyWalk(Lattice lattice, Study study) {
        this.study = study;
        this.lattice = lattice;
        field = study.field();
        symbols = new Symbols(field, lattice, study.names());
        mayEndInFiniteClass = new Lazy<>(() -> Ascent.mayStall(lattice));
        criterion = new Lazy<>(
                () -> attempt(() -> new DriftCriterion(symbols).exact()).flatMap(found -> found));
    }

    /** That of a study whose model has a lattice. */
    static SteadyWalk of(Study study) {
        return study.planner().solver(study.views().lattice(), SteadyWalk.class).orElseThrow();
    }

    Symbols symbols() {
        return symbols;
    }

    /** Some algebra, on the allowance that a formula is worth: little, if the model has digits in any case. */
    <T> Optional<T> attempt(Supplier<T> work) {
        return field.allowance().attempt(study.isNumeric() ? Allowance.SMALL : Allowance.FULL, work);
    }

    @Override
    public List<Signature> quantities() {
        return List.of();
    }

    @Override
    public void requireSteadyState() {
        ground.get();
    }

    Ground ground() {
        return ground.get();
    }

    private Ground establish() {
        Optional<List<Formula>> margins = criterion.get();
        if (margins.filter(all -> all.stream().allMatch(margin -> field.assume(margin, Sign.POSITIVE)))
                .isPresent()) {
            return Ground.LINEAR_LYAPUNOV;
        }
        if (study.isNumeric()) {
            return proveInNumbers(margins.isPresent());
        }
        if (margins.isPresent()) {
            throw unstable();
        }
        stablePoint();
        if (distribution().isPresent()) {
            return Ground.DISTRIBUTION;
        }
        assumedDegree = Math.max(assumedDegree, 1);
        // The denominator of the mean size gives conditions that a steady state needs.
        field.allowance().attempt(Allowance.FULL, () -> new DriftSolver(lattice, study).find(symbols.terms(size())));
        return Ground.ASSUMPTION;
    }

    /** A distribution that meets the balance equations is a proof too, and has no trouble with a heavy load. */
    private Ground proveInNumbers(boolean unstable) {
        try {
            if (unstable) {
                LatticeSolver.certified(study).refuseUnstable();
                throw unstable();
            }
            LatticeSolver.certified(study).proof(1);
            return Ground.POLYNOMIAL_LYAPUNOV;
        } catch (TooLargeException | UndecidedException unproved) {
            return distribution().map(found -> Ground.DISTRIBUTION).orElseThrow(() -> unproved);
        }
    }

    private static NoResultException unstable() {
        return new NoResultException(
                "there is no steady state: the model is critical or unstable. A weighted sum of its variables is not expected to fall, however large it is");
    }

    @Override
    public Formula stability() {
        return field.wherePositive(
                criterion
                        .get()
                        .or(this::byDistribution)
                        .orElseThrow(
                                () -> new UndecidedException(
                                        "no linear function of the variables falls exactly where there is a steady state, and the distribution has no known form. Give the symbols values with --set NAME=VALUE")));
    }

    /** The conditions under which a known distribution has a finite sum, if each is shown to be needed. Finding it assumes them, so a copy of the study does that. */
    private Optional<List<Formula>> byDistribution() {
        Study copy = study.with(Map.of());
        FormulaField other = copy.field();
        List<Condition> before = other.region().conditions();
        if (attempt(() -> of(copy).distribution()).flatMap(found -> found).isEmpty()
                || !other.restrictions().isEmpty()) {
            return Optional.empty();
        }
        List<Condition> added = other.region().conditions().stream()
                .filter(own -> !before.contains(own))
                .toList();
        List<Formula> margins = Vectors.map(added, condition -> study.names().value(other.write(condition.value())));
        return Optional.of(margins)
                .filter(any -> added.stream().allMatch(condition -> condition.sign() == Sign.POSITIVE))
                .filter(any -> attempt(() -> new DriftCriterion(symbols).areNeeded(margins))
                        .orElse(false));
    }

    /** The steady state, if it is a sum of geometric terms in each region. Its conditions on the symbols are then assumed. */
    Optional<ModalDistribution> distribution() {
        return distribution.get();
    }

    private Optional<ModalDistribution> findDistribution() {
        Work.report("trying geometric distributions");
        return field.allowance()
                .attempt(
                        study.isNumeric() ? Allowance.SMALL : 2 * Allowance.FULL,
                        () -> ModeSearch.of(symbols, stablePoint))
                .flatMap(found -> found);
    }

    /** Values with a steady state. They only choose between roots and between signs, which then become conditions. */
    Map<String, Rational> stablePoint() {
        return stablePoint.get();
    }

    private Map<String, Rational> findStablePoint() {
        if (study.isNumeric()) {
            return Map.of();
        }
        return new LightLoads(study, lattice)
                .points()
                .filter(this::isStable)
                .findFirst()
                .orElseThrow(
                        () -> new UndecidedException(
                                "no values of the symbols were found for which the model is shown to have a steady state. Give them values with --set NAME=VALUE to see why"));
    }

    private boolean isStable(Map<String, Rational> point) {
        if (criterion.get().isPresent()) {
            return criterion.get().get().stream().allMatch(margin -> Valuation.signAt(point, margin) == Sign.POSITIVE);
        }
        try {
            study.at(point).planner().requireSteadyState();
            return true;
        } catch (QderiveException | OutOfAllowanceException none) {
            return false;
        }
    }

    /**
     * The value of a form in the unknown means, if some identities fix it.
     *
     * @param order the degree of the functions whose mean drift is taken to be 0
     */
    Optional<Formula> solve(Moments identities, Formula form, int order) {
        Optional<Formula> value = identities.equations().value(form);
        value.ifPresent(mean -> {
            List<Term> rates = Vectors.map(lattice.steps(), step -> symbols.part(step.rate()));
            requireMoments(order + symbols.degree(rates));
            identities.equations().pivots().stream()
                    .flatMap(pivot -> factors(pivot.numerator()))
                    .filter(factor -> factor.symbols().stream().allMatch(Atom::isWholeSymbol))
                    .forEach(factor -> field.restrict(factor, Sign.NON_ZERO));
            if (mean.isRationalInSymbols()) {
                factors(mean.denominator()).forEach(this::keepSign);
            }
        });
        return value;
    }

    /** A mean is finite throughout the stable values, so a factor of its denominator keeps one sign there. */
    private void keepSign(Formula factor) {
        Sign sign =
                study.symbols().containsAll(factor.symbols()) ? Valuation.signAt(stablePoint(), factor) : Sign.UNKNOWN;
        if (sign.isStrict()) {
            field.assume(factor, sign);
        }
    }

    private Stream<Formula> factors(AtomPolynomial polynomial) {
        return field.cheapFactors(polynomial).powers().keySet().stream()
                .map(Formula::of)
                .filter(factor -> !factor.symbols().isEmpty());
    }

    private void requireMoments(int degree) {
        if (criterion.get().isPresent()) {
            return;
        }
        if (study.isNumeric()) {
            LatticeSolver.certified(study).proof(degree);
        } else {
            assumedDegree = Math.max(assumedDegree, degree);
        }
    }

    private Expr size() {
        return Expr.sum(Vectors.map(lattice.coordinates(), Expr::name));
    }

    @Override
    public List<Expr> assumed() {
        if (assumedDegree == 0 || lattice.coordinates().stream().noneMatch(lattice::isEndless)) {
            return List.of();
        }
        Expr moment = Expr.of(
                Operator.LESS, Expr.quantity("mean", size().raisedTo(assumedDegree)), Expr.of(Operator.INFINITY));
        // A finite closed class has all its moments even where the walk may escape it.
        return mayEndInFiniteClass.get() ? List.of(Catalogue.STABILITY.call(), moment) : List.of(moment);
    }

    @Override
    public List<Ratio> ratios() {
        return distribution.ifComputed().flatMap(found -> found).map(ModalDistribution::bases).stream()
                .flatMap(bases ->
                        bases.roots().stream().flatMap(root -> root.named(field, bases.symbol(), true).stream()))
                .toList();
    }
}
