package org.qderive.family.mg1;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Text;
import org.qderive.language.expression.Vocabulary;
import org.qderive.language.syntax.Parser;
import org.qderive.math.algebra.Vectors;

/**
 * The distribution of a time, such as that of a service.
 *
 * @param name what a sentence calls it, as in "uniform"
 * @param transform E e^(−s·time), as an expression in {@link #VARIABLE}
 * @param arrivals given the arrival rate and k, the probability of k arrivals during a service, if it has a formula in k
 * @param rates the transform converges exactly where s is above minus each of these; empty if that is not known
 */
public record Distribution(
        String name, Expr transform, Optional<BinaryOperator<Expr>> arrivals, Optional<List<Expr>> rates, Form form) {
    /** What is known of a distribution beside its transform. */
    public sealed interface Form {}

    public record Opaque() implements Form {}

    /** Any distribution at all. Its moments are named by a letter with their order. */
    public record General(String letter) implements Form {}

    /** Uniform between two times, which may be the same. */
    public record Between(Expr low, Expr high) implements Form {}

    /** With each probability, so many exponential stages of one rate. */
    public record Stages(List<Expr> probabilities, Expr count, List<Expr> rates) implements Form {}

    public static final String VARIABLE = "s";

    private static Expr formula(String source, Expr... arguments) {
        Map<String, Expr> values = new HashMap<>();
        IntStream.range(0, arguments.length).forEach(k -> values.put("x" + (k + 1), arguments[k]));
        return Parser.parse(Text.of(source), Vocabulary.ofModel(Set.of())).substitute(values);
    }

    /** A distribution that is known only by its transform. */
    public static Distribution withTransform(Expr transform) {
        return new Distribution("given by its transform", transform, Optional.empty(), Optional.empty(), new Opaque());
    }

    public static Distribution general(String letter, Expr transform) {
        return new Distribution(
                "of any distribution", transform, Optional.empty(), Optional.empty(), new General(letter));
    }

    /** The letter of a general distribution. */
    public Stream<String> letter() {
        return form instanceof General any ? Stream.of(any.letter) : Stream.empty();
    }

    public boolean isExponential() {
        return form instanceof Stages stages && stages.rates.size() == 1 && stages.count.equals(Expr.of(1));
    }

    /** The time, if it is always the same. */
    public Optional<Expr> constant() {
        return form instanceof Between between && between.low.equals(between.high)
                ? Optional.of(between.low)
                : Optional.empty();
    }

    public static Distribution exponential(Expr rate) {
        return new Distribution(
                "exponential",
                formula("x1/(x1 + s)", rate),
                Optional.of((arrival, k) -> formula("x1/(x1 + x2) (x2/(x1 + x2))^x3", rate, arrival, k)),
                Optional.of(List.of(rate)),
                new Stages(List.of(Expr.of(1)), Expr.of(1), List.of(rate)));
    }

    public static Distribution deterministic(Expr time) {
        return new Distribution(
                "constant",
                formula("exp(-x1 s)", time),
                Optional.of((arrival, k) -> formula("exp(-x1 x2) (x1 x2)^x3/x3!", time, arrival, k)),
                Optional.of(List.of()),
                new Between(time, time));
    }

    /** So many stages, each with this rate. */
    public static Distribution erlang(Expr stages, Expr rate) {
        return new Distribution(
                "Erlang",
                formula("(x1/(x1 + s))^x2", rate, stages),
                Optional.of((arrival, k) -> formula(
                        "(x2 - 1 + x4)!/((x2 - 1)! x4!) (x1/(x1 + x3))^x2 (x3/(x1 + x3))^x4",
                        rate,
                        stages,
                        arrival,
                        k)),
                Optional.of(List.of(rate)),
                new Stages(List.of(Expr.of(1)), stages, List.of(rate)));
    }

    /** The chance of k arrivals in a time u is the derivative in u of the chance of more than k, over the arrival rate. */
    public static Distribution uniform(Expr low, Expr high) {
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
        return new Distribution(
                "uniform",
                transform,
                Optional.of((arrival, k) -> formula(
                        "(x1 - x2)/(x3 (x5 - x4))",
                        atMost.apply(low).apply(arrival, k),
                        atMost.apply(high).apply(arrival, k),
                        arrival,
                        low,
                        high)),
                Optional.of(List.of()),
                new Between(low, high));
    }

    /** With each of these probabilities, exponential with the rate that goes with it. */
    public static Distribution hyperexponential(List<Expr> probabilities, List<Expr> rates) {
        Function<Function<Distribution, Expr>, Expr> mixed = part -> Expr.sum(Vectors.of(
                rates.size(), i -> Expr.product(List.of(probabilities.get(i), part.apply(exponential(rates.get(i)))))));
        return new Distribution(
                "hyperexponential",
                mixed.apply(Distribution::transform),
                Optional.of((arrival, k) -> mixed.apply(
                        distribution -> distribution.arrivals.orElseThrow().apply(arrival, k))),
                Optional.of(rates),
                new Stages(probabilities, Expr.of(1), rates));
    }
}
