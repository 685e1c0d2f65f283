package org.qderive.theory.lattice;

import java.util.List;
import java.util.Optional;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.derived.DerivedQuantities;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.solver.CertifiedLattice;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.reading.Parameters;
import org.qderive.model.system.TransitionSystem;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Effort;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** Proved digits of the means of a walk on a lattice, from the times that it spends in each state during one regeneration cycle. */
public final class LatticeSolver implements CertifiedSolver, Presenter {
    /** The states of a cut grow like a power of the digits, so few are compared. */
    private static final Effort EFFORT = new Effort(0, 8, first -> 2 * first);

    private final Study study;
    private final Lattice lattice;
    private final CertifiedLattice certified;

    public LatticeSolver(Lattice lattice, Study study) {
        this.study = study;
        this.lattice = lattice;
        certified = new CertifiedLattice(lattice, domain -> new Parameters<>(study.file(), domain));
    }

    /** That of a study whose model has a lattice. */
    public static CertifiedLattice certified(Study study) {
        return study.planner()
                .solver(study.views().lattice(), LatticeSolver.class)
                .orElseThrow()
                .certified;
    }

    @Override
    public List<Signature> quantities() {
        return List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY);
    }

    @Override
    public List<Signature> ownQuantities() {
        TransitionSystem rules = lattice.rules();
        return TimeWords.after(
                DerivedQuantities.ofStates(rules).signatures(),
                rules.customers().isPresent(),
                Optional.of(rules.discrete()));
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        return MeanSolver.objectionToTimes(call);
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return MeanQuantities.of((expression, names) -> certified.mean(expression, names, precision));
    }

    @Override
    public Effort effort() {
        return EFFORT;
    }

    @Override
    public List<Expr> usualMeasures() {
        return LatticeDerivation.headlines(lattice.rules());
    }

    @Override
    public Document derivation(Request request) {
        return new LatticeDerivation(study, request).write();
    }

    @Override
    public Diagram diagram() {
        return new LatticeDiagram(new Symbols(study.field(), lattice, study.names()).inLetters(), new Sketch(study))
                .draw();
    }
}
