package org.qderive.theory.lattice;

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
import org.qderive.family.lattice.LatticeTimes;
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
import org.qderive.study.Solver;
import org.qderive.study.Study;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;

/** The exact and the certified solver of a walk on a lattice. */
public final class LatticeSolver implements Solver {
    /** The states of a cut grow like a power of the digits, so few are compared. */
    private static final int COMPARED_DIGITS = 8;

    private final Study study;
    private final LatticeModel<Formula> model;
    private final Lattice lattice;
    private final CertifiedLattice certified;
    private final ExactLattice exact;

    public LatticeSolver(LatticeModel<Formula> model, Study study) {
        this.study = study;
        this.model = model;
        lattice = model.lattice();
        certified = new CertifiedLattice(lattice, domain -> new Parameters<>(study.file(), domain));
        exact = new ExactLattice(study, lattice, certified::proof);
    }

    public CertifiedLattice certified() {
        return certified;
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        Evaluator.Quantities<Formula> steady = exact.quantities(model.labels());
        return new Timed<>(
                steady,
                () -> times(
                        study.names().with(steady),
                        rates -> new ExactWeights(study.field(), rates),
                        exact.queue(),
                        new ExactTransient(study.field())),
                model);
    }

    private <T> Times<T> times(
            Evaluator<T> names,
            Function<Line<T>, Weights<T>> weights,
            Optional<Times<T>> queue,
            TransientSolver<T> transients) {
        Optional<RuleLine> line = RuleLine.of(lattice, study.vocabulary().knows(BirthDeathModel.LEVEL));
        return new LatticeTimes<>(
                lattice.rules(),
                names,
                (goal, start) -> line.flatMap(own -> own.passage(names, weights, goal, start)),
                queue,
                transients);
    }

    @Override
    public Optional<Formula> emptiness() {
        return exact.emptiness();
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        Evaluator.Quantities<Numeric> steady = LatticeModel.<Numeric>table(lattice.rules())
                .of((expression, evaluator) -> certified.mean(expression, evaluator, precision), model.labels());
        NumericDomain domain = new NumericDomain(precision);
        return new Timed<>(
                steady,
                () -> times(
                        study.names(precision).with(steady),
                        rates -> new CertifiedWeights(rates, domain),
                        Optional.empty(),
                        new CertifiedTransient(domain)),
                model);
    }

    @Override
    public void requireSteadyState() {
        exact.requireSteadyState();
    }

    @Override
    public List<Expr> assumed() {
        return exact.assumed();
    }

    @Override
    public List<Ratio> ratios() {
        return exact.ratios();
    }

    @Override
    public Optional<List<Proviso>> substitute(Question question, Expr probability, Expr distribution) {
        return ClaimedDistribution.prove(study, lattice, question, probability, distribution);
    }

    @Override
    public List<Expr> usualMeasures() {
        return LatticeDerivation.headlines(lattice.rules());
    }

    @Override
    public int comparedDigits() {
        return COMPARED_DIGITS;
    }

    @Override
    public int affordableBits(int first) {
        return 2 * first;
    }

    @Override
    public Document derivation(Request request) {
        return new LatticeDerivation(study, exact, request, Optional.of(certified)).write();
    }

    @Override
    public Diagram diagram() {
        return new LatticeDiagram(exact.symbols().inLetters(), new Sketch(study)).draw();
    }
}
