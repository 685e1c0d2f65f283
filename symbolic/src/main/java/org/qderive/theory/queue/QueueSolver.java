package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.lattice.RuleLine;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.solver.Algorithm;
import org.qderive.family.queue.solver.CertifiedQueue;
import org.qderive.family.queue.times.QueueTimes;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Labels;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Passage;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Effort;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.Solver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.shortform.Ratio;
import org.qderive.shortform.ShortForm;
import org.qderive.study.NamedParts;
import org.qderive.study.Presenter;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.RootForms;
import org.qderive.study.States;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.InLevels;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;
import org.qderive.theory.lattice.LatticeDerivation;
import org.qderive.work.Allowance;

/** The exact and the certified solver of a queue. */
public final class QueueSolver
        implements ExactSolver,
                CertifiedSolver,
                SteadyStateSolver,
                Presenter,
                NamedParts,
                RootForms,
                States.Source,
                InLevels {
    private static final String VARYING = "the rates are level-dependent, so no determinant gives a closed form";
    private static final int LISTED_PHASES = 6;

    /** The quantities that take the level for the number of customers. */
    private static final Set<String> COUNTING = Set.of(
            "L",
            "Lq",
            "W",
            "Wq",
            "Var",
            "moment",
            "throughput",
            "blocking",
            "delay",
            "wait",
            "sojourn",
            "busy",
            "arriving");

    private final Study study;
    private final FormulaField field;
    private final QueueModel<Formula> model;
    private final Optional<CertifiedQueue> certified;
    private final Map<Integer, CertifiedQueue> irrational = new HashMap<>();
    private final ExactQueue exact;
    private final ExactQueue inOneRoot;

    private final QuantityTable<QueueSolution<Numeric>, Numeric> numericTable;

    public QueueSolver(QueueModel<Formula> model, Study study, Algorithm method) {
        this.model = model;
        this.study = study;
        field = study.field();

        numericTable = PhaseQuantities.table(model.writtenRules());
        certified = study.isNumeric()
                ? Optional.of(study.isRational() ? certified(new NumericDomain(64), method) : certifiedAt(64))
                : Optional.empty();
        exact = new ExactQueue(study.field(), model, study.symbols(), certified, study::valueAt, false);
        inOneRoot = new ExactQueue(study.field(), model, study.symbols(), certified, study::valueAt, true);
    }

    /** A certified solver that can reach a precision. Irrational rates are balls, so each precision needs its own, and none has roots. */
    public CertifiedQueue certifiedAt(int precision) {
        return study.isRational()
                ? certified.orElseThrow()
                : irrational.computeIfAbsent(
                        precision, bits -> certified(new NumericDomain(2 * bits + 256), Algorithm.PASSAGE));
    }

    /** Level-dependent blocks are read as they are needed, each on an allowance of its own. */
    private CertifiedQueue certified(NumericDomain numbers, Algorithm method) {
        Allowance allowance = field.allowance();
        Generator<Formula> written = model.generator();
        Generator<Formula> generator = new Generator<>(
                written.boundary(),
                written.next(),
                written.variation()
                        .map(rates -> new Generator.Variation<>(
                                level -> allowance.within(
                                        Study.READING, () -> rates.level().apply(level)),
                                rates.eventual())));
        return new CertifiedQueue(
                new QueueModel<>(model.labels(), model.servers(), generator, model.origin())
                        .map(numbers, Study.numbers(numbers.precision() / 2)),
                numbers,
                method);
    }

    @Override
    public List<Signature> quantities() {
        return Vectors.concat(ownQuantities(), List.of(ChainQuantities.RECURRENCE));
    }

    @Override
    public List<Signature> ownQuantities() {
        return TimeWords.after(
                PhaseQuantities.<Formula>table(model.writtenRules()).signatures(),
                true,
                Optional.of(model.isDiscrete()));
    }

    /** Whether infinitely many levels with different rates can be reached. Even if none of them recurs, the queue may escape through them. */
    private boolean isLevelDependent() {
        return model.generator().variation().isPresent() && exact.support().climbs();
    }

    /** Whether each further level holds one more customer, so that both fall at one rate. */
    private boolean levelsCountCustomers() {
        return model.writtenRules().stream().allMatch(rules -> {
            String level = rules.level().orElseThrow();
            Expr count = rules.customers().orElseThrow();
            return (count.is(Operator.ADD) ? count.operands() : List.of(count))
                    .stream()
                            .filter(term -> term.freeNames().contains(level))
                            .toList()
                            .equals(List.of(Expr.name(level)));
        });
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean inFormulas) {
        if (ChainQuantities.RECURRENCE.matches(call)) {
            return Optional.of("it tells recurrence only from a mean drift that is the same at all high levels")
                    .filter(any -> !model.generator().settles() || lineAnswers(call, inFormulas));
        }
        if (call.name().equals("decay") && !levelsCountCustomers()) {
            return Optional.of("the customers are not the level and a number for each phase");
        }
        if (model.generator().variation().isEmpty()) {
            return Optional.empty();
        }
        if (TimeWords.isFromStart(call)
                && model.origin() instanceof QueueModel.InBlocks
                && study.views().system().find().isPresent()) {
            return Optional.of("the blocks alone do not bound how fast level-dependent rates climb");
        }
        if (TimeWords.isTimed(call)) {
            return Optional.of("it follows a customer only through rates that are the same at all high levels")
                    .filter(any -> TimeWords.followsCustomer(call) && lineAnswers(call, inFormulas));
        }
        boolean ofPhases = PhaseQuantities.SHARE.matches(call) && model.isModulated();
        boolean ofSteadyState = !ofPhases && !PhaseQuantities.isOfRepeatingLevels(call);
        return Optional.of(VARYING)
                .filter(any -> (call.name().equals("decay") || (inFormulas && ofSteadyState)) && isLevelDependent());
    }

    private boolean lineAnswers(Expr.Quantity call, boolean inFormulas) {
        return study.planner()
                .solver(study.views().line(), Solver.class)
                .filter(line -> line.objection(call, inFormulas).isEmpty())
                .isPresent();
    }

    /** With one closed class of phases the sign of the mean drift decides (Neuts 1981; Latouche and Ramaswami 1999). */
    private Formula recurrence() {
        List<Formula> falls = exact.meanFalls();
        if (falls.size() > 1) {
            throw new UndecidedException("at high levels the phases fall into several closed classes");
        }
        Formula fall = falls.isEmpty() ? field.one() : falls.get(0);
        return field.select(
                fall,
                Sign.POSITIVE,
                () -> field.of(2),
                () -> field.select(fall, Sign.NEGATIVE, field::zero, field::one));
    }

    public ExactQueue queue() {
        return exact;
    }

    public Optional<CertifiedQueue> certified() {
        return certified;
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        Evaluator.Quantities<Formula> byLevels =
                PhaseQuantities.<Formula>table(model.writtenRules()).of(exact, model.labels());
        return new Timed<>(
                (call, names) -> ChainQuantities.RECURRENCE.matches(call) ? recurrence() : byLevels.value(call, names),
                () -> times((goal, start) -> line().flatMap(line ->
                        line.passage(study.names(), rates -> new ExactWeights(field, rates), goal, start))),
                model);
    }

    private Optional<RuleLine> line() {
        return study.views().neighbours().find();
    }

    @Override
    public Times<Formula> timesByLevels() {
        return times((goal, start) -> Optional.empty());
    }

    @Override
    public Times<Numeric> timesByLevels(int precision) {
        return times(precision, (goal, start) -> Optional.empty());
    }

    private Times<Formula> times(BiFunction<Passage.Goal<Formula>, Formula, Optional<Passage<Formula>>> line) {
        return new QueueTimes<>(exact, study.names(), study.discipline(), line, new ExactTransient(field));
    }

    private Times<Numeric> times(
            int precision, BiFunction<Passage.Goal<Numeric>, Numeric, Optional<Passage<Numeric>>> line) {
        return new QueueTimes<>(
                certifiedAt(precision).at(precision),
                study.names(precision),
                study.discipline(),
                line,
                new CertifiedTransient(new NumericDomain(precision)));
    }

    @Override
    public Optional<Evaluator.Quantities<Formula>> exactInOneRoot() {
        return exact.factorsSoFar().stream().anyMatch(factor -> factor.insideCount() == 2 && factor.outsideCount() == 1)
                ? Optional.of(
                        PhaseQuantities.<Formula>table(model.writtenRules()).of(inOneRoot, model.labels()))
                : Optional.empty();
    }

    @Override
    public Optional<ShortForm> inUnknowns(Question question) {
        return question.expression().equals(Expr.quantity("L"))
                        && !study.isNumeric()
                        && model.writtenRules()
                                .filter(TransitionSystem::countsCustomers)
                                .isEmpty()
                ? MeanInUnknowns.of(study, exact, question)
                : Optional.empty();
    }

    @Override
    public Optional<Expr> unexpanded(Question question) {
        for (String name : question.namesThatAre(Question.Range.POSITIVE_REAL)) {
            Expr z = Expr.name(name);
            boolean whole = question.expression().equals(Expr.quantity("det", z));
            if (!study.isNumeric() && (whole || question.expression().equals(Expr.quantity("Q", z)))) {
                return exact.pencil()
                        .nested(z)
                        .map(reduced -> whole ? Phrasing.times(Expr.sum(List.of(z, Expr.of(-1))), reduced) : reduced);
            }
        }
        return Optional.empty();
    }

    @Override
    public List<Ratio> ratios() {
        return Stream.of(exact, inOneRoot)
                .flatMap(queue -> queue.factorsSoFar().stream())
                .flatMap(factor -> factor.ratios(model.generator().stride()))
                .toList();
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        Evaluator.Quantities<Numeric> byLevels =
                numericTable.of(certifiedAt(precision).at(precision), model.labels());
        return new Timed<>(
                (call, names) -> ChainQuantities.RECURRENCE.matches(call)
                        ? names.value(field.write(recurrence()))
                        : byLevels.value(call, names),
                () -> times(
                        precision,
                        (goal, start) -> line().flatMap(line -> line.passage(
                                study.names(precision),
                                rates -> new CertifiedWeights(rates, new NumericDomain(precision)),
                                goal,
                                start))),
                model);
    }

    @Override
    public void requireSteadyState() {
        exact.requireSteadyState();
        if (!study.isNumeric()) {
            requireOneDrift();
        }
    }

    private void requireOneDrift() {
        if (isLevelDependent()) {
            throw new UndecidedException(
                    "the rates are level-dependent, so no one mean drift decides. Give the symbols values with --set NAME=VALUE");
        }
    }

    @Override
    public Formula stability() {
        requireOneDrift();
        return field.wherePositive(exact.meanFalls());
    }

    @Override
    public List<Expr> usualMeasures() {
        List<Expr> measures =
                new ArrayList<>(QueueQuantities.usual(model.generator().isFinite(), "throughput"));
        measures.add(Expr.quantity("level", Expr.of(0)));
        model.writtenRules()
                .ifPresent(rules ->
                        rules.bounded().forEach(name -> measures.add(Expr.quantity("mean", Expr.name(name)))));
        Labels phases = model.labels();
        if (model.writtenRules().isEmpty() && phases.size() > 1 && phases.size() <= LISTED_PHASES) {
            measures.addAll(Vectors.of(phases.size(), i -> Expr.quantity("phase", phases.argument(i))));
            measures.addAll(Vectors.of(phases.size(), i -> Expr.quantity("p", phases.argument(i), Expr.of(0))));
        }
        return measures;
    }

    @Override
    public Optional<States> states() {
        study.requireSteadyState();
        return model.writtenRules().filter(TransitionSystem::countsCustomers).isPresent()
                ? Optional.empty()
                : QueueStates.of(model, exact.support(), field);
    }

    @Override
    public List<String> warnings(List<Question> questions) {
        Stream<String> apart = model.writtenRules().isPresent()
                ? Stream.of()
                : exact.support().unreached().stream()
                        .map(states -> "the states (phase; customers) " + states
                                + " are never reached from level 0, and never lead back to it."
                                + " The steady state is that of a queue that starts empty");
        boolean counted = questions.isEmpty()
                || questions.stream()
                        .flatMap(question -> question.expression().nodes())
                        .anyMatch(node -> node instanceof Expr.Quantity call && COUNTING.contains(call.name()));
        Stream<String> uncounted = model.writtenRules().filter(rules -> counted).stream()
                .flatMap(rules -> rules.holdingCustomers().stream()
                        .map(other -> "L, W and the like count " + rules.level().orElseThrow()
                                + " alone, but customers seem to pass between it and "
                                + other + ". For both together ask for mean("
                                + rules.level().orElseThrow() + " + " + other
                                + "), and divide that by the rate of arrivals for the mean time"));
        return Stream.concat(apart, uncounted).toList();
    }

    /** Where the rates are level-dependent, more bits need more levels too. */
    @Override
    public Effort effort() {
        IntUnaryOperator affordable = model.generator().variation().isPresent()
                ? first -> Math.max(8 * first, 2048)
                : Effort.USUAL.affordableBits();
        return new Effort(
                certified.map(CertifiedQueue::guardBits).orElse(0), Effort.USUAL.comparedDigits(), affordable);
    }

    @Override
    public Document derivation(Request request) {
        boolean constant = model.isModulated()
                && model.generator().settles()
                && model.generator().top() == 0
                && !model.generator().repeating().blocks().up().isZero();
        if (constant) {
            return new QueueDerivation(study, this, request).write();
        }
        boolean byRegions = model.generator().variation().isPresent()
                && model.writtenRules().isPresent()
                && study.views().lattice().find().isPresent();
        return byRegions
                ? new LatticeDerivation(study, request).write()
                : new LevelDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return new LevelGrid(model, new Sketch(study)).draw();
    }

    @Override
    public int rootCount(boolean inside) {
        return exact.count(inside);
    }
}
