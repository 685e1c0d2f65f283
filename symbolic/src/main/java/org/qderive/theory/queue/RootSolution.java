package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.LevelDistribution;
import org.qderive.family.queue.solver.Boundary;
import org.qderive.family.queue.solver.LevelReduction;
import org.qderive.family.queue.solver.PhaseProcess;
import org.qderive.family.queue.solver.RootCondition;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.expression.Operator;
import org.qderive.math.algebra.Echelon;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.algebra.Vectors;

/**
 * The steady state from the roots of Q(z), in as small a field as the factors allow.
 *
 * <p>H(z) must cancel every root in the unit disk. Where it cancels a whole factor, the conditions have no root in
 * them: that is so for a factor with no root outside, for one that a symmetry splits off, and for every mixed factor at
 * once if the solution is rational. Quadratic factors give radicals. If others remain, some entries of p_K are carried
 * as unknowns, so that every quantity is a linear form in them, and their formulas in the roots are found on request.
 */
public final class RootSolution {
    private static final int RADICAL_LIMIT = 3;

    /** Gives a boundary probability its name, and its value at a point. */
    interface Unknowns {
        Formula make(int position, Supplier<Formula> definition, double degree);
    }

    private final FormulaField field;
    private final Generator<Formula> generator;
    private final Pencil pencil;
    private final FactoredRoots roots;
    private final Boundary<Formula> boundary;
    private final int size;
    private final List<RootCondition<Formula>> atOne;
    private final List<RootCondition<Formula>> rational = new ArrayList<>();
    private final List<Factor> mixed = new ArrayList<>();
    private final List<Formula> top;
    private final LevelDistribution<Formula> distribution;

    RootSolution(
            FormulaField field,
            Generator<Formula> generator,
            LevelReduction<Formula> reduction,
            PhaseProcess<Formula> phases,
            Pencil pencil,
            FactoredRoots roots,
            Unknowns unknowns) {
        this.field = field;
        this.generator = generator;
        this.pencil = pencil;
        this.roots = roots;
        boundary = new Boundary<>(reduction, generator.repeating().blocks(), phases);
        size = generator.repeating().size();
        atOne = Vectors.map(phases.absorption(), RootCondition::atOne);
        roots.factors().stream().filter(Factor::isMixed).forEach(mixed::add);

        rational.addAll(atOne);
        impose(rational, whollyInside(), system -> system.freeUnknowns().size() == rootsNeeded());
        if (mixed.size() > 1) {
            mixed.removeIf(this::cancelsWhole);
        }
        top = withoutRoots().orElseGet(() -> withRoots(unknowns));

        Lazy<RationalTail> tail = new Lazy<>(() -> tailOf(top));
        if (isExplicit()) {
            tail.get(); // confirms the solution by substitution
        }
        distribution = boundary.distribution(top, tail::get);
    }

    /** Whether the solution needs nothing beyond square roots. */
    public boolean isExplicit() {
        return top.stream()
                .flatMap(Formula::nestedAtoms)
                .allMatch(atom -> atom.meaning() instanceof Atom.Symbol || atom.is(Operator.SQRT));
    }

    /** The c for which p_K·c = 0 at every root but 0 of a factor that H(z) must cancel, as polynomials in that root. */
    public List<Polynomial<Formula>> conditionAtRootsOf(Factor factor) {
        return IntStream.range(0, size)
                .mapToObj(j -> Vectors.of(
                        size,
                        i -> Polynomial.ring(field)
                                .dot(boundary.rightSide(Vectors.unit(field, size, i)), pencil.column(j))))
                .filter(row -> row.stream()
                        .anyMatch(entry -> !entry.remainder(factor.polynomial()).isZero()))
                .findFirst()
                .orElse(List.of());
    }

    /** The independent c for which p_K·c = 0, that the roots at 0 give. */
    public List<List<Formula>> equationsAtZero(Factor zero) {
        List<List<Formula>> equations = new ArrayList<>();
        for (int j = 0; j < size && equations.size() < zero.multiplicity(); j++) {
            RootCondition.dividing(zero.polynomial().pow(zero.multiplicity()), pencil.column(j))
                    .forEach(condition -> Echelon.extend(field, equations, boundary.coefficients(condition)));
        }
        return equations;
    }

    LevelDistribution<Formula> distribution() {
        return distribution;
    }

    private int rootsNeeded() {
        return roots.count(factor -> mixed.contains(factor) ? factor.insideCount() : 0);
    }

    private Polynomial<Formula> whollyInside() {
        return roots.product(
                factor -> factor.outsideCount() == 0
                        && !field.isZero(factor.polynomial().at(field.one())),
                Factor::polynomial);
    }

    private RationalTail tailOf(List<Formula> vector) {
        return new RationalTail(field, generator, pencil, roots, mixed, boundary.rightSide(vector));
    }

    /** Adds the conditions that a divisor gives, one column of the adjugate at a time, until the system is done. */
    private Echelon<Formula> impose(
            List<RootCondition<Formula>> conditions, Polynomial<Formula> divisor, Predicate<Echelon<Formula>> done) {
        Echelon<Formula> system = boundary.solve(conditions);
        for (int j = 0; !done.test(system); j++) {
            if (j == size) {
                throw new UndecidedException(
                        "the root conditions could not be shown to fix the boundary probabilities");
            }
            conditions.addAll(RootCondition.dividing(divisor, pencil.column(j)));
            system = boundary.solve(conditions);
        }
        return system;
    }

    /**
     * Cancelling a whole factor implies cancelling its roots inside. If it takes no more equations than those do, it
     * says the same; the equations then join the rational ones.
     */
    private boolean cancelsWhole(Factor factor) {
        int allowed = factor.insideCount() * factor.multiplicity();
        List<RootCondition<Formula>> independent = new ArrayList<>();
        List<List<Formula>> equations = new ArrayList<>();
        for (int j = 0; j < size && independent.size() <= allowed; j++) {
            for (RootCondition<Formula> condition :
                    RootCondition.dividing(factor.polynomial().pow(factor.multiplicity()), pencil.column(j))) {
                if (independent.size() <= allowed
                        && Echelon.extend(field, equations, boundary.coefficients(condition))) {
                    independent.add(condition);
                }
            }
        }
        return independent.size() == allowed && rational.addAll(independent);
    }

    /** A rational solution that cancels one root of a factor cancels them all, which leaves only the outer factors. */
    private Optional<List<Formula>> withoutRoots() {
        if (!mixed.isEmpty()
                && roots.factors().stream()
                        .noneMatch(factor -> factor.insideCount() == 0 && factor.outsideCount() > 0)) {
            return Optional.empty();
        }
        Echelon<Formula> system = impose(
                new ArrayList<>(rational),
                roots.product(mixed::contains, Factor::polynomial),
                found -> !found.isConsistent() || found.freeUnknowns().isEmpty());
        Optional<List<Formula>> solution = Optional.of(system)
                .filter(Echelon::isConsistent)
                .map(found -> found.solution(free -> field.zero()))
                .filter(vector -> mixed.isEmpty() || tailOf(vector).cancelsMixedFactors());
        solution.ifPresent(found -> mixed.clear());
        return solution;
    }

    private List<Formula> withRoots(Unknowns unknowns) {
        Lazy<List<Formula>> inRoots = new Lazy<>(() -> impose(
                        new ArrayList<>(rational),
                        insidePart(mixed),
                        system -> system.freeUnknowns().isEmpty())
                .solution(free -> field.zero()));
        if (mixed.size() <= RADICAL_LIMIT && mixed.stream().allMatch(Factor::splitsByRadicals)) {
            return inRoots.get();
        }
        double degree = mixed.stream().mapToDouble(Factor::fieldDegree).reduce(1, (a, b) -> a * b);
        return boundary.solve(rational)
                .solution(free -> unknowns.make(free, () -> inRoots.get().get(free), degree));
    }

    private Polynomial<Formula> insidePart(List<Factor> factors) {
        if (factors.stream().mapToInt(Factor::insideCount).sum() > 1
                && !factors.stream().allMatch(Factor::isNumeric)
                && !field.region().isConnected()) {
            throw new UndecidedException(
                    "a formula in several roots is proved only on a connected range of the symbols, and"
                            + " this one is not shown to be. Narrow it under 'assume', or give values with --set NAME=VALUE");
        }
        return roots.product(factors::contains, Factor::insidePart);
    }

    Matrix<Formula> rateMatrix() {
        List<RootCondition<Formula>> conditions = new ArrayList<>(atOne);
        List<Factor> withRoots =
                roots.factors().stream().filter(Factor::isMixed).toList();
        int needed = roots.count(factor -> factor.isMixed() ? factor.insideCount() : 0);
        impose(conditions, whollyInside(), system -> system.freeUnknowns().size() == needed);
        impose(
                conditions,
                insidePart(withRoots),
                system -> system.freeUnknowns().isEmpty());
        return RootCondition.rateMatrix(generator.repeating().blocks(), RootCondition.firstPassage(field, conditions));
    }
}
