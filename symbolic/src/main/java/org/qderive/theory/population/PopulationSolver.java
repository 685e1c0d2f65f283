package org.qderive.theory.population;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.population.Census;
import org.qderive.family.population.MomentsInTime;
import org.qderive.family.population.PopulationModel;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.Arguments;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Study;

/** The exact and the certified solver of a population. */
public final class PopulationSolver implements ExactSolver, CertifiedSolver, Presenter {
    private final PopulationModel<Formula> model;
    private final Study study;
    private final Population population;
    private final PopulationCensus<Formula> exact;
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    public PopulationSolver(PopulationModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        if (study.views().affine().isGiven()) {
            population = new Population(model, study.names(), study.field(), study::warn);
        } else {
            try {
                population = new Population(model, study.names(), study.field(), (place, doubt) -> {});
            } catch (BadInputException other) {
                throw new UndecidedException("a rate is not affine in the variables, or a jump is not fixed");
            }
        }
        exact = new PopulationCensus<>(population, study.field(), new ExactIntegrator(study.field(), population));
    }

    @Override
    public List<Signature> quantities() {
        return Vectors.concat(Census.<Formula>table().signatures(), MomentsInTime.SIGNATURES);
    }

    @Override
    public List<Signature> ownQuantities() {
        return Census.table().signatures();
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        return MomentsInTime.objection(call, model);
    }

    /** The census has the types by name, and each function of them follows from it. */
    private <T> Evaluator.Quantities<T> values(Census<T> census) {
        Evaluator.Quantities<T> byType = Census.<T>table().of(census, model.labels());
        return (call, names) -> MomentsInTime.isOfExpression(call, model, study.vocabulary())
                ? new MomentsInTime<>(census, model.types()).value(new Arguments<>(call, names, model.labels()))
                : byType.value(call, names);
    }

    public Population population() {
        return population;
    }

    public PopulationCensus<Formula> census() {
        return exact;
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return (call, evaluator) -> {
            population.requireRatesUntil(timeOf(call).map(evaluator::value));
            return values(exact).value(call, evaluator);
        };
    }

    /** Every quantity but the chance of extinction has a time for its last argument. */
    private static Optional<Expr> timeOf(Expr.Quantity call) {
        return call.operands().stream().reduce((earlier, later) -> later);
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return (call, evaluator) -> {
            population.requireRatesUntil(timeOf(call)
                    .map(evaluator::value)
                    .map(time -> time instanceof Rational exact
                            ? exact
                            : new NumericDomain(precision).real(time).lower())
                    .map(study.field()::of));
            return inBalls(precision).value(call, evaluator);
        };
    }

    private Evaluator.Quantities<Numeric> inBalls(int precision) {
        return enclosed.computeIfAbsent(
                precision,
                bits -> values(new PopulationCensus<>(
                        population, study.field(), new CertifiedIntegrator(study.field(), population, bits))));
    }

    @Override
    public List<Expr> usualMeasures() {
        Expr time = Expr.name(PopulationModel.TIME);
        List<Expr> types = Vectors.map(model.types(), Expr::name);
        Stream<Expr> moments = Stream.of("mean", "variance")
                .flatMap(name -> types.stream().map(type -> Expr.quantity(name, type, time)));
        Stream<Expr> pairs = IntStream.range(0, types.size())
                .boxed()
                .flatMap(j ->
                        types.stream().limit(j).map(type -> Expr.quantity("covariance", type, types.get(j), time)));
        Stream<Expr> ending = population.splitting().stream()
                .flatMap(rates -> Stream.of(Expr.quantity("p", Expr.of(0), time), Expr.quantity("extinction")));
        return Stream.of(moments, pairs, ending).flatMap(Function.identity()).toList();
    }

    @Override
    public Document derivation(Request request) {
        return new PopulationDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return new Sketch(study)
                .star(model.types(), model.rules(), "A general state, and the rates of the transitions out of it.");
    }
}
