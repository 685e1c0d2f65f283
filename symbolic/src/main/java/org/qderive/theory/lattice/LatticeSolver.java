package org.qderive.theory.lattice;

import org.qderive.language.expression.Signature;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Effort;
import org.qderive.study.Presenter;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.Weights;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.lattice.RuleTimes;
import org.qderive.family.lattice.RuleLine;
import org.qderive.family.lattice.solver.CertifiedLattice;
import org.qderive.formula.Formula;
import org.qderive.formula.Proviso;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.number.Numeric;
import org.qderive.model.reading.Parameters;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.shortform.Ratio;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;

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
        return study.planner().solver(study.views().lattice(), LatticeSolver.class).orElseThrow().certified;
    }

    @Override
    public List<Signature> quantities() {
        return List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY);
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
        return new LatticeDiagram(new Symbols(study.field(), lattice, study.names()).inLetters(), new Sketch(study)).draw();
    }
}
