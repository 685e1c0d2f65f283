package org.qderive.family.mg1;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;

/**
 * The law of a service time.
 *
 * @param name what a sentence calls it, as in "uniform"
 * @param transform E e^(−s·time), as an expression in {@link #VARIABLE}
 * @param arrivals given the arrival rate and k, the probability of k arrivals during a service, if it has a formula in k
 * @param rates the transform converges exactly where s is above minus each of these; empty if that is not known
 */
public record ServiceLaw(
        String name, Expr transform, Optional<BinaryOperator<Expr>> arrivals, Optional<List<Expr>> rates) {
    public static final String VARIABLE = "s";

    private static Expr formula(String source, Expr... arguments) {
        Map<String, Expr> values = new HashMap<>();
        IntStream.range(0, arguments.length).forEach(k -> values.put("x" + (k + 1), arguments[k]));
        return Parser.parse(Text.of(source), Vocabulary.ofModel(Set.of())).substitute(values);
    }

    /** A law that is known only by its transform. */
    public static ServiceLaw withTransform(Expr transform) {
        return new ServiceLaw("given by its transform", transform, Optional.empty(), Optional.empty());
    }

    public static ServiceLaw exponential(Expr rate) {
        return new ServiceLaw(
                "exponential",
                formula("x1/(x1 + s)", rate),
                Optional.of((arrival, k) -> formula("x1/(x1 + x2) (x2/(x1 + x2))^x3", rate, arrival, k)),
                Optional.of(List.of(rate)));
    }

    public static ServiceLaw deterministic(Expr time) {
        return new ServiceLaw(
                "constant",
                formula("exp(-x1 s)", time),
                Optional.of((arrival, k) -> formula("exp(-x1 x2) (x1 x2)^x3/x3!", time, arrival, k)),
                Optional.of(List.of()));
    }

    /** So many stages, each with this rate. */
    public static ServiceLaw erlang(Expr stages, Expr rate) {
        return new ServiceLaw(
                "Erlang",
                formula("(x1/(x1 + s))^x2", rate, stages),
                Optional.of((arrival, k) -> formula(
                        "(x2 - 1 + x4)!/((x2 - 1)! x4!) (x1/(x1 + x3))^x2 (x3/(x1 + x3))^x4",
                        rate,
                        stages,
                        arrival,
                        k)),
                Optional.of(List.of(rate)));
    }

    /** The chance of k arrivals in a time u is the derivative in u of the chance of more than k, over the arrival rate. */
    public static ServiceLaw uniform(Expr low, Expr high) {
        Expr index = Expr.name("#arrivals");
        Function<Expr, BinaryOperator<Expr>> atMost = time -> (arrival, k) -> time.equals(Expr.of(0))
                ? Expr.of(1)
                : Expr.of(
                        Operator.SUM,
                        formula("exp(-x1 x2) (x1 x2)^x3/x3!", time, arrival, index),
                        index,
                        Expr.of(0),
                        k);
        Expr transform = low.equals(Expr.of(0))
                ? formula("(1 - exp(-x1 s))/(x1 s)", high)
                : formula("(exp(-x1 s) - exp(-x2 s))/((x2 - x1) s)", low, high);
        return new ServiceLaw(
                "uniform",
                transform,
                Optional.of((arrival, k) -> formula(
                        "(x1 - x2)/(x3 (x5 - x4))",
                        atMost.apply(low).apply(arrival, k),
                        atMost.apply(high).apply(arrival, k),
                        arrival,
                        low,
                        high)),
                Optional.of(List.of()));
    }

    /** With each of these probabilities, exponential with the rate that goes with it. */
    public static ServiceLaw hyperexponential(List<Expr> probabilities, List<Expr> rates) {
        Function<Function<ServiceLaw, Expr>, Expr> mixed = part -> Expr.sum(Vectors.of(
                rates.size(), i -> Expr.product(List.of(probabilities.get(i), part.apply(exponential(rates.get(i)))))));
        return new ServiceLaw(
                "hyperexponential",
                mixed.apply(ServiceLaw::transform),
                Optional.of((arrival, k) ->
                        mixed.apply(law -> law.arrivals.orElseThrow().apply(arrival, k))),
                Optional.of(rates));
    }
}
