package org.qderive.plan;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qderive.failure.NoResultException;
import org.qderive.failure.QderiveException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Signature;
import org.qderive.math.number.Numeric;
import org.qderive.view.View;
import org.qderive.work.Allowance;
import org.qderive.work.OutOfAllowanceException;

/**
 * Answers each question about a model by the first method that can. It holds their order, and keeps the reason for which each declined.
 * The method for the structure that reading the model has worked out goes first, since trying it costs nothing else.
 */
public final class Planner {
    private final List<Candidate> candidates;
    private final Function<Expr.Quantity, Optional<Signature>> signatures;
    private final FormulaField field;
    private final boolean numeric;
    private final Journal journal = new Journal();

    /** The solver of each method that has been looked at, or why it has none. */
    private final Map<String, Solver> solvers = new LinkedHashMap<>();

    private final Map<String, String> obstacles = new HashMap<>();
    private final Map<String, Set<String>> offers = new HashMap<>();
    private final Set<Solver> used = Collections.newSetFromMap(new IdentityHashMap<>());

    private Optional<Refusal> latestRefusal = Optional.empty();

    /**
     * @param signatures what a call means in this model
     * @param numeric whether the model has no symbols, so that a formula is only a bonus
     */
    public Planner(
            List<Candidate> candidates,
            Function<Expr.Quantity, Optional<Signature>> signatures,
            FormulaField field,
            boolean numeric) {
        this.candidates = candidates.stream()
                .sorted(Comparator.comparing(candidate -> !candidate.first()))
                .toList();
        this.signatures = signatures;
        this.field = field;
        this.numeric = numeric;
    }

    public Journal journal() {
        return journal;
    }

    /** A fault in a structure that was read is the user's, and in one that was derived only makes the method unsuited. */
    private Optional<Solver> open(Candidate candidate) {
        String name = candidate.name();
        if (!solvers.containsKey(name) && !obstacles.containsKey(name)) {
            try {
                solvers.put(name, candidate.solver().get());
            } catch (QderiveException unsuited) {
                if (candidate.view().isGiven()) {
                    throw unsuited;
                }
                obstacles.put(name, String.valueOf(unsuited.getMessage()));
            }
        }
        return Optional.ofNullable(solvers.get(name));
    }

    /** The first solver of a type among the methods that use a structure, if the model has it. */
    public <S> Optional<S> solver(View<?> view, Class<S> type) {
        for (Candidate candidate : candidates) {
            Optional<Solver> solver = candidate.view().equals(view) ? open(candidate) : Optional.empty();
            if (solver.filter(type::isInstance).isPresent()) {
                return solver.map(type::cast);
            }
        }
        return Optional.empty();
    }

    /** The solver of the structure that reading the model has worked out. */
    public Solver first() {
        return open(candidates.get(0)).orElseThrow();
    }

    /** Those of a type among the solvers that have been set to work so far. */
    public <S> Stream<S> opened(Class<S> type) {
        return List.copyOf(solvers.values()).stream().filter(type::isInstance).map(type::cast);
    }

    /** Whether a solver has given a formula so far. */
    public boolean hasUsed(Solver solver) {
        return used.contains(solver);
    }

    /** The quantities in formulas. What a method that fails has required of the symbols ends with it. */
    public Evaluator.Quantities<Formula> exact() {
        IdentityHashMap<Solver, Evaluator.Quantities<Formula>> tables = new IdentityHashMap<>();
        return (call, names) -> plan(Goal.formula(call), ExactSolver.class, solver -> {
            Evaluator.Quantities<Formula> table = tables.computeIfAbsent(solver, any -> solver.exact());
            Formula value = field.provisos().use(field.provisos().evaluate(() -> table.value(call, names)));
            used.add(solver);
            return value;
        });
    }

    /** The quantities in balls, for a model without symbols. */
    public Evaluator.Quantities<Numeric> enclosed(int precision) {
        IdentityHashMap<Solver, Evaluator.Quantities<Numeric>> tables = new IdentityHashMap<>();
        return (call, names) -> plan(
                Goal.digits(call),
                CertifiedSolver.class,
                solver -> tables.computeIfAbsent(solver, any -> solver.enclosed(precision))
                        .value(call, names));
    }

    /**
     * Checks that there is a unique steady state, or makes that a condition on the symbols.
     *
     * @throws NoResultException if there is none
     */
    public void requireSteadyState() {
        plan(Goal.STEADY_STATE, SteadyStateSolver.class, solver -> {
            solver.requireSteadyState();
            return true;
        });
    }

    /** 1 exactly where there is a unique steady state, and else 0. */
    public Formula stability() {
        try {
            if (numeric) {
                requireSteadyState();
                return field.one();
            }
            return plan(Goal.STEADY_STATE, SteadyStateSolver.class, SteadyStateSolver::stability);
        } catch (NoResultException none) {
            return field.zero();
        }
    }

    /** What precision costs the first method. */
    public Effort effort() {
        return ((CertifiedSolver) first()).effort();
    }

    /** What it costs the dearest of the methods that are the first to offer the digits of the quantities in an expression. */
    public Effort effort(Expr expression) {
        Effort effort = effort();
        for (Expr node : expression
                .nodes()
                .filter(Expr.Quantity.class::isInstance)
                .distinct()
                .toList()) {
            Goal goal = Goal.digits((Expr.Quantity) node);
            for (Candidate candidate : candidates) {
                if (open(candidate).orElse(null) instanceof CertifiedSolver solver
                        && offers(candidate, solver, goal)
                        && goal.objectionOf(solver).isEmpty()) {
                    effort = solver.effort().comparedDigits() < effort.comparedDigits() ? solver.effort() : effort;
                    break;
                }
            }
        }
        return effort;
    }

    /** A solver's quantity of the same name may take arguments of another meaning than the one that the model has. */
    private boolean offers(Candidate candidate, Solver solver, Goal goal) {
        if (goal.call().isEmpty()) {
            return true;
        }
        Expr.Quantity call = goal.call().get();
        Set<String> own = offers.computeIfAbsent(
                candidate.name(),
                name -> solver.quantities().stream().map(Signature::toString).collect(Collectors.toSet()));
        return signatures
                .apply(call)
                .map(signature -> own.contains(signature.toString()))
                .orElseGet(() -> solver.quantities().stream().anyMatch(signature -> signature.matches(call)));
    }

    private <S extends Solver, R> R plan(Goal goal, Class<S> type, Function<S, R> work) {
        Refusal refusal = new Refusal(goal);
        boolean noted = journal.enter(goal);
        try {
            for (Candidate candidate : candidates) {
                if (refusal.isTooLarge() && (numeric || !candidate.cheap())) {
                    continue;
                }
                Solver solver = open(candidate).orElse(null);
                if (solver == null) {
                    journal.note(
                            goal, candidate, Attempt.Outcome.UNSUITED, requireNonNull(obstacles.get(candidate.name())));
                } else if (type.isInstance(solver) && offers(candidate, solver, goal)) {
                    Optional<R> result = attempt(candidate, goal, solver, () -> work.apply(type.cast(solver)), refusal);
                    if (result.isPresent()) {
                        return result.get();
                    }
                }
            }
            latestRefusal = Optional.of(refusal);
            throw refusal.nearestMiss();
        } finally {
            journal.leave(noted);
        }
    }

    private <R> Optional<R> attempt(Candidate candidate, Goal goal, Solver solver, Supplier<R> work, Refusal refusal) {
        Optional<String> objection = goal.objectionOf(solver);
        if (objection.isPresent()) {
            journal.note(goal, candidate, Attempt.Outcome.UNSUITED, objection.get());
            refusal.objected(candidate, objection.get());
            return Optional.empty();
        }
        try {
            R result = refusal.isTooLarge() ? field.allowance().within(Allowance.FULL, work) : work.get();
            journal.note(goal, candidate, Attempt.Outcome.ANSWERED, "");
            return Optional.of(result);
        } catch (NoResultException none) {
            journal.note(goal, candidate, Attempt.Outcome.ANSWERED, String.valueOf(none.getMessage()));
            throw none;
        } catch (UndecidedException | TooLargeException | OutOfAllowanceException failure) {
            Optional<Refusal> cause = latestRefusal.filter(deeper -> deeper.gave(failure));
            String reason =
                    cause.map(deeper -> "no method " + deeper.goal().sought()).orElse(failure.getMessage());
            journal.note(goal, candidate, Attempt.Outcome.FAILED, String.valueOf(reason));
            refusal.failed(candidate, failure, cause);
            return Optional.empty();
        }
    }
}
