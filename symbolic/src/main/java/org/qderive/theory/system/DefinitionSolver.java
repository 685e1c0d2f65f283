package org.qderive.theory.system;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.Classification;
import org.qderive.family.birthdeath.StationaryQuantities;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.derived.DerivedQuantities;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.TransitionSystem;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Effort;
import org.qderive.plan.ExactSolver;
import org.qderive.study.Study;
import org.qderive.view.Catalogue;

/** Answers a quantity by its definition: it asks the planner for the means, or whatever else the quantity is defined by. */
public final class DefinitionSolver implements ExactSolver, CertifiedSolver {
    private final Model<Formula> model;
    private final Study study;
    private final Optional<TransitionSystem> system;

    public DefinitionSolver(Model<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        system = study.views().system().find();
    }

    private <T> QuantityTable<DerivedQuantities.Means<T>, T> table() {
        QuantityTable<DerivedQuantities.Means<T>, T> table = new QuantityTable<>();
        system.ifPresent(rules -> {
            table.include(DerivedQuantities.<T>ofStates(rules), (means, call) -> means);
            table.include(DerivedQuantities.<T>ofJumps(rules), (means, call) -> means);
        });
        table.remove(MeanQuantities.MEAN.name());
        table.remove(MeanQuantities.PROBABILITY.name());
        table.add(
                StationaryQuantities.PROBABILITY,
                (means, call) -> call.evaluator()
                        .value(Expr.quantity("level", call.call().operand(0))));

        table.add(ChainQuantities.RECURRENCE, (means, call) -> recurrence(call.evaluator()));
        table.add(Catalogue.VARIANCE, (means, call) -> {
            Expr value = call.call().operand(0);
            UnaryOperator<Expr> mean =
                    of -> Expr.quantity("mean", of, call.call().operand(1));
            return call.evaluator()
                    .value(Expr.sum(List.of(
                            mean.apply(value.raisedTo(2)),
                            mean.apply(value).raisedTo(2).negated())));
        });
        return table;
    }

    /** A chain with a steady state is positive recurrent. To tell the other two cases apart needs more. */
    private <T> T recurrence(Evaluator<T> names) {
        Domain<T> domain = names.domain();
        if (!domain.rational(names.value(Catalogue.STABILITY.call())).equals(Optional.of(Rational.ONE))) {
            throw new UndecidedException(
                    "where this model has no steady state, no method tells whether it is transient or null recurrent. Ask for stability");
        }
        return domain.of(Classification.WORDS.indexOf("positive-recurrent"));
    }

    private <T> Evaluator.Quantities<T> values() {
        return this.<T>table()
                .of((expression, names) -> names.value(MeanQuantities.MEAN.call(expression)), model.labels());
    }

    @Override
    public List<Signature> quantities() {
        return table().signatures();
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return values();
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return values();
    }

    /** That of a mean of all the variables that has no special form. */
    @Override
    public Effort effort() {
        return study.planner()
                .effort(system.map(rules -> MeanQuantities.MEAN.call(
                                Expr.of(Operator.ABS, Expr.sum(Vectors.map(rules.variables(), Expr::name)))))
                        .orElse(Expr.of(0)));
    }
}
