package org.qderive.model.times;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.InfiniteException;
import org.qderive.language.evaluation.UndefinedException;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.ExprPrinter;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.Model;
import org.qderive.model.quantity.TimeWords;
import org.qderive.model.system.Labels;

/** The quantities of a steady state, together with those in {@link TimeWords}. */
public final class Timed<T> implements Evaluator.Quantities<T> {
    private static final Expr ALWAYS = Expr.of(Operator.TRUE);

    private final Evaluator.Quantities<T> steady;
    private final Lazy<Times<T>> times;
    private final Labels labels;

    private final boolean discrete;

    public Timed(Evaluator.Quantities<T> steady, Supplier<Times<T>> times, Model<?> model) {
        this.steady = steady;
        this.times = new Lazy<>(times);
        labels = model.labels();

        discrete = model.isDiscrete();
    }

    @Override
    public T value(Expr.Quantity call, Evaluator<T> evaluator) {
        return call.operands().stream().anyMatch(Timed::mayBeInfinite)
                ? InfiniteException.excluded(() -> evaluate(call, evaluator))
                : evaluate(call, evaluator);
    }

    /** Whether an operand holds a further result. A quantity need not be infinite because that is. */
    private static boolean mayBeInfinite(Expr operand) {
        boolean result =
                operand instanceof Expr.Quantity && TimeWords.within(operand).noneMatch(operand::equals);
        return !operand.isCondition()
                && (result
                        || operand.is(Operator.LIMIT)
                        || operand.is(Operator.INFINITY)
                        || operand.operands().stream().anyMatch(Timed::mayBeInfinite));
    }

    private T evaluate(Expr.Quantity call, Evaluator<T> evaluator) {
        Arguments<T> arguments = new Arguments<>(call, evaluator, labels);
        if (TimeWords.within(call).anyMatch(call::equals)) {
            throw new BadInputException(Text.quote(ExprPrinter.print(call))
                    + " is a random time, and has no one value. Use it inside mean, prob or quantile, as in mean("
                    + ExprPrinter.print(call) + ")");
        }
        return switch (call.name()) {
            case "mean", "prob" -> average(arguments);
            case "quantile" -> quantile(arguments);
            case "arriving" -> times.get().arriving(condition(call, 0), evaluator);
            case "reach" -> way(call, arguments).passage().reach();
            case "accrued" -> {
                Walker<T> walker = times.get().walker();
                Evaluator<T> names = arguments.withLabels();
                yield times.get()
                        .transients()
                        .accrued(
                                walker,
                                state -> walker.in(state, names).value(call.operand(0)),
                                discrete ? arguments.steps(1) : arguments.time(1));
            }
            case "cost" -> {
                Passage<T> passage = way(condition(call, 1), ALWAYS, arguments).passage();
                passage.requireCertain();
                yield passage.reward(call.operand(0));
            }
            case "reward" ->
                way(condition(call, 1), ALWAYS, arguments).passage().reward(call.operand(0));
            default -> steady.value(call, evaluator);
        };
    }

    private static Expr condition(Expr.Quantity call, int position) {
        if (!call.operand(position).isCondition()) {
            throw new BadInputException(call.name() + " takes a condition, such as n > 0, where it has "
                    + Text.quote(ExprPrinter.print(call.operand(position))));
        }
        return call.operand(position);
    }

    private HittingTime<T> way(Expr condition, Expr until, Arguments<T> call) {
        Passage.Goal<T> goal = new Passage.Goal<>(condition, until, call.withLabels());
        return new HittingTime<>(
                times.get().transients(),
                times.get()::walker,
                goal,
                () -> times.get().passage(goal));
    }

    /** The way that a call of hit or reach speaks of. */
    private HittingTime<T> way(Expr.Quantity goal, Arguments<T> call) {
        return way(condition(goal, 0), goal.operands().size() > 1 ? condition(goal, 1) : ALWAYS, call);
    }

    private boolean isOutOfReach(Expr.Quantity hit, T chance, Arguments<T> call) {
        try {
            return call.domain()
                            .sign(call.domain()
                                    .subtract(way(hit, call).passage().reach(), chance))
                    == Sign.NEGATIVE;
        } catch (UndecidedException onlyInTime) {
            return false;
        }
    }

    private TimeDistribution<T> distribution(Expr.Quantity time, Arguments<T> call) {
        return switch (time.name()) {
            case "wait" -> times.get().waiting();
            case "busy" -> times.get().busy();
            case "hit" -> way(time, call).distribution();
            default -> {
                Lazy<TimeDistribution<T>> sojourn = new Lazy<>(times.get()::sojourn);
                // Little's law gives the mean, whoever leaves.
                yield new TimeDistribution<T>() {
                    @Override
                    public T weighted(int order, T s) {
                        return order == 1 && call.domain().isZero(s)
                                ? call.evaluator().value(Expr.quantity("W"))
                                : sojourn.get().weighted(order, s);
                    }

                    @Override
                    public T tail(T t) {
                        return sojourn.get().tail(t);
                    }

                    @Override
                    public Optional<T> atom(T t) {
                        return sojourn.get().atom(t);
                    }
                };
            }
        };
    }

    private T average(Arguments<T> call) {
        Expr asked = call.call().name().equals("prob")
                ? condition(call.call(), 0)
                : call.call().operand(0);
        List<Expr.Quantity> random = TimeWords.within(asked).distinct().toList();
        if (random.size() > 1 || (!random.isEmpty() && call.count() > 1)) {
            throw new BadInputException(
                    "a mean or a probability takes one random time, and no further argument beside it");
        }

        if (!random.isEmpty()) {
            return new TimeFunction<>(random.get(0), distribution(random.get(0), call), discrete, call.evaluator())
                    .mean(asked);
        }
        if (call.count() == 1) {
            return steady.value(call.call(), call.evaluator());
        }
        T time = discrete ? call.steps(1) : call.time(1);
        Walker<T> walker = times.get().walker();
        Evaluator<T> names = call.withLabels();
        return times.get()
                .transients()
                .inTime(walker, state -> walker.in(state, names).value(asked), asked, names)
                .apply(time);
    }

    private T quantile(Arguments<T> call) {
        Domain<T> domain = call.domain();
        Expr.Quantity time = TimeWords.within(call.call().operand(0))
                .filter(call.call().operand(0)::equals)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "quantile takes a random time and a probability, as in quantile(wait, 0.95)"));
        TimeDistribution<T> distribution = distribution(time, call);
        T chance = call.number(1);
        T level = domain.subtract(domain.one(), chance);
        if (!domain.definedWhere(chance, Sign.POSITIVE) || !domain.definedWhere(level, Sign.POSITIVE)) {
            throw new UndefinedException(
                    "a quantile needs a probability strictly between 0 and 1, not " + domain.describe(chance));
        }
        if (time.name().equals("hit") && isOutOfReach(time, chance, call)) {
            throw new InfiniteException("the condition is reached with less than this probability");
        }
        if (!discrete) {
            return times.get().transients().quantile(distribution, level);
        }
        LongPredicate enough = steps -> domain.rational(domain.select(
                                domain.subtract(distribution.tail(domain.of(steps)), level),
                                Sign.NON_POSITIVE,
                                domain::one,
                                domain::zero))
                        .orElseThrow(() -> new UndecidedException(
                                "a quantile in steps has no formula. Give the symbols values with --set NAME=VALUE"))
                        .signum()
                > 0;
        long low = -1;
        long high = 0;
        for (; !enough.test(high); high = 2 * high + 1) {
            if (high > Long.MAX_VALUE / 4) {
                throw new UndecidedException("the time does not reach this probability, as far as it was followed");
            }
            low = high;
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            boolean reached = enough.test(middle);
            high = reached ? middle : high;
            low = reached ? low : middle;
        }
        return domain.of(high);
    }
}
