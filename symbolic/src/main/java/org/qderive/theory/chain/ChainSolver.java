package org.qderive.theory.chain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.qderive.document.Diagram;
import org.qderive.document.Document;
import org.qderive.exposition.Sketch;
import org.qderive.family.chain.CertifiedChain;
import org.qderive.family.chain.ChainModel;
import org.qderive.family.chain.ChainQuantities;
import org.qderive.family.chain.ChainTimes;
import org.qderive.family.chain.LongRun;
import org.qderive.family.chain.Starts;
import org.qderive.formula.AtomPolynomial;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.linear.MatrixExponential;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedOccupation;
import org.qderive.math.number.Numeric;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Timed;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.Effort;
import org.qderive.plan.ExactSolver;
import org.qderive.plan.SteadyStateSolver;
import org.qderive.study.NamedParts;
import org.qderive.study.Presenter;
import org.qderive.study.Request;
import org.qderive.study.Study;
import org.qderive.work.Allowance;

/** The exact and the certified solver of a finite chain. */
public final class ChainSolver implements ExactSolver, CertifiedSolver, SteadyStateSolver, Presenter, NamedParts {
    private static final int LISTED_STATES = 20;
    private static final int MANY_STATES = 10_000;

    private final Study study;
    private final ChainModel<Formula> model;
    private final ExactChain methods;
    private final LongRun<Formula> exact;
    private final Lazy<ChainModel<Numeric>> numeric = new Lazy<>(() -> numeric(64));
    private final Lazy<CertifiedChain> certified =
            new Lazy<>(() -> new CertifiedChain(numeric.get().rates(), 64));
    private final Map<Integer, LongRun<Numeric>> enclosed = new HashMap<>();

    public ChainSolver(ChainModel<Formula> model, Study study) {
        this.study = study;
        FormulaField field = study.field();
        this.model = model;
        methods = new ExactChain(field, model.rates(), ExactChain.eigenvalues(model.isDiscrete()));
        exact = new LongRun<>(model, field, methods);
    }

    @Override
    public List<Signature> quantities() {
        return TimeWords.after(
                Vectors.concat(
                        ChainQuantities.<Formula>table(model).signatures(),
                        model.writtenRules().isPresent() ? Starts.SIGNATURES : List.of()),
                model.writtenRules().flatMap(TransitionSystem::customers).isPresent(),
                Optional.of(model.isDiscrete()));
    }

    @Override
    public List<Signature> ownQuantities() {
        return quantities().stream()
                .filter(own -> !own.name().equals(ChainQuantities.RECURRENCE.name()))
                .toList();
    }

    /** The states of a chain that was derived are no customers in a line. */
    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        return Optional.of("it does not follow single customers")
                .filter(any -> !study.views().chain().isGiven() && TimeWords.followsCustomer(call));
    }

    public LongRun<Formula> longRun() {
        return exact;
    }

    public MatrixExponential exponential() {
        return methods.exponential();
    }

    private ChainModel<Numeric> numeric(int precision) {
        return model.map(new NumericDomain(2 * precision + 256), Study.numbers(precision));
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        FormulaField field = study.field();
        ExactTransient transients = new ExactTransient(
                field, rates -> rates.equals(model.rates()) ? methods : new ExactChain(field, rates, Optional.empty()));
        // The methods keep the times of a stay under its name, so another start needs its own.
        return new Starts<>(
                model,
                started -> {
                    LongRun<Formula> chain = started.equals(model)
                            ? exact
                            : new LongRun<>(
                                    started,
                                    field,
                                    new ExactChain(
                                            field,
                                            started.rates(),
                                            ExactChain.eigenvalues(model.isDiscrete())
                                                    .filter(names ->
                                                            started.rates().equals(model.rates()))));
                    return new Timed<>(
                            ChainQuantities.<Formula>table(started).of(chain, model.labels()),
                            () -> new ChainTimes<>(chain, study.names(), study.discipline(), transients),
                            model);
                },
                stay -> ExactChain.solve(stay.transposed(), field));
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        LongRun<Numeric> own = longRun(precision);
        return new Starts<>(
                own.model(),
                started -> {
                    LongRun<Numeric> chain = started.equals(own.model()) ? own : longRun(started, precision);
                    return new Timed<>(
                            ChainQuantities.<Numeric>table(started).of(chain, model.labels()),
                            () -> new ChainTimes<>(
                                    chain,
                                    study.names(precision),
                                    study.discipline(),
                                    new CertifiedTransient(new NumericDomain(precision))),
                            model);
                },
                stay -> CertifiedOccupation.gains(stay, precision));
    }

    public LongRun<Numeric> longRun(int precision) {
        return enclosed.computeIfAbsent(
                precision, bits -> longRun(study.isRational() ? numeric.get() : numeric(bits), bits));
    }

    private LongRun<Numeric> longRun(ChainModel<Numeric> chain, int bits) {
        return new LongRun<>(
                chain,
                new NumericDomain(bits),
                study.isRational() && chain.rates().equals(numeric.get().rates())
                        ? certified.get().at(bits)
                        : new CertifiedChain(chain.rates(), bits));
    }

    /** Every bit costs time in a large chain, and its solver loses none. */
    @Override
    public Effort effort() {
        return Effort.USUAL.withGuardBits(model.labels().size() > MANY_STATES ? -Integer.SIZE : 0);
    }

    @Override
    public Formula stability() {
        requireSteadyState();
        return study.field().one();
    }

    @Override
    public void requireSteadyState() {
        exact.requireUnique();
    }

    @Override
    public Optional<Formula> normaliser() {
        return Optional.of(Expr.quantity("p", model.labels().argument(0)))
                .filter(first ->
                        study.views().chain().isGiven() && exact.classes().all().size() == 1)
                .flatMap(first -> study.field()
                        .allowance()
                        .attempt(
                                Allowance.SMALL,
                                () -> study.exact(study.ask(first)).value(first)))
                .flatMap(value -> study.field().cheapFactors(value.denominator()).powers().keySet().stream()
                        .max(Comparator.comparingInt(AtomPolynomial::size)))
                .map(Formula::of);
    }

    @Override
    public List<Expr> usualMeasures() {
        List<Expr> measures = new ArrayList<>();
        model.writtenRules()
                .ifPresent(rules ->
                        rules.bounded().forEach(name -> measures.add(Expr.quantity("mean", Expr.name(name)))));
        int listed = model.writtenRules().isPresent() && model.labels().size() > LISTED_STATES
                ? 0
                : model.labels().size();
        measures.addAll(
                Vectors.of(listed, state -> Expr.quantity("p", model.labels().argument(state))));
        measures.addAll(List.of(Expr.quantity("transition_rate"), ChainQuantities.REVERSIBLE.call()));
        return measures;
    }

    @Override
    public Document derivation(Request request) {
        return new ChainDerivation(study, this, request).write();
    }

    @Override
    public Diagram diagram() {
        return ChainDiagram.of(model, new Sketch(study));
    }
}
