package org.qderive.theory.lattice;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.formula.Atom;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Region;
import org.qderive.formula.Valuation;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Labels;
import org.qderive.model.times.Times;
import org.qderive.shortform.Ratio;
import org.qderive.study.Study;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;
import org.qderive.work.Work;

/** The means of a walk in formulas, by whichever method gives them. */
public final class ExactLattice {
    private static final int DRAWS = 60;

    /** How a mean was found. */
    record Way(Moments moments, Optional<TransformSolution> transform) {}

    private final Study study;
    private final FormulaField field;
    private final Lattice lattice;
    private final Symbols symbols;
    private final IntConsumer finite;
    private final Lazy<Map<String, Rational>> stable = new Lazy<>(this::findStable);
    private final Supplier<Optional<ModalDistribution>> distribution;
    private final Map<List<Object>, Optional<Way>> ways = new HashMap<>();
    private final Set<Way> used = new LinkedHashSet<>();
    private Optional<ModalDistribution> found = Optional.empty();
    private final Optional<Cuts> cuts;
    private boolean cut;
    private int assumedDegree;
    private boolean steady;

    /** @param finite for a model without symbols, proves that there is one steady state, with finite moments of an order */
    public ExactLattice(Study study, Lattice lattice, IntConsumer finite) {
        this.study = study;
        this.lattice = lattice;
        this.finite = finite;
        field = study.field();
        symbols = new Symbols(field, lattice, study.names());
        cuts = Cuts.of(study, lattice);
        distribution = new Lazy<>(() -> found = field.allowance()
                .attempt(study.isNumeric() ? Allowance.SMALL : 2 * Allowance.FULL, () -> ModeSearch.of(symbols, stable))
                .flatMap(any -> any));
    }

    Symbols symbols() {
        return symbols;
    }

    Optional<ModalDistribution> distribution() {
        return distribution.get();
    }

    /** The ways by which the means so far were found. */
    List<Way> used() {
        return List.copyOf(used);
    }

    /** Values with a steady state. They only choose between roots and between signs, which then become conditions. */
    private Map<String, Rational> findStable() {
        if (study.isNumeric()) {
            return Map.of();
        }
        SplittableRandom random = new SplittableRandom(1);
        Stream<Map<String, Rational>> draws = IntStream.range(0, DRAWS).boxed().flatMap(draw -> {
            Function<Atom, Rational> coordinate = atom -> atom.isWholeSymbol()
                    ? Rational.of(random.nextInt(2, 6))
                    : Rational.of(random.nextInt(1, 30), 11)
                            .multiply(
                                    Name.of(atom.name()).stem().equals("lambda") && draw < DRAWS / 2
                                            ? Rational.of(1, 32)
                                            : Rational.of(3).pow(random.nextInt(-1, 2)));
            return Stream.concat(
                            Stream.of(Region.pointFrom(study.symbols(), coordinate)),
                            field.region().throughChart(study.symbols(), coordinate).stream())
                    .filter(field.region()::admits)
                    .limit(1);
        });
        return draws.filter(this::isStable)
                .findFirst()
                .orElseThrow(
                        () -> new UndecidedException(
                                "no values of the symbols were found for which the model is shown to have a steady state. Give them values with --set NAME=VALUE to see why"));
    }

    private boolean isStable(Map<String, Rational> point) {
        try {
            study.at(point).solver().requireSteadyState();
            return true;
        } catch (QderiveException | OutOfAllowanceException none) {
            return false;
        }
    }

    /** Checks that there is a unique steady state, or makes that a condition on the symbols. */
    public void requireSteadyState() {
        if (steady) {
            return;
        }
        if (study.isNumeric()) {
            requireProvedSteady();
        } else if (byCuts(meanOf(Expr.of(1)), study.names()).isEmpty()) {
            stable.get();
            if (distribution().isEmpty()) {
                assumedDegree = 1;
                field.allowance().attempt(Allowance.FULL, () -> byDrift(parts(total(), symbols)));
            }
        }
        steady = true;
    }

    /** A distribution that meets the balance equations is a proof too, and has no trouble with a heavy load. */
    private void requireProvedSteady() {
        try {
            finite.accept(1);
        } catch (TooLargeException | UndecidedException unproved) {
            if (distribution().isEmpty()) {
                throw unproved;
            }
        }
    }

    /** The quantities of the rules. */
    public Evaluator.Quantities<Formula> quantities(Labels phases) {
        Evaluator.Quantities<Formula> byMeans =
                LatticeModel.<Formula>table(lattice.rules()).of(this::mean, phases);
        return (call, names) -> byCuts(call, names).orElseGet(() -> byMeans.value(call, names));
    }

    /** The probability of level 0, where it normalises the formulas so far. */
    public Optional<Formula> emptiness() {
        return cuts().filter(line -> lattice.rules().customers().equals(Optional.of(total())))
                .flatMap(line -> line.solver().emptiness());
    }

    private Expr total() {
        return Expr.sum(Vectors.map(lattice.coordinates(), Expr::name));
    }

    /** That there is a steady state with finite moments of the order that the formulas so far need, where this is not proved. */
    public List<Expr> assumed() {
        return assumedDegree == 0 || lattice.coordinates().stream().noneMatch(lattice::isEndless)
                ? List.of()
                : List.of(Expr.of(
                        Operator.LESS,
                        Expr.quantity("mean", total().raisedTo(assumedDegree)),
                        Expr.of(Operator.INFINITY)));
    }

    /** The radicals in the formulas so far that are worth a name. */
    public List<Ratio> ratios() {
        Stream<Ratio> decaying = found.stream()
                .flatMap(modes -> modes.bases().roots().stream()
                        .map(root -> ratio(root, modes.bases().symbol(), true)));
        return Stream.concat(
                        decaying,
                        used.stream()
                                .flatMap(way -> way.transform.stream())
                                .flatMap(solution -> solution.roots().stream()
                                        .map(root -> ratio(
                                                root, solution.transforms().variable(), false))))
                .filter(ratio ->
                        ratio.atom().filter(atom -> atom.is(Operator.SQRT)).isPresent()
                                && field.sign(field.multiply(
                                                ratio.polynomial().at(field.one()),
                                                ratio.polynomial().at(field.of(-1))))
                                        == Sign.NEGATIVE)
                .distinct()
                .toList();
    }

    private Ratio ratio(Bases.Root root, Atom symbol, boolean decay) {
        return new Ratio(root.value(), field.in(symbol, root.equation().numerator()), 1, decay);
    }

    private List<Term> parts(Expr expression, Symbols asked) {
        return Vectors.map(lattice.pieces(expression, asked.names()), asked::part);
    }

    /** The mean of an expression in the variables. */
    private Formula mean(Expr expression, Evaluator<Formula> evaluator) {
        requireSteadyState();
        Symbols asked = new Symbols(field, lattice, evaluator);
        List<Term> parts = parts(expression, asked);
        if (parts.isEmpty()) {
            return field.zero();
        }
        Work.report("trying geometric distributions, drift identities and generating functions");
        return distribution()
                .map(modes -> modes.mean(parts, asked))
                .or(() -> byCuts(meanOf(expression), evaluator))
                .or(() -> byDrift(parts))
                .or(() -> byTransform(parts, asked))
                .orElseThrow(
                        () -> new UndecidedException(
                                "no formula was found. The distribution is no sum of geometric terms or product of such, the drift identities do not close, and "
                                        + (Transforms.suits(lattice)
                                                ? "the generating functions do not give it"
                                                : "generating functions need one unbounded variable, rates that are polynomials in it, and sizes that are numbers")
                                        + ". Give every symbol a value with --set NAME=VALUE to get proved digits, or claim a distribution with 'qderive check' to have it tried by substitution"));
    }

    private int degree(List<Term> parts) {
        return parts.stream()
                .flatMap(part -> part.value().numerator().terms().stream())
                .mapToInt(term -> lattice.coordinates().stream()
                        .mapToInt(name -> term.power(symbols.atom(name)))
                        .sum())
                .max()
                .orElse(0);
    }

    /** Whether the polyhedra of some parts are bounded by the coordinates and the sizes alone. */
    private boolean isFixed(List<Term> parts) {
        return parts.stream()
                .flatMap(part -> part.polyhedron().names().stream())
                .allMatch(name -> lattice.coordinates().contains(name)
                        || lattice.sizes().names().contains(name));
    }

    private Optional<Way> way(int order, boolean local, boolean transformed, List<Term> asked) {
        return ways.computeIfAbsent(
                List.of(
                        order,
                        local,
                        transformed,
                        asked.stream()
                                .map(part -> List.of(part.phase(), part.polyhedron()))
                                .filter(polyhedron -> !polyhedron
                                        .get(1)
                                        .equals(lattice.phases().get((Integer) polyhedron.get(0))))
                                .collect(Collectors.toSet())),
                key -> field.allowance().attempt(study.isNumeric() ? Allowance.SMALL : Allowance.FULL, () -> {
                    Moments moments = new Moments(symbols, order, local, asked);
                    return new Way(
                            moments,
                            transformed
                                    ? Optional.of(new TransformSolution(symbols, moments, stable))
                                    : Optional.empty());
                }));
    }

    private Optional<Formula> byCuts(Expr.Quantity call, Evaluator<Formula> names) {
        Optional<Formula> mean = cuts.flatMap(
                        line -> field.allowance().attempt(Allowance.FULL, () -> line.value(call, names)))
                .flatMap(any -> any);
        cut |= mean.isPresent();
        return mean;
    }

    /** The times of the walk as a birth–death queue, if it is one. */
    Optional<Times<Formula>> queue() {
        return cuts.filter(Cuts::counts).map(line -> line.solver().times());
    }

    /** The cuts, if they gave a mean so far. */
    Optional<Cuts> cuts() {
        return cuts.filter(any -> cut);
    }

    private Optional<Formula> byDrift(List<Term> parts) {
        int degree = degree(parts);
        return Stream.of(false, true)
                .filter(local -> isFixed(parts)
                        && parts.stream()
                                .allMatch(part -> part.value().atoms().stream()
                                        .noneMatch(atom -> atom.isExponential() && symbols.dependsOnState(atom))))
                .flatMap(local -> IntStream.rangeClosed(Math.max(1, degree), degree + 1)
                        .boxed()
                        .flatMap(order -> way(order, local, false, parts)
                                .flatMap(way -> value(way, way.moments.mean(parts), order))
                                .stream()))
                .findFirst();
    }

    private Optional<Formula> byTransform(List<Term> parts, Symbols asked) {
        if (!Transforms.suits(lattice)) {
            return Optional.empty();
        }
        int order = degree(parts) + 1;
        String level = lattice.coordinates().get(0);
        List<Term> lowest = Vectors.of(
                lattice.phases().size(),
                phase -> new Term(phase, Polyhedron.ALL.andZero(Affine.of(level)), field.one()));
        return way(order, true, true, isFixed(parts) ? Vectors.concat(parts, lowest) : lowest)
                .flatMap(way -> {
                    TransformSolution solution = way.transform.orElseThrow();
                    return isFixed(parts)
                            ? value(way, solution.withoutPowers(way.moments.mean(parts), asked), order)
                            : atOneLevel(way, parts, asked);
                });
    }

    /** The mean of a function that is zero but at one level, which is a symbol. Phases that agree are added first, since their sum may be plainer. */
    private Optional<Formula> atOneLevel(Way way, List<Term> parts, Symbols asked) {
        String level = lattice.coordinates().get(0);
        Set<Map<String, Affine>> levels = parts.stream()
                .map(part -> part.polyhedron().pinned(List.of(level)))
                .collect(Collectors.toSet());
        Map<String, Affine> pinned = levels.iterator().next();
        if (levels.size() > 1
                || pinned.isEmpty()
                || !parts.stream()
                        .allMatch(part -> lattice.phases()
                                .get(part.phase())
                                .andZero(Affine.of(level).minus(requireNonNull(pinned.get(level))))
                                .isWithin(part.polyhedron()))) {
            return Optional.empty();
        }
        TransformSolution solution = way.transform.orElseThrow();
        return value(
                        way,
                        field.sum(Vectors.map(
                                parts,
                                part -> field.multiply(
                                        asked.at(part.value(), pinned), solution.function(part.phase())))),
                        1)
                .map(function -> new Coefficients(
                                field, solution.transforms().variable(), asked.of(requireNonNull(pinned.get(level))))
                        .of(function));
    }

    /** The value of a form if the equations fix it, and what that takes for given. */
    private Optional<Formula> value(Way way, Formula form, int order) {
        Optional<Formula> value = way.moments.equations().value(form);
        value.ifPresent(mean -> {
            int degree = order
                    + lattice.steps().stream()
                            .mapToInt(step -> degree(List.of(symbols.part(step.rate()))))
                            .max()
                            .orElse(0);
            if (study.isNumeric()) {
                finite.accept(degree);
            } else {
                assumedDegree = Math.max(assumedDegree, degree);
            }
            way.moments.equations().pivots().stream()
                    .flatMap(pivot -> factors(pivot.numerator()))
                    .filter(factor -> factor.symbols().stream().allMatch(Atom::isWholeSymbol))
                    .forEach(factor -> field.restrict(factor, Sign.NON_ZERO));
            // A mean is finite throughout the stable values, so its denominator keeps one sign there.
            factors(mean.denominator())
                    .filter(factor ->
                            mean.isRationalInSymbols() && study.symbols().containsAll(factor.symbols()))
                    .forEach(factor -> Optional.of(Valuation.signAt(stable.get(), factor))
                            .filter(Sign::isStrict)
                            .ifPresent(sign -> field.assume(factor, sign)));
            used.add(way);
        });
        return value;
    }

    private Stream<Formula> factors(AtomPolynomial polynomial) {
        return field.cheapFactors(polynomial).powers().keySet().stream()
                .map(Formula::of)
                .filter(factor -> !factor.symbols().isEmpty());
    }

    private static Expr.Quantity meanOf(Expr expression) {
        return new Expr.Quantity("mean", List.of(expression), List.of());
    }
}
