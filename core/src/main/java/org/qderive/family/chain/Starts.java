package org.qderive.family.chain;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.ExtendedReals;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Name;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.model.system.TransitionSystem;
import org.qderive.model.times.Walker;
import org.qderive.work.Work;

/** The quantities of a chain of rules that start it in other states than its own, or stop it in some. */
public final class Starts<T> implements Evaluator.Quantities<T> {
    private static final int START_LIMIT = 5000;
    private static final String OVER =
            " of an expression over the states that meet a condition, each taken as the start";

    public static final List<Signature> SIGNATURES = List.of(
            Signature.of(
                    "given(expression)", "within a function of the state: the value if the chain starts in that state"),
            Signature.of(
                    "frozen(expression,condition)",
                    "the value if the chain never leaves the states that meet a condition"),
            Signature.of("holds(condition)", "whether a condition on other quantities holds")
                    .truth(),
            Signature.of("total(expression,condition)", "the sum" + OVER),
            Signature.of("least(expression,condition)", "the least value" + OVER),
            Signature.of("greatest(expression,condition)", "the greatest value" + OVER),
            Signature.of(
                    "sole(expression,condition)",
                    "the value of an expression from the only state that meets a condition"));

    private final ChainModel<T> model;
    private final Function<ChainModel<T>, Evaluator.Quantities<T>> solver;
    private final Function<Sojourn<T>, List<T>> gains;
    private final Evaluator.Quantities<T> own;
    private final Map<Expr, IntFunction<Optional<T>>> tables = new HashMap<>();

    /**
     * The quantities of a model.
     *
     * @param solver those that any model with its states has without these
     * @param gains solves A·v = r, for a stay whose weights are r
     */
    public Starts(
            ChainModel<T> model,
            Function<ChainModel<T>, Evaluator.Quantities<T>> solver,
            Function<Sojourn<T>, List<T>> gains) {
        this.model = model;
        this.solver = solver;
        this.gains = gains;
        own = solver.apply(model);
    }

    @Override
    public T value(Expr.Quantity call, Evaluator<T> evaluator) {
        if (model.writtenRules().isEmpty() || SIGNATURES.stream().noneMatch(signature -> signature.matches(call))) {
            return own.value(call, evaluator);
        }
        TransitionSystem rules = model.writtenRules().get();
        if (call.name().equals("holds")) {
            return evaluator.value(call.operand(0));
        }
        if (call.name().equals("given")) {
            if (!rules.variables().stream().allMatch(evaluator::binds)) {
                throw new BadInputException(
                        "given stands within a function of the state, as in mean(given(reach(n == 0)))");
            }
            return from(
                    rules.values()
                            .indexOf(Vectors.map(rules.variables(), name -> Walker.whole(evaluator, Expr.name(name)))),
                    call.operand(0),
                    evaluator);
        }
        List<Integer> states =
                meeting(call.operand(1), evaluator).stream().boxed().toList();
        if (call.name().equals("frozen")) {
            return evaluator
                    .with(with(
                            rules.unless(Expr.of(Operator.NOT_EQUAL, call.operand(1), Expr.of(0))),
                            model.rates().stoppedAt(Set.copyOf(states)::contains),
                            model.initial()))
                    .value(call.operand(0));
        }
        if (states.size() > START_LIMIT
                && call.operand(0)
                        .nodes()
                        .anyMatch(node -> node instanceof Expr.Quantity inner
                                && !isPassage(inner)
                                && !inner.name().equals("given"))) {
            throw new TooLargeException("the chain would be solved from more than the limit of " + START_LIMIT
                    + " starts. Narrow the condition");
        }
        if (call.name().equals("sole")
                ? states.size() != 1
                : states.isEmpty() && !call.name().equals("total")) {
            throw new BadInputException(
                    "this is asked of " + states.size()
                            + " states, so it has no one value. Ask for the least or the greatest; in a PRISM property, with a filter");
        }
        Domain<T> domain = evaluator.domain();
        ExtendedReals<T> values = new ExtendedReals<>(
                domain, states.size(), k -> from(states.get(k), call.operand(0), rules.in(states.get(k), evaluator)));
        return switch (call.name()) {
            case "least" ->
                values.apply(
                        Operator.MIN,
                        finite -> finite.stream().reduce(domain::min).orElseThrow());
            case "greatest" ->
                values.apply(
                        Operator.MAX,
                        finite -> finite.stream().reduce(domain::max).orElseThrow());
            default -> values.apply(Operator.ADD, domain::sum);
        };
    }

    private T from(int state, Expr expression, Evaluator<T> evaluator) {
        Work.checkpoint();
        Lazy<Starts<T>> started = new Lazy<>(() -> with(
                model.writtenRules().orElseThrow(),
                model.rates(),
                Optional.of(Vectors.unit(evaluator.domain(), model.labels().size(), state))));
        return evaluator
                .with((call, inner) -> call.name().equals("given")
                        ? value(call, inner)
                        : table(call, inner)
                                .apply(state)
                                .orElseGet(() -> started.get().value(call, inner)))
                .value(expression);
    }

    private static boolean isPassage(Expr.Quantity call) {
        return call.name().matches("reach|reward|cost");
    }

    /** The values of a quantity from each start, as far as they can be had together. */
    private IntFunction<Optional<T>> table(Expr.Quantity call, Evaluator<T> evaluator) {
        TransitionSystem rules = model.writtenRules().orElseThrow();
        IntFunction<Optional<T>> known = tables.get(call);
        boolean isReach = call.name().equals("reach");
        if (!isPassage(call)
                || !call.operands().stream().skip(isReach ? 0 : 1).allMatch(Expr::isCondition)
                || call.freeNames().stream()
                        .flatMap(name -> Stream.of(name, Name.of(name).subscript()))
                        .anyMatch(name ->
                                evaluator.binds(name) && !rules.variables().contains(name))) {
            return state -> Optional.empty();
        }
        if (known == null) {
            FromEveryState<T> way = new FromEveryState<>(
                    model.rates(),
                    meeting(call.operand(isReach ? 0 : 1), evaluator),
                    isReach && call.operands().size() > 1
                            ? meeting(Expr.of(Operator.NOT, call.operand(1)), evaluator)
                            : new BitSet(),
                    evaluator.domain(),
                    gains);
            known = isReach
                    ? way.reach()
                    : way.reward(state -> rules.in(state, evaluator).value(call.operand(0)));
            tables.put(call, known);
        }
        return known;
    }

    private BitSet meeting(Expr condition, Evaluator<T> evaluator) {
        TransitionSystem rules = model.writtenRules().orElseThrow();
        BitSet states = new BitSet();
        IntStream.range(0, rules.values().size())
                .filter(state -> Walker.whole(rules.in(state, evaluator), condition) != 0)
                .forEach(states::set);
        return states;
    }

    /** The quantities of the chain with other rules and their rates, or another start. */
    private Starts<T> with(TransitionSystem rules, Rates<T> rates, Optional<List<T>> start) {
        return new Starts<>(
                new ChainModel<>(model.labels(), rates, start, Optional.of(rules), model.isDiscrete()), solver, gains);
    }
}
