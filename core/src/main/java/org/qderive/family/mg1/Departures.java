package org.qderive.family.mg1;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The chain of the numbers of customers that departures leave behind. */
public final class Departures<T> {
    private static final int LEVEL_LIMIT = 5000;

    private final Mg1Model<?> model;
    private final Evaluator<T> evaluator;
    private final Domain<T> domain;
    private final UnaryOperator<T> carried;
    private final T rate;
    private List<T> arrivals = List.of();
    private final List<T> excess = new ArrayList<>();
    private final List<T> weights = new ArrayList<>();

    /** @param carried gives a number the form in which long recurrences should carry it */
    public Departures(Mg1Model<?> model, Evaluator<T> evaluator, UnaryOperator<T> carried) {
        this.model = model;
        this.evaluator = evaluator;
        this.carried = carried;
        domain = evaluator.domain();
        rate = evaluator.value(model.arrival());
    }

    public Mg1Model<?> model() {
        return model;
    }

    Domain<T> domain() {
        return domain;
    }

    /** λ. */
    public T rate() {
        return rate;
    }

    public RandomTime<T> service() {
        return new RandomTime<>(model.service(), evaluator);
    }

    /** A(z) = B(λ − λz), the generating function of the arrivals during a service. */
    Jet<T> arrivals(Jets<T> jets, Jet<T> z) {
        return service().transform(jets, jets.multiply(jets.constant(rate), jets.subtract(jets.one(), z)), 1);
    }

    /** The mean of a power of the service time. */
    public T serviceMoment(int order) {
        return service().moment(order);
    }

    /** ρ. */
    public T load() {
        return domain.multiply(rate, serviceMoment(1));
    }

    public static int limited(Rational level) {
        if (level.compareTo(Rational.of(LEVEL_LIMIT)) > 0) {
            throw new TooLargeException("the levels of this queue are found one from another, up to the limit of "
                    + LEVEL_LIMIT + ", but this is level " + level);
        }
        return level.numerator().intValue();
    }

    /** The probability of so many arrivals during a service. */
    public T arrivals(T count) {
        return domain.rational(count)
                .map(k -> arrivalsUpTo(limited(k)).get(limited(k)))
                .orElseGet(() -> evaluator
                        .with("#count", count)
                        .value(model.service()
                                .arrivals()
                                .orElseThrow(
                                        () -> new UndecidedException(
                                                "a transform gives the arrivals during a service only for a number of them, not for a symbol"))
                                .apply(model.arrival(), Expr.name("#count"))));
    }

    private List<T> arrivalsUpTo(int count) {
        if (count >= arrivals.size()) {
            arrivals = Jets.coefficients(
                    domain,
                    Math.max(count + 1, arrivals.size() * 3 / 2),
                    jets -> arrivals(jets, jets.line(domain.zero(), carried.apply(domain.one()))));
            if (arrivals.stream()
                    .anyMatch(chance -> domain.rational(chance)
                                    .filter(number -> number.signum() < 0)
                                    .isPresent()
                            || (domain instanceof Enclosing<T> && domain.sign(chance) == Sign.NEGATIVE))) {
                throw new BadInputException(
                        "the transform of the service time is not that of a probability distribution: it makes the chance of some number of arrivals negative");
            }
        }
        return arrivals;
    }

    /**
     * A multiple of the stationary distribution, up to a level. Only a departure without an arrival crosses a level downwards, so
     * w(n)·a(0) = w(0)·P(A ≥ n) + the sum of w(k)·P(A ≥ n − k + 1) over 0 &lt; k &lt; n. Nothing is subtracted but in those tails.
     */
    List<T> weightsUpTo(int level) {
        List<T> chances = level == 0 ? List.of() : arrivalsUpTo(level - 1);
        if (weights.isEmpty()) {
            weights.add(domain.one());
        }
        for (int n = weights.size(); n <= level; n++) {
            while (excess.size() < n) {
                excess.add(domain.subtract(
                        excess.isEmpty() ? domain.one() : excess.get(excess.size() - 1), chances.get(excess.size())));
            }
            int next = n;
            weights.add(domain.divide(
                    domain.dot(weights, Vectors.of(n, k -> excess.get(k == 0 ? next - 1 : next - k))), chances.get(0)));
        }
        return List.copyOf(weights.subList(0, level + 1));
    }

    /** The probability of a step between two numbers of customers. */
    T jump(T from, T to) {
        Function<T, T> afterService = waiting -> {
            T count = domain.subtract(to, waiting);
            Supplier<T> chance = () -> domain.select(count, Sign.NON_NEGATIVE, () -> arrivals(count), domain::zero);
            return model.capacity()
                    .map(most -> domain.select(
                            domain.subtract(domain.of(most - 1L), to),
                            Sign.POSITIVE,
                            chance,
                            () -> domain.subtract(
                                    domain.one(),
                                    Evaluator.sum(
                                            domain,
                                            this::arrivals,
                                            domain.zero(),
                                            domain.subtract(count, domain.one())))))
                    .orElseGet(chance);
        };
        return domain.select(
                from,
                Sign.POSITIVE,
                () -> afterService.apply(domain.subtract(from, domain.one())),
                () -> afterService.apply(domain.zero()));
    }
}
