package org.qderive.theory.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.qderive.family.birthdeath.CertifiedWeights;
import org.qderive.family.birthdeath.Line;
import org.qderive.family.birthdeath.LineQuantities;
import org.qderive.family.birthdeath.Weights;
import org.qderive.family.lattice.RuleTimes;
import org.qderive.formula.Formula;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.CertifiedTransient;
import org.qderive.model.times.Passage;
import org.qderive.model.times.Timed;
import org.qderive.model.times.Times;
import org.qderive.model.times.TransientSolver;
import org.qderive.plan.CertifiedSolver;
import org.qderive.plan.ExactSolver;
import org.qderive.study.Study;
import org.qderive.theory.birthdeath.InLevels;
import org.qderive.theory.chain.ExactTransient;
import org.qderive.theory.chain.ExactWeights;
import org.qderive.view.View;
import org.qderive.view.Views;

/** The random times and the transient distribution of any transition system, by following its states from the start. */
public record StateByState(TransitionSystem system, Study study) implements ExactSolver, CertifiedSolver {
    private static final String START = "#start";

    @Override
    public List<Signature> quantities() {
        List<Signature> own = new ArrayList<>(List.of(MeanQuantities.MEAN, MeanQuantities.PROBABILITY));
        if (system.variables().size() == 1) {
            own.addAll(List.of(LineQuantities.PASSAGE, LineQuantities.TRANSITION));
        }
        return TimeWords.after(own, system.customers().isPresent(), Optional.of(system.discrete()));
    }

    @Override
    public Optional<String> objection(Expr.Quantity call, boolean exact) {
        if (isBetweenStates(call)) {
            return Optional.empty();
        }
        if (!TimeWords.isTimed(call)) {
            return Optional.of("it knows no steady state");
        }
        // The methods for levels and for finite chains follow the states themselves.
        Views views = study.views();
        boolean follows = views.levels().isGiven()
                || views.chain().isGiven()
                || views.line().isGiven();
        if (follows && study.presenter().objection(call, exact).isEmpty()) {
            return Optional.of("the states have been followed already");
        }
        return Optional.of("it does not follow single customers")
                .filter(any ->
                        TimeWords.followsCustomer(call) && !views.lattice().isGiven());
    }

    private static boolean isBetweenStates(Expr.Quantity call) {
        return LineQuantities.PASSAGE.matches(call) || LineQuantities.TRANSITION.matches(call);
    }

    @Override
    public Evaluator.Quantities<Formula> exact() {
        return quantities(
                study.names().with(study.planner().exact()),
                rates -> new ExactWeights(study.field(), rates),
                InLevels::timesByLevels,
                new ExactTransient(study.field()));
    }

    @Override
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        NumericDomain domain = new NumericDomain(precision);
        return quantities(
                study.names(precision).with(study.planner().enclosed(precision)),
                rates -> new CertifiedWeights(rates, domain),
                levels -> levels.timesByLevels(precision),
                new CertifiedTransient(domain));
    }

    private <T> Evaluator.Quantities<T> quantities(
            Evaluator<T> names,
            Function<Line<T>, Weights<T>> weights,
            Function<InLevels, Times<T>> byLevels,
            TransientSolver<T> transients) {
        BiFunction<TransitionSystem, Evaluator<T>, Timed<T>> timed = (rules, known) -> new Timed<>(
                (call, inner) -> inner.value(call),
                () -> new RuleTimes<>(
                        rules,
                        known,
                        (goal, start) -> study.views()
                                .neighbours()
                                .find()
                                .filter(line -> rules.equals(system) || line.coversRange(known))
                                .flatMap(line -> line.passage(known, weights, goal, start))
                                .or(() -> throughLevels(byLevels, known.domain().rational(start), goal)),
                        transients),
                study.model());
        Timed<T> fromStart = timed.apply(system, names);
        return (call, asked) -> {
            if (!isBetweenStates(call)) {
                return fromStart.value(call, asked);
            }
            T start = new Arguments<>(call, asked, study.model().labels()).level(0);
            TransitionSystem moved = system.startingAt(system.variables().get(0), Expr.name(START));
            Evaluator<T> known = names.with(START, start);
            requireInRange(moved, known);
            return timed.apply(moved, known).value(fromItsStart(call), withTargets(call, asked));
        };
    }

    private <T> Optional<Passage<T>> throughLevels(
            Function<InLevels, Times<T>> byLevels, Optional<Rational> start, Passage.Goal<T> goal) {
        View<?> levels = study.views().levels();
        return start.filter(any -> levels.isGiven()
                        && study.model().writtenRules().isPresent()
                        && system.variables().size() == 1)
                .flatMap(level -> study.planner()
                        .solver(levels, InLevels.class)
                        .flatMap(solver -> byLevels.apply(solver)
                                .passageFrom(List.of(level.numerator().longValue()), goal)));
    }

    private <T> void requireInRange(TransitionSystem moved, Evaluator<T> known) {
        TransitionSystem.Range range = moved.withinCapacity().ranges().get(0);
        Domain<T> domain = known.domain();
        T start = known.value(range.initial());
        boolean inside = domain.definedWhere(domain.subtract(start, known.value(range.lowest())), Sign.NON_NEGATIVE)
                && range.highest().stream()
                        .allMatch(most ->
                                domain.definedWhere(domain.subtract(known.value(most), start), Sign.NON_NEGATIVE));
        if (!inside) {
            throw new UndefinedException("there is no state " + domain.describe(start));
        }
    }

    /** The arguments after the first get names that no variable can hide. */
    private <T> Evaluator<T> withTargets(Expr.Quantity call, Evaluator<T> asked) {
        Arguments<T> arguments = new Arguments<>(call, asked, study.model().labels());
        Evaluator<T> bound = asked;
        for (int k = 1; k < arguments.count(); k++) {
            boolean time = k == 2 && LineQuantities.TRANSITION.matches(call);
            bound = bound.with("#argument" + k, time ? arguments.time(k) : arguments.level(k));
        }
        return bound;
    }

    /** P(m,n,t) is a probability in time, and passage(m,n,…) a mean hitting time, of the chain that starts at m. */
    private Expr.Quantity fromItsStart(Expr.Quantity call) {
        IntFunction<Expr> isAt =
                k -> Expr.of(Operator.EQUAL, Expr.name(system.variables().get(0)), Expr.name("#argument" + k));
        if (LineQuantities.TRANSITION.matches(call)) {
            return new Expr.Quantity("prob", List.of(isAt.apply(1), Expr.name("#argument2")), List.of());
        }
        Expr goal = Expr.joined(Operator.OR, Vectors.of(call.operands().size() - 1, k -> isAt.apply(k + 1)));
        return new Expr.Quantity("mean", List.of(Expr.quantity("hit", goal)), List.of());
    }
}
