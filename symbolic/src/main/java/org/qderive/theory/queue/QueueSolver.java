package org.qderive.theory.queue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.lattice.Lattice;
import org.qderive.family.lattice.LatticeCompiler;
import org.qderive.family.lattice.LatticeModel;
import org.qderive.family.lattice.RuleLine;
import org.qderive.family.lattice.solver.CertifiedLattice;
import org.qderive.family.queue.Generator;
import org.qderive.family.queue.PhaseQuantities;
import org.qderive.family.queue.QueueModel;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.family.queue.QueueSolution;
import org.qderive.family.queue.solver.CertifiedSolver;
import org.qderive.family.queue.solver.Method;
import org.qderive.family.queue.times.QueueTimes;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Proviso;
import org.qderive.formula.writing.Phrasing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.Labels;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TransitionSystem;
import org.qderive.model.reading.Parameters;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Passage;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.shortform.Ratio;
import org.qderive.shortform.ShortForm;
import org.qderive.study.Question;
import org.qderive.study.Request;
import org.qderive.study.Solver;
import org.qderive.study.States;
import org.qderive.study.Study;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;
import org.qderive.theory.lattice.ClaimedDistribution;
import org.qderive.theory.lattice.ExactLattice;
import org.qderive.theory.lattice.LatticeDerivation;
import org.qderive.work.Allowance;

/** The exact and the certified solver of a queue. */
public final class QueueSolver implements Solver {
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
    private final Optional<CertifiedSolver> certified;
    private final Map<Integer, CertifiedSolver> irrational = new HashMap<>();
    private final ExactQueue exact;
    private final ExactQueue inOneRoot;

    /** For rules whose rates are level-dependent, the methods that do not need them to. */
    private final Supplier<Optional<ExactLattice>> walk = new Lazy<>(this::asWalk);

    private final QuantityTable<QueueSolution<Numeric>, Numeric> numericTable;

    public QueueSolver(QueueModel<Formula> model, Study study, Method method) {
        this.model = model;
        this.study = study;
        field = study.field();

        numericTable = PhaseQuantities.table(model.rulebook());
        certified = study.isNumeric()
                ? Optional.of(study.isRational() ? certified(new NumericDomain(64), method) : certifiedAt(64))
                : Optional.empty();
        exact = new ExactQueue(study.field(), model, study.symbols(), certified, study::valueAt, false);
        inOneRoot = new ExactQueue(study.field(), model, study.symbols(), certified, study::valueAt, true);
    }

    /** A certified solver that can reach a precision. Irrational rates are balls, so each precision needs its own, and none has roots. */
    public CertifiedSolver certifiedAt(int precision) {
        return study.isRational()
                ? certified.orElseThrow()
                : irrational.computeIfAbsent(
                        precision, bits -> certified(new NumericDomain(2 * bits + 256), Method.PASSAGE));
    }

    /** Level-dependent blocks are read as they are needed, each on an allowance of its own. */
    private CertifiedSolver certified(NumericDomain numbers, Method method) {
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
        return new CertifiedSolver(
                new QueueModel<>(model.labels(), model.servers(), generator, model.origin())
                        .map(numbers, Study.numbers(numbers.precision() / 2)),
                numbers,
                method);
    }

    private Optional<ExactLattice> asWalk() {
        return model.generator()
                .variation()
                .flatMap(rates -> study.rulesAs(LatticeCompiler::ifPossible))
                .map(lattice -> new ExactLattice(study, lattice, degree -> requireProvedSteady(lattice)));
    }

    /** The bound on the tail is geometric, so every moment is finite. Where there is none, the queue may be proved unstable. */
    private void requireProvedSteady(Lattice lattice) {
        try {
            exact.requireSteadyState();
        } catch (UndecidedException unbounded) {
            new CertifiedLattice(lattice, domain -> new Parameters<>(study.file(), domain)).refuseUnstable();
            throw unbounded;
        }
    }

    public ExactQueue queue() {
        return exact;
    }

    public Optional<CertifiedSolver> certified() {
        return certified;
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        Evaluator.Quantities<Formula> byLevels =
                PhaseQuantities.<Formula>table(model.rulebook()).of(exact, model.labels());
        Evaluator.Quantities<Formula> steady = (call, evaluator) -> walk.get()
                .filter(any -> !exact.support().generator().isFinite())
                .filter(any -> LatticeModel.table(model.rulebook().orElseThrow()).signatures().stream()
                        .anyMatch(signature -> signature.matches(call)))
                .map(lattice -> lattice.quantities(model.labels()))
                .orElse(byLevels)
                .value(call, evaluator);
        return new Timed<>(
                steady,
                () -> times((goal, start) -> line().flatMap(line ->
                        line.passage(study.names(), rates -> new ExactWeights(field, rates), goal, start))),
                model);
    }

    private Optional<RuleLine> line() {
        return study.rulesAs(LatticeCompiler::ifPossible)
                .flatMap(lattice -> RuleLine.of(lattice, study.vocabulary().knows(QueueModel.CUSTOMERS)));
    }

    public Times<Formula> times(BiFunction<Passage.Goal<Formula>, Formula, Optional<Passage<Formula>>> line) {
        return new QueueTimes<>(exact, study.names(), study.discipline(), line, new ExactTransient(field));
    }

    public Times<Numeric> times(
            int precision, BiFunction<Passage.Goal<Numeric>, Numeric, Optional<Passage<Numeric>>> line) {
        return new QueueTimes<>(
                certifiedAt(precision).at(precision),
                study.names(precision),
                study.discipline(),
                line,
                new CertifiedTransient(new NumericDomain(precision)));
    }

    @Override
    public List<Expr> assumed() {
        return study.isNumeric()
                ? List.of()
                : walk.get().map(ExactLattice::assumed).orElse(List.of());
    }

    @Override
    public Optional<List<Proviso>> substitute(Question question, Expr probability, Expr distribution) {
        return study.rulesAs(LatticeCompiler::ifPossible)
                .flatMap(lattice -> ClaimedDistribution.prove(study, lattice, question, probability, distribution));
    }

    @Override
    public Optional<Evaluator.Quantities<Formula>> exactInOneRoot() {
        return exact.factorsSoFar().stream().anyMatch(factor -> factor.insideCount() == 2 && factor.outsideCount() == 1)
                ? Optional.of(PhaseQuantities.<Formula>table(model.rulebook()).of(inOneRoot, model.labels()))
                : Optional.empty();
    }

    @Override
    public Optional<ShortForm> inUnknowns(Question question) {
        return question.expression().equals(Expr.quantity("L"))
                        && !study.isNumeric()
                        && model.rulebook()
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
        return Vectors.concat(
                walk.get().map(ExactLattice::ratios).orElse(List.of()),
                Stream.of(exact, inOneRoot)
                        .flatMap(queue -> queue.factorsSoFar().stream())
                        .flatMap(factor -> factor.ratios(model.generator().stride()))
                        .toList());
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        return new Timed<>(
                numericTable.of(certifiedAt(precision).at(precision), model.labels()),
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
        walk.get().ifPresentOrElse(ExactLattice::requireSteadyState, exact::requireSteadyState);
    }

    @Override
    public List<Expr> usualMeasures() {
        List<Expr> measures =
                new ArrayList<>(QueueQuantities.usual(model.generator().isFinite(), "throughput"));
        measures.add(Expr.quantity("level", Expr.of(0)));
        model.rulebook()
                .ifPresent(rules ->
                        rules.bounded().forEach(name -> measures.add(Expr.quantity("mean", Expr.name(name)))));
        Labels phases = model.labels();
        if (model.rulebook().isEmpty() && phases.size() > 1 && phases.size() <= LISTED_PHASES) {
            measures.addAll(Vectors.of(phases.size(), i -> Expr.quantity("phase", phases.argument(i))));
            measures.addAll(Vectors.of(phases.size(), i -> Expr.quantity("p", phases.argument(i), Expr.of(0))));
        }
        return measures;
    }

    @Override
    public Optional<States> states() {
        requireSteadyState();
        return model.rulebook().filter(TransitionSystem::countsCustomers).isPresent()
                ? Optional.empty()
                : QueueStates.of(model, exact.support(), field);
    }

    @Override
    public List<String> warnings(List<Question> questions) {
        Stream<String> apart = model.rulebook().isPresent()
                ? Stream.of()
                : exact.support().unreached().stream()
                        .map(states -> "the states (phase; customers) " + states
                                + " are never reached from level 0, and never lead back to it."
                                + " The steady state is that of a queue that starts empty");
        boolean counted = questions.isEmpty()
                || questions.stream()
                        .flatMap(question -> question.expression().nodes())
                        .anyMatch(node -> node instanceof Expr.Quantity call && COUNTING.contains(call.name()));
        Stream<String> uncounted = model.rulebook().filter(rules -> counted).stream()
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
    public int affordableBits(int first) {
        return model.generator().variation().isPresent()
                ? Math.max(8 * first, 2048)
                : Solver.super.affordableBits(first);
    }

    @Override
    public int guardBits() {
        return certified.map(CertifiedSolver::guardBits).orElse(0);
    }

    @Override
    public Document derivation(Request request) {
        boolean constant = model.isModulated()
                && model.generator().settles()
                && model.generator().top() == 0
                && !model.generator().repeating().blocks().up().isZero();
        return constant
                ? new QueueDerivation(study, this, request).write()
                : walk.get()
                        .map(lattice -> new LatticeDerivation(study, lattice, request, Optional.empty()).write())
                        .orElseGet(() -> new LevelDerivation(study, this, request).write());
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
