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
import org.qderive.family.population.Census;
import org.qderive.family.population.PopulationModel;
import org.qderive.family.rules.Rule;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.study.Request;
import org.qderive.study.Solver;
import org.qderive.study.Study;

/** The exact and the certified solver of a population. */
public final class PopulationSolver implements Solver {
    private final PopulationModel<Formula> model;
    private final Study study;
    private final Population population;
    private final PopulationCensus<Formula> exact;
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    public PopulationSolver(PopulationModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        population = new Population(model, study.names(), study.field(), study::warn);
        exact = new PopulationCensus<>(population, study.field(), new ExactIntegrator(study.field(), population));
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
            return Census.<Formula>table().of(exact, model.labels()).value(call, evaluator);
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
                bits -> Census.<Numeric>table()
                        .of(
                                new PopulationCensus<>(
                                        population,
                                        study.field(),
                                        new CertifiedIntegrator(study.field(), population, bits)),
                                model.labels()));
    }

    @Override
    public void requireSteadyState() {
        // Every quantity belongs to a time, and none to a steady state.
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
                .star(
                        model.types(),
                        Vectors.map(model.transitions(), Rule::written),
                        "A general state, and the rates of the transitions out of it.");
    }
}
