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
import org.qderive.study.Study;
import org.qderive.work.Work;

/** Solves the identities E[Qf] = 0 of the monomials f for a mean, which they often fix although the distribution is unknown. */
public final class DriftSolver extends MeanSolver {
    private final Map<List<?>, Optional<Moments>> systems = new HashMap<>();
    private final Set<Moments> used = new LinkedHashSet<>();

    public DriftSolver(Lattice lattice, Study study) {
        super(study);
    }

    /** The systems of identities that have given a mean. */
    List<Moments> used() {
        return List.copyOf(used);
    }

    @Override
    Formula mean(List<Term> function, Symbols asked) {
        return find(function)
                .orElseThrow(() -> new UndecidedException(
                        "the means of the monomials do not close: each identity brings in a further unknown"));
    }

    /** The smallest systems are tried first. */
    Optional<Formula> find(List<Term> function) {
        Symbols symbols = walk.symbols();
        boolean polynomial = function.stream()
                .flatMap(term -> term.value().atoms().stream())
                .noneMatch(atom -> atom.isExponential() && symbols.dependsOnState(atom));
        if (!polynomial || !symbols.isFixed(function)) {
            return Optional.empty();
        }
        Work.report("trying drift identities");
        int degree = symbols.degree(function);
        for (Moments.Scope scope : Moments.Scope.values()) {
            for (int order = Math.max(1, degree); order <= degree + 1; order++) {
                Optional<Moments> moments = system(order, scope, function);
                if (moments.isPresent()) {
                    Optional<Formula> mean =
                            walk.solve(moments.get(), moments.get().mean(function), order);
                    if (mean.isPresent()) {
                        used.add(moments.get());
                        return mean;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Moments> system(int order, Moments.Scope scope, List<Term> function) {
        return systems.computeIfAbsent(
                List.of(order, scope, Moments.cutsOf(walk.symbols().lattice(), function)),
                key -> walk.attempt(() -> new Moments(walk.symbols(), order, scope, function)));
    }
}
