package org.qderive.theory.semimarkov;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.semimarkov.SemiMarkovModel;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Numeric;
import org.qderive.model.system.Labels;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.theory.chain.ChainSolver;

/** A semi-Markov process, by way of the solvers of its embedded chain. */
public final class SemiMarkovSolver implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter {
    private final Study study;
    private final SemiMarkovModel<Formula> model;
    private final ChainSolver embedded;

    public SemiMarkovSolver(SemiMarkovModel<Formula> model, Study study) {
        this.study = study;
        this.model = model;
        embedded = new ChainSolver(model.embedded(), study);
    }

    public SemiMarkovModel<Formula> model() {
        return model;
    }

    /** The model in numbers, if it has no symbols. */
    public SemiMarkovModel<Numeric> numeric(int precision) {
        return model.map(new NumericDomain(precision), Study.numbers(precision));
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return model.table().of(embedded.longRun(), model.labels());
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return numeric(precision).table().of(embedded.longRun(precision), model.labels());
    }

    @Override
    public void requireSteadyState() {
        model.unique(embedded.longRun());
    }

    @Override
    public Formula stability() {
        requireSteadyState();
        return study.field().one();
    }

    @Override
    public List<Signature> quantities() {
        return model.table().signatures();
    }

    @Override
    public List<Expr> usualMeasures() {
        Labels states = model.labels();
        return Stream.concat(
                        Stream.of("p", "embedded", "return_time")
                                .flatMap(name -> IntStream.range(0, states.size())
                                        .mapToObj(state -> Expr.quantity(name, states.argument(state)))),
                        Stream.of(Expr.quantity("transition_rate")))
                .toList();
    }

    @Override
    public Document derivation(Request request) {
        return new SemiMarkovDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return SemiMarkovDiagram.of(model, new Sketch(study));
    }
}
