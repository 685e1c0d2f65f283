package org.qderive.theory.birthdeath;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.failure.QderiveException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeath;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.family.birthdeath.LineTimes;
import org.qderive.family.birthdeath.Span;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.formula.Atom;
import org.qderive.formula.Conditional;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.sign.Pruning;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.LineStates;
import org.qderive.study.NamedParts;
import org.qderive.study.Presenter;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Service;
import org.qderive.study.States;
import org.qderive.study.Study;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;
import org.qderive.view.View;
import org.qderive.work.Allowance;

/** The exact and the certified solver of a birth–death process. */
public final class BirthDeathSolver
        implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter, NamedParts, States.Source {
    private static final String ELSEWHERE = "the process does not start at 0, and where it ends may depend on that";

    private final BirthDeathModel<Formula> model;
    private final Study study;
    private final FormulaField field;
    private final Line<Formula> line;
    private final Map<Long, NavigableMap<Long, Span>> spans = new HashMap<>();
    private final Map<Long, BirthDeath<Formula>> exact = new HashMap<>();
    private final Map<Integer, BirthDeath<Numeric>> enclosed = new HashMap<>();
    private final Lazy<Optional<InLevels>> levels = new Lazy<>(this::levels);

    private final Lazy<Optional<Critical>> critical = new Lazy<>(this::critical);

    /** Where the weights of a finite capacity stop growing or falling: a value of one symbol, and the processes that have it. */
    private record Critical(Formula excess, Atom symbol, Formula value, Map<Long, BirthDeath<Formula>> processes) {}

    /** The process is the model itself, or a part of it such as a node of a network. */
    public BirthDeathSolver(BirthDeathModel<Formula> model, Study study) {
        this.model = model;
        this.study = study;
        field = study.field();
        line = line(UnaryOperator.identity());
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(LineQuantities.<Formula>table().signatures(), true, Optional.of(false));
    }

    /** The rules from which the process was derived, if it is the model itself and was not written as one. */
    private Optional<LineScope> scope() {
        return Optional.of(study.views())
                .filter(views -> isWholeModel() && !views.line().isGiven())
                .map(views -> new LineScope(views.system().get()));
    }

    private boolean isWholeModel() {
        return study.views().line().find().filter(model::equals).isPresent();
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        if (scope().isEmpty()) {
            return Optional.empty();
        }
        if (LineQuantities.BETWEEN_STATES.contains(call.name())) {
            return scope().get()
                    .objection(call)
                    .or(() -> Optional.of("some levels are never reached")
                            .filter(any -> !study.views().neighbours().get().coversRange(study.names())));
        }
        return scope().get()
                .objection(call)
                .or(() -> Optional.of(ELSEWHERE).filter(any -> !TimeWords.isFromStart(call) && startMatters()));
    }

    /** The steady state is that from level 0. Any other start has the same if no rate is zero between the ends, but perhaps the birth rate at 0. */
    private boolean startMatters() {
        if (scope().filter(rules -> !rules.startsAtZero()).isEmpty()) {
            return false;
        }
        Optional<Long> capacity = line.capacity()
                .flatMap(Formula::rational)
                .map(most -> most.numerator().longValue());
        List<Span> whole = List.of(new Span(Optional.of(0L), capacity));
        return !field.allowance()
                .attempt(
                        Study.READING,
                        () -> whole.equals(List.copyOf(
                                spans(processFrom(1).absorbsAtZero() ? 1 : 0).values())))
                .orElse(false);
    }

    private Line<Formula> line(UnaryOperator<Formula> parameter) {
        return new Line<>(model, new Evaluator<>(field, name -> parameter.apply(study.parameter(name))));
    }

    private NavigableMap<Long, Span> spans(long start) {
        return spans.computeIfAbsent(
                start, level -> field.allowance().within(Study.READING, () -> Span.byCapacity(line, level)));
    }

    /** The least capacity of each range in which the process from level 0 has one span. */
    private NavigableSet<Long> ranges() {
        return spans(0).navigableKeySet();
    }

    /** The span from a start, for the range of capacities that begins with this one. */
    private Span span(long start, long leastCapacity) {
        long least = Math.max(start, leastCapacity);
        Long change = spans(start).higherKey(least);
        if (change != null && change < Objects.requireNonNullElse(ranges().higher(least), Long.MAX_VALUE)) {
            throw new UndecidedException("a rate is zero at level " + change
                    + ", which may lie below the capacity or not. Give the capacity a value with --set NAME=VALUE");
        }
        return requireNonNull(spans(start).floorEntry(least)).getValue();
    }

    private BirthDeath<Formula> process(Line<Formula> rates, long leastCapacity) {
        return new BirthDeath<>(rates, new ExactWeights(field, rates), start -> span(start, leastCapacity));
    }

    private BirthDeath<Formula> processFrom(long leastCapacity) {
        return exact.computeIfAbsent(leastCapacity, least -> process(line, least));
    }

    /** The process with a capacity so large that no rate first vanishes above it. From now on the capacity is taken to be so. */
    public BirthDeath<Formula> process() {
        line.capacity()
                .ifPresent(most -> field.restrict(field.subtract(most, field.of(ranges().last())), Sign.NON_NEGATIVE));
        return processFrom(ranges().last());
    }

    private Optional<Critical> critical() {
        Germs<Formula> germs = new Germs<>(field);
        Optional<Formula> ratio = field.allowance()
                .attempt(
                        Allowance.SMALL,
                        () -> Optional.of(line.eventually(line.death(), germs))
                                .filter(death -> !germs.isZero(death))
                                .flatMap(death ->
                                        line.eventually(line.ratio(), germs).constant()))
                .flatMap(Function.identity());
        return ratio.map(load -> field.subtract(load, field.one()))
                .filter(excess -> !field.sign(excess).implies(Sign.NON_ZERO))
                .flatMap(excess -> field.solveForSymbol(excess)
                        .map(root -> new Critical(excess, root.getKey(), root.getValue(), new HashMap<>())));
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return new Timed<>(
                (call, evaluator) -> byCapacity(ranges().last(), least -> value(call, evaluator, least)),
                this::times,
                model);
    }

    public Times<Formula> times() {
        BirthDeath<Formula> process = process();
        return new LineTimes<>(
                process,
                study.discipline(),
                () -> levels.get().map(InLevels::timesByLevels),
                new ExactTransient(field));
    }

    /** The same process as a queue, if its sizes are numbers and its rates are level-independent. */
    private Optional<InLevels> levels() {
        View<QueueModel<Formula>> view = study.views().levels();
        return Optional.of(view)
                .filter(any -> isWholeModel())
                .flatMap(View::find)
                .filter(queue -> queue.generator().variation().isEmpty())
                .flatMap(queue -> study.planner().solver(view, InLevels.class));
    }

    @Override
    public Optional<Formula> emptiness() {
        Expr empty = Expr.quantity("level", Expr.of(0));
        return exact.values().stream().anyMatch(BirthDeath::isNormalised)
                        && scope().stream().allMatch(LineScope::countsCustomers)
                        && ranges().stream()
                                .allMatch(least -> span(0, least).floor().equals(Optional.of(0L)))
                ? Optional.of(new Pruning(field)
                        .of(study.formula(study.ask(empty), empty))
                        .value())
                : Optional.empty();
    }

    /** A value in the range of capacities that begins with this one, and in each range below it. */
    private Formula byCapacity(long least, LongFunction<Formula> value) {
        Long lower = ranges().lower(least);
        return lower == null
                ? value.apply(least)
                : field.select(
                        field.subtract(line.capacity().orElseThrow(), field.of(least)),
                        Sign.NON_NEGATIVE,
                        () -> value.apply(least),
                        () -> byCapacity(lower, value));
    }

    /** With a finite capacity a load of exactly 1 is a removable singularity of the geometric sums, and gets a case of its own. */
    private Formula value(Expr.Quantity call, Evaluator<Formula> evaluator, long leastCapacity) {
        Function<BirthDeath<Formula>, Formula> of = process ->
                LineQuantities.<Formula>table().of(process, model.labels()).value(call, evaluator);
        Conditional general = field.provisos().evaluate(() -> of.apply(processFrom(leastCapacity)));
        Supplier<Formula> usual = () -> field.provisos().use(general);
        boolean room = model.capacity().isPresent()
                && general.value().nestedAtoms().anyMatch(Atom::isExponential)
                && !call.name().equals("P");
        return (room ? critical.get() : Optional.<Critical>empty())
                .filter(load -> field.isUndefinedAt(general.value(), load.symbol, load.value))
                .map(load -> field.select(load.excess, Sign.ZERO, () -> of.apply(process(load, leastCapacity)), usual))
                .orElseGet(usual);
    }

    private BirthDeath<Formula> process(Critical load, long leastCapacity) {
        return load.processes.computeIfAbsent(
                leastCapacity, least -> process(line(value -> field.replace(value, load.symbol, load.value)), least));
    }

    @Override
    public List<Expr> assumed() {
        return line.isOpaque()
                        && model.capacity().isEmpty()
                        && exact.values().stream().anyMatch(BirthDeath::isNormalised)
                ? List.of(
                        Expr.of(Operator.LESS, field.write(process().total()), Expr.of(Operator.INFINITY)),
                        LineQuantities.REGULAR.call())
                : List.of();
    }

    @Override
    public Optional<States> states() {
        return ranges().size() > 1 || line.isOpaque()
                ? Optional.empty()
                : Optional.of(new LineStates(
                        field,
                        process().floor(),
                        process().ceiling(0),
                        model.servers().map(line.evaluator()::value),
                        this::state));
    }

    /** The flows across a cut balance, so the drift has the mean 0 if the flows have a finite sum. */
    private States.State state(Formula level) {
        Formula up = line.up(level);
        Germs<Formula> germs = new Germs<>(field);
        boolean bounded = process().ceiling(0).isPresent()
                || germs.limit(line.eventually(line.birth(), germs)).isPresent();
        return new States.State(
                level,
                0,
                up,
                field.subtract(line.at(line.birth(), level), up),
                bounded ? field.subtract(up, line.down(level)) : field.zero());
    }

    /** A level that cannot be left downwards, above one that cannot be left upwards, is the floor of another closed class. */
    @Override
    public List<String> warnings(List<Question> questions) {
        try {
            Span first = spans(0).lastEntry().getValue();
            return first.ceiling().stream()
                    .filter(top -> line.capacity()
                            .map(most -> field.sign(field.subtract(most, field.of(top))) == Sign.POSITIVE)
                            .orElse(true))
                    .flatMap(top -> {
                        Span next = spans(top + 1).lastEntry().getValue();
                        return next.floor().filter(floor -> floor > top).stream();
                    })
                    .map(floor -> "level " + floor + " is never reached from level 0, and never leads back to it."
                            + " The steady state is that of a process that starts at 0")
                    .toList();
        } catch (QderiveException noRatesThere) {
            return List.of();
        }
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return new Timed<>(
                LineQuantities.<Numeric>table().of(process(precision), model.labels()), () -> times(precision), model);
    }

    public Times<Numeric> times(int precision) {
        return new LineTimes<>(
                process(precision),
                study.discipline(),
                () -> levels.get().map(queue -> queue.timesByLevels(precision)),
                new CertifiedTransient(new NumericDomain(precision)));
    }

    public BirthDeath<Numeric> process(int precision) {
        return enclosed.computeIfAbsent(precision, bits -> {
            Line<Numeric> rates = new Line<>(model, study.names(bits));
            return new BirthDeath<>(
                    rates, new CertifiedWeights(rates, new NumericDomain(bits)), start -> span(start, 1));
        });
    }

    @Override
    public void requireSteadyState() {
        requireAnyStart();
        ranges().forEach(least -> processFrom(least).requireSteadyState());
    }

    private void requireAnyStart() {
        if (startMatters()) {
            throw new UndecidedException(ELSEWHERE);
        }
    }

    @Override
    public Formula stability() {
        requireAnyStart();
        return byCapacity(ranges().last(), least -> processFrom(least).stability());
    }

    @Override
    public boolean needsSteadyState(String quantity) {
        return !LineQuantities.UNSTEADY.contains(quantity);
    }

    @Override
    public List<Expr> usualMeasures() {
        return Vectors.concat(
                List.of(Expr.quantity("p", Expr.of(0))),
                QueueQuantities.usual(model.capacity().isPresent(), "throughput", "delay"));
    }

    @Override
    public Document derivation(Request request) {
        return new BirthDeathDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return new BirthDeathDiagram(study, new Sketch(study)).of(model);
    }

    @Override
    public Service service() {
        return Service.LEVELS;
    }
}
