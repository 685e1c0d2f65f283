package org.qderive.theory.general;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qderive.document.Box;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.document.Point;
import org.qderive.exposition.Sketch;
import org.qderive.family.birthdeath.BirthDeath;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.Weights;
import org.qderive.family.general.FixedServers;
import org.qderive.family.general.GeneralModel;
import org.qderive.family.general.GeneralQueue;
import org.qderive.family.general.Renewals;
import org.qderive.family.mg1.CountQuantities;
import org.qderive.family.mg1.Mg1Times;
import org.qderive.family.mg1.RandomTime;
import org.qderive.family.queue.Generator;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Text;
import org.qderive.language.taylor.Analysis;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Polynomial;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Discipline;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.NamedParts;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Service;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.BirthDeathSolver;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;

/** The exact and the certified solver of a queue with a general distribution. */
public final class GeneralSolver implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter, NamedParts {
    private final GeneralModel<Formula> model;
    private final Study study;
    private final FormulaField field;
    private final Discipline discipline;

    /** For a symmetric queue, the one with exponential services of the same mean. */
    private final Lazy<BirthDeathSolver> exponential = new Lazy<>(this::exponential);

    private final Lazy<GeneralQueue<Formula>> exact = new Lazy<>(this::solve);
    private final Map<Integer, Evaluator.Quantities<Numeric>> enclosed = new HashMap<>();

    public GeneralSolver(GeneralModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        field = study.field();
        discipline = study.discipline().orElse(Discipline.FCFS);
    }

    private boolean isSymmetric() {
        return model.shape() == GeneralModel.Shape.SYMMETRIC;
    }

    private BirthDeathSolver exponential() {
        Text place = Text.of("the queue");
        boolean single = model.servers().equals(Optional.of(Expr.of(1)));
        Expr busy = single ? Expr.of(1) : Line.LEVEL;
        Expr death = Expr.of(
                Operator.DIVIDE, busy, field.write(new RandomTime<>(model.distribution(), study.names()).moment(1)));
        return new BirthDeathSolver(
                new BirthDeathModel<>(
                        BirthDeathModel.LEVEL,
                        new BirthDeathModel.Rate(place, model.rate()),
                        new BirthDeathModel.Rate(place, death),
                        model.servers().filter(any -> single && discipline != Discipline.PS),
                        model.capacity(),
                        discipline),
                study);
    }

    private GeneralQueue<Formula> solve() {
        return isSymmetric()
                ? symmetric(exponential.get().process(), exponential.get()::times, new ExactTransient(field))
                : solve(
                        study.names(),
                        line -> new ExactWeights(field, line),
                        (load, servers) -> FixedServers.inClosedForm(field, load, servers),
                        new ExactTransient(field));
    }

    private <T> GeneralQueue<T> solve(
            Evaluator<T> names,
            Function<Line<T>, Weights<T>> weights,
            BiFunction<T, Integer, Polynomial<T>> roots,
            TransientSolver<T> transients) {
        return model.shape() == GeneralModel.Shape.RENEWAL
                ? Renewals.of(model, names, weights, discipline, transients)
                : model.shape() == GeneralModel.Shape.FIXED
                        ? FixedServers.of(model, names, roots, discipline, transients)
                        : GeneralQueue.withVacations(model, names, discipline, transients);
    }

    /** The numbers of customers do not depend on the distribution, but the times do. */
    private <T> GeneralQueue<T> symmetric(
            BirthDeath<T> process, Supplier<Times<T>> markovian, TransientSolver<T> transients) {
        return new GeneralQueue<T>(process, steady -> {
            RandomTime<T> service = new RandomTime<>(model.distribution(), steady);
            boolean single = model.servers().equals(Optional.of(Expr.of(1)));
            if (model.distribution().isExponential()
                    || (single && model.capacity().isEmpty())) {
                return model.distribution().isExponential()
                        ? markovian.get()
                        : new Mg1Times<>(steady, model.rate(), service, Optional.empty(), discipline, transients);
            }
            return new Times<>() {
                @Override
                public TransientSolver<T> transients() {
                    return transients;
                }

                @Override
                public TimeDistribution<T> waiting() {
                    return TimeDistribution.zero(transients.domain());
                }

                @Override
                public TimeDistribution<T> sojourn() {
                    return single
                            ? Mg1Times.meanOnly(
                                    () -> steady.value(Expr.quantity("W")),
                                    transients.domain(),
                                    "with a finite capacity")
                            : service.alone(transients);
                }

                @Override
                public TimeDistribution<T> busy() {
                    return GeneralQueue.meanBusy(steady, transients.domain());
                }
            };
        });
    }

    private <T> Evaluator.Quantities<T> quantities(
            Supplier<GeneralQueue<T>> queue,
            Evaluator.Quantities<T> steady,
            Evaluator<T> names,
            UnaryOperator<Evaluator.Quantities<T>> analysed) {
        List<Timed<T>> all = new ArrayList<>();
        all.add(new Timed<>(steady, () -> queue.get().times().apply(names.with(analysed.apply(all.get(0)))), model));
        return all.get(0);
    }

    private static <T> Evaluator.Quantities<T> undelayed(Evaluator.Quantities<T> others) {
        return (call, evaluator) ->
                call.name().equals("delay") ? evaluator.domain().zero() : others.value(call, evaluator);
    }

    private <T> Evaluator.Quantities<T> counts(Supplier<GeneralQueue<T>> queue) {
        return (call, evaluator) -> CountQuantities.<T>table()
                .of(queue.get().occupancy(), model.labels())
                .value(call, evaluator);
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return quantities(
                exact,
                isSymmetric() ? undelayed(exponential.get().exact()) : counts(exact),
                study.names(),
                UnaryOperator.identity());
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return enclosed.computeIfAbsent(precision, bits -> {
            NumericDomain domain = new NumericDomain(bits);
            TransientSolver<Numeric> transients = new CertifiedTransient(domain);
            Lazy<GeneralQueue<Numeric>> queue = new Lazy<>(() -> isSymmetric()
                    ? symmetric(
                            exponential.get().process(bits),
                            () -> exponential.get().times(bits),
                            transients)
                    : solve(
                            Analysis.evaluator(domain, name -> study.names(bits).value(Expr.name(name))),
                            line -> new CertifiedWeights(line, domain),
                            (load, servers) -> FixedServers.inBalls(domain, load, servers),
                            transients));
            return quantities(
                    queue,
                    isSymmetric() ? undelayed(exponential.get().enclosed(bits)) : counts(queue),
                    study.names(bits),
                    all -> new Analysis(all, bits));
        });
    }

    @Override
    public void requireSteadyState() {
        if (isSymmetric()) {
            exponential.get().requireSteadyState();
        } else {
            flows().requireStable(field);
        }
    }

    @Override
    public Formula stability() {
        return isSymmetric()
                ? exponential.get().stability()
                : field.wherePositive(List.of(field.subtract(flows().service(), flows().arrival())));
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(CountQuantities.<Formula>table().signatures(), true, Optional.empty());
    }

    private Generator.Flows<Formula> flows() {
        Formula mean = new RandomTime<>(model.distribution(), study.names()).moment(1);
        Formula rate = study.names().value(model.rate());
        Formula servers = study.names().value(model.servers().orElseThrow());
        return model.shape() == GeneralModel.Shape.RENEWAL
                ? new Generator.Flows<>(field.reciprocal(mean), field.multiply(servers, rate))
                : new Generator.Flows<>(rate, field.divide(servers, mean));
    }

    @Override
    public Optional<Formula> emptiness() {
        return isSymmetric() ? exponential.get().emptiness() : Optional.empty();
    }

    @Override
    public List<Expr> usualMeasures() {
        return Stream.of("L", "Lq", "W", "Wq", "Var", model.capacity().isPresent() ? "blocking" : "throughput")
                .map(Expr::quantity)
                .toList();
    }

    @Override
    public Document derivation(Request request) {
        return new GeneralDerivation(study, model, request).write();
    }

    @Override
    public Diagram diagram() {
        Sketch sketch = new Sketch(study);
        Expr rate = field.write(field.reciprocal(new RandomTime<>(model.distribution(), study.names()).moment(1)));
        boolean renewal = model.shape() == GeneralModel.Shape.RENEWAL;
        int station = sketch.state(new Point(1, 0), sketch.set(model.servers().orElse(Expr.of(Operator.INFINITY))));
        sketch.arrow(sketch.ellipsis(new Point(0, 0)), station, sketch.set(renewal ? rate : model.rate()));
        sketch.arrow(station, sketch.ellipsis(new Point(2, 0)), sketch.set(renewal ? model.rate() : rate));
        if (model.vacation().isPresent()) {
            sketch.omit(Box.text("the server's vacations"));
        }
        model.capacity().ifPresent(most -> sketch.omit(Box.row(Box.text("the capacity, "), sketch.set(most))));
        return sketch.finish(
                "The mean rate of arrivals, the number of servers, and the mean rate of one that is busy.");
    }

    @Override
    public Service service() {
        return switch (model.shape()) {
            case VACATIONS -> Service.TRANSFORM;
            case FIXED -> Service.LEFT_BEHIND;
            case RENEWAL -> Service.LEVELS;
            case SYMMETRIC ->
                !model.servers().equals(Optional.of(Expr.of(1)))
                        ? Service.ALONE
                        : model.distribution().isExponential() ? Service.LEVELS : Service.TRANSFORM;
        };
    }
}
