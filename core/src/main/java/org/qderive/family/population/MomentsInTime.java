package org.qderive.family.population;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.lattice.Piece;
import org.qderive.family.lattice.Shape;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.language.expression.Vocabulary;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.lattice.Polyhedron;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.Comparison;
import org.qderive.model.quantity.TimeWords;

/** The means in time of functions of the counts, as far as their first two moments give them, or the distribution of a single count. */
public record MomentsInTime<T>(Census<T> census, List<String> types) {
    public static final List<Signature> SIGNATURES = TimeWords.ofTransient(false).stream()
            .filter(own -> Set.of("mean", "prob").contains(own.name()))
            .toList();

    private static boolean isInTime(Expr.Quantity call) {
        return SIGNATURES.stream().anyMatch(signature -> signature.matches(call));
    }

    /** Whether a call speaks of a function of the counts, and does not select a type by its name or its position. */
    public static boolean isOfExpression(Expr.Quantity call, PopulationModel<?> model, Vocabulary vocabulary) {
        if (!isInTime(call)) {
            return false;
        }
        Expr first = call.operand(0);
        boolean selects = first instanceof Expr.Variable || Collections.disjoint(first.freeNames(), model.types());
        return !(selects
                && vocabulary
                        .signatureOf(call)
                        .filter(signature -> signature.takesState(0))
                        .isPresent());
    }

    /** Why the census does not give a call. */
    public static Optional<String> objection(Expr.Quantity call, PopulationModel<?> model) {
        if (!isInTime(call)) {
            return Optional.empty();
        }
        Expr asked = call.operand(0);
        boolean suits = asked.isCondition()
                ? model.types().size() == 1
                        && Comparison.of(asked, model.types().get(0)).isPresent()
                : degree(asked, model.types()) <= 2;
        return Optional.of("it gives polynomials of degree 2 at most, and comparisons of a single count")
                .filter(any -> !suits || TimeWords.within(asked).findAny().isPresent());
    }

    /** A bound on the degree in the counts, which is infinite for what is no polynomial in them. */
    private static double degree(Expr expression, List<String> types) {
        if (Collections.disjoint(expression.freeNames(), types)) {
            return 0;
        }
        if (expression instanceof Expr.Variable) {
            return 1;
        }
        DoubleStream parts = expression.operands().stream().mapToDouble(part -> degree(part, types));
        if (expression.is(Operator.ADD) || expression.is(Operator.NEGATE)) {
            return parts.max().orElseThrow();
        }
        if (expression.is(Operator.MULTIPLY)
                || (expression.is(Operator.DIVIDE) && degree(expression.operand(1), types) == 0)) {
            return parts.sum();
        }
        return expression.is(Operator.POWER) && expression.operand(1).equals(Expr.of(2))
                ? 2 * parts.sum()
                : Double.POSITIVE_INFINITY;
    }

    /** The value of a call to which there is no {@link #objection}. */
    public T value(Arguments<T> call) {
        Expr asked = call.call().operand(0);
        if (call.call().name().equals("prob") && !asked.isCondition()) {
            throw new BadInputException("prob takes a condition, such as n > 0. For a number, use mean");
        }
        return asked.isCondition()
                ? probability(asked, call.evaluator(), call.time(1))
                : mean(asked, call.evaluator(), call.time(1));
    }

    private T probability(Expr condition, Evaluator<T> names, T time) {
        Domain<T> domain = names.domain();
        Census.Distribution<T> count = census.distribution(time);
        UnaryOperator<T> atLeast = level -> domain.subtract(
                domain.one(),
                Evaluator.sum(domain, count::probability, domain.zero(), domain.subtract(level, domain.one())));
        return Comparison.of(condition, types.get(0))
                .flatMap(comparison -> comparison.probability(names, count::probability, atLeast))
                .orElseThrow(() ->
                        new UndecidedException("the count is compared with what may be no whole number from 0 up"));
    }

    private T mean(Expr polynomial, Evaluator<T> names, T time) {
        Domain<T> domain = names.domain();
        Piece whole = new Piece(0, Polyhedron.ALL, polynomial, Optional.empty());
        T sum = domain.zero();
        for (Map.Entry<List<String>, T> term :
                Shape.of(whole, types, names).above().terms().entrySet()) {
            List<Integer> factors = Vectors.map(term.getKey(), types::indexOf);
            T moment = factors.stream().map(type -> census.mean(type, time)).reduce(domain.one(), domain::multiply);
            if (factors.size() == 2) {
                moment = domain.add(moment, census.covariance(factors.get(0), factors.get(1), time));
            }
            sum = domain.add(sum, domain.multiply(term.getValue(), moment));
        }
        return sum;
    }
}
