package org.qderive.theory.mg1;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.mg1.CertifiedMg1;
import org.qderive.family.mg1.Mg1;
import org.qderive.family.mg1.Mg1Model;
import org.qderive.family.mg1.Mg1Times;
import org.qderive.family.mg1.RandomTime;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.language.taylor.Analysis;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Timed;
import org.qderive.model.times.TransientSolver;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.LineStates;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Service;
import org.qderive.study.States;
import org.qderive.study.Study;
import org.qderive.theory.chain.ExactTransient;

/** The exact and the certified solver of an M/G/1 queue. */
public final class Mg1Solver implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter, States.Source {
    private final Mg1Model<Formula> model;
    private final Study study;
    private final ExactMg1 exact;
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    public Mg1Solver(Mg1Model<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        exact = new ExactMg1(model, study.names(), study.field());
    }

    public ExactMg1 queue() {
        return exact;
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return timed(
                Mg1.<Formula>table().of(exact, model.labels()),
                study.names(),
                UnaryOperator.identity(),
                new ExactTransient(study.field()));
    }

    private <T> Evaluator.Quantities<T> timed(
            Evaluator.Quantities<T> steady,
            Evaluator<T> names,
            UnaryOperator<Evaluator.Quantities<T>> analysed,
            TransientSolver<T> transients) {
        return new Timed<>(
                steady,
                () -> {
                    Evaluator<T> evaluator = names.with(analysed.apply(steady));
                    Mg1Times<T> times = new Mg1Times<>(
                            evaluator,
                            model.arrival(),
                            new RandomTime<>(model.service(), evaluator),
                            Optional.empty(),
                            study.discipline().orElse(Discipline.FCFS),
                            transients);
                    return model.capacity().map(times::within).orElse(times);
                },
                model);
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return enclosed.computeIfAbsent(
                precision,
                bits -> timed(
                        Mg1.<Numeric>table().of(new CertifiedMg1(model, study::names, bits), model.labels()),
                        study.names(bits),
                        steady -> new Analysis(steady, bits),
                        new CertifiedTransient(new NumericDomain(bits))));
    }

    @Override
    public void requireSteadyState() {
        exact.requireSteadyState();
    }

    @Override
    public Formula stability() {
        FormulaField field = study.field();
        return model.capacity().isPresent()
                ? field.one()
                : field.wherePositive(List.of(field.subtract(
                        field.one(),
                        field.multiply(
                                exact.departures().rate(), exact.departures().serviceMoment(1)))));
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(Mg1.<Formula>table().signatures(), true, Optional.of(false));
    }

    @Override
    public boolean needsSteadyState(String quantity) {
        return !quantity.equals("jump") && !quantity.equals("service_moment");
    }

    @Override
    public List<Expr> usualMeasures() {
        return Vectors.concat(
                List.of(Expr.quantity("p", Expr.of(0))),
                QueueQuantities.usual(model.capacity().isPresent(), "busy_period"));
    }

    /** The server is busy for the share of time that the admitted work takes, which gives the drift. */
    @Override
    public Optional<States> states() {
        exact.requireSteadyState();
        FormulaField field = study.field();
        Formula rate = exact.departures().rate();
        Optional<Formula> ceiling = model.capacity().map(field::of);
        Function<Formula, States.State> at = level -> {
            Formula admitted = ceiling.map(
                            most -> field.select(field.subtract(most, level), Sign.POSITIVE, () -> rate, field::zero))
                    .orElse(rate);
            Formula busy = field.select(level, Sign.POSITIVE, field::one, field::zero);
            return new States.State(
                    level,
                    0,
                    admitted,
                    field.subtract(rate, admitted),
                    field.subtract(field.multiply(admitted, exact.departures().serviceMoment(1)), busy));
        };
        return Optional.of(rate)
                .filter(positive -> field.sign(positive) == Sign.POSITIVE)
                .map(positive -> new LineStates(field, field.zero(), ceiling, Optional.of(field.one()), at));
    }

    @Override
    public Document derivation(Request request) {
        return new Mg1Derivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return new Mg1Diagram(new Sketch(study)).of(model);
    }

    @Override
    public Service service() {
        return Service.TRANSFORM;
    }
}
