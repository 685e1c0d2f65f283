package org.qderive.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.ctmc.SemiMarkovModel;
import org.qderive.expression.Evaluator;
import org.qderive.expression.Expr;
import org.qderive.expression.NumericDomain;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.model.Labels;
import org.qderive.number.Numeric;

/** A semi-Markov process, by way of the solvers of its embedded chain. */
public final class SemiMarkovSolver implements Solver {
    private final SemiMarkovModel<Formula> model;
    private final ChainSolver embedded;

    SemiMarkovSolver(SemiMarkovModel<Formula> model, FormulaField field) {
        this.model = model;
        embedded = new ChainSolver(model.embedded(), field);
    }

    public SemiMarkovModel<Formula> model() {
        return model;
    }

    /** The model in fractions, if it has no symbols. */
    public SemiMarkovModel<Numeric> numeric(int precision) {
        return model.map(new NumericDomain(precision), value -> value.rational().orElseThrow());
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
    public List<Expr> usualMeasures() {
        Labels states = model.labels();
        return Stream.concat(
                        Stream.of("p", "embedded", "return_time")
                                .flatMap(name -> IntStream.range(0, states.size())
                                        .mapToObj(state -> Expr.quantity(name, states.argument(state)))),
                        Stream.of(Expr.quantity("transition_rate")))
                .toList();
    }
}
