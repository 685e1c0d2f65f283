package org.qderive.theory.lattice;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Lattice;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Affine;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.shortform.Ratio;
import org.qderive.study.NamedParts;
import org.qderive.study.Study;
import org.qderive.work.Work;

/** Solves the differential equations of the generating functions, for a walk with one coordinate. */
public final class TransformSolver extends MeanSolver implements NamedParts {
    /** The generating functions, in the unknown means of some identities. */
    private record Solved(Moments moments, TransformSolution functions) {}

    private final Lattice lattice;
    private final FormulaField field;
    private final Map<List<?>, Optional<Solved>> solutions = new HashMap<>();
    private final Set<TransformSolution> used = new LinkedHashSet<>();

    public TransformSolver(Lattice lattice, Study study) {
        super(study);
        this.lattice = lattice;
        field = study.field();
    }

    /** The solutions that have given a mean. */
    List<TransformSolution> used() {
        return List.copyOf(used);
    }

    @Override
    Formula mean(List<Term> function, Symbols asked) {
        if (!Transforms.suits(lattice)) {
            throw new UndecidedException(
                    "they need one unbounded variable, rates that are polynomials in it, and sizes that are numbers");
        }
        Work.report("trying generating functions");
        boolean fixed = asked.isFixed(function);
        int order = asked.degree(function) + 1;
        Solved solved = solve(order, fixed ? function : List.of())
                .orElseThrow(
                        () -> new UndecidedException("their differential equations are not of a kind that is solved"));
        Optional<Formula> mean = fixed
                ? walk.solve(
                        solved.moments, solved.functions.withoutPowers(solved.moments.mean(function), asked), order)
                : atOneLevel(solved, function, asked);
        mean.ifPresent(found -> used.add(solved.functions));
        return mean.orElseThrow(() -> new UndecidedException("they leave this mean open"));
    }

    private String level() {
        return lattice.coordinates().get(0);
    }

    private Optional<Solved> solve(int order, List<Term> function) {
        List<Term> lowest = Vectors.of(
                lattice.phases().size(),
                phase -> new Term(phase, Polyhedron.ALL.andZero(Affine.of(level())), field.one()));
        List<Term> wanted = Vectors.concat(function, lowest);
        return solutions.computeIfAbsent(
                List.of(order, Moments.cutsOf(lattice, wanted)),
                key -> walk.attempt(() -> {
                    Moments moments = new Moments(walk.symbols(), order, Moments.Scope.BOUNDARIES, wanted);
                    return new Solved(moments, new TransformSolution(walk.symbols(), moments, walk::stablePoint));
                }));
    }

    /** The mean of a function that is zero but at one level, which is a symbol. Phases that agree are added first, since their sum may be plainer. */
    private Optional<Formula> atOneLevel(Solved solved, List<Term> function, Symbols asked) {
        Map<String, Affine> pinned = function.get(0).polyhedron().pinned(List.of(level()));
        Affine place = pinned.get(level());
        if (place == null || !function.stream().allMatch(term -> isLevel(term, pinned, place))) {
            return Optional.empty();
        }
        Formula series = field.sum(Vectors.map(
                function,
                term -> field.multiply(asked.at(term.value(), pinned), solved.functions.function(term.phase()))));
        Coefficients coefficients =
                new Coefficients(field, solved.functions.transforms().variable(), asked.of(place));
        return walk.solve(solved.moments, series, 1).map(coefficients::of);
    }

    /** Whether a term holds on all of one level of its phase, and nowhere else. */
    private boolean isLevel(Term term, Map<String, Affine> pinned, Affine place) {
        Polyhedron slice =
                lattice.phases().get(term.phase()).andZero(Affine.of(level()).minus(place));
        return term.polyhedron().pinned(List.of(level())).equals(pinned) && slice.isWithin(term.polyhedron());
    }

    @Override
    public List<Ratio> ratios() {
        return used.stream()
                .flatMap(solution -> solution.roots().stream()
                        .flatMap(root -> root.named(field, solution.transforms().variable(), false).stream()))
                .toList();
    }
}
