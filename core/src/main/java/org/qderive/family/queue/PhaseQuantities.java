package org.qderive.family.queue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.qderive.failure.NoResultException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.expression.Signature;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.quantity.Arguments;
import org.qderive.model.quantity.Comparison;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.system.TransitionSystem;

/** The quantities of a queue with phases. */
public final class PhaseQuantities {
    public static final Signature PROBABILITY =
            Signature.of("p(i,m)", "the probability of phase i and m customers").written("p", 2);
    public static final Signature SHARE =
            Signature.of("phase(i)", "the probability of phase i").written("p", 1);
    public static final Signature TRANSFORM =
            Signature.of("G(i,z)", "the part of G(z) that belongs to phase i").written("G", 1);

    private PhaseQuantities() {}

    public static <T> QuantityTable<QueueSolution<T>, T> table(Optional<TransitionSystem> writtenRules) {
        QuantityTable<QueueSolution<T>, T> table = new QuantityTable<>();
        table.include(QueueQuantities.table(), PhaseQuantities::occupancy);
        MeanQuantities.addTo(table, (queue, call) -> {
            TransitionSystem rules = writtenRules.orElseGet(() -> TransitionSystem.ofLevel(
                            QueueModel.CUSTOMERS, List.of(), call.labels().size())
                    .withPhase(QueueModel.PHASE));
            PhasedOccupancy<T> occupancy = occupancy(queue, call);
            return atOneLevel(queue, rules, call)
                    .or(() -> Comparison.of(
                                    call.call().operand(0), rules.level().orElseThrow())
                            .filter(comparison ->
                                    Collections.disjoint(comparison.bound().freeNames(), rules.variables()))
                            .flatMap(comparison ->
                                    comparison.probability(call.evaluator(), occupancy::probability, occupancy::tail)))
                    .orElseGet(() -> occupancy.mean(rules, call.call().operand(0), call.evaluator()));
        });
        writtenRules.ifPresent(rules -> {
            Function<QueueSolution<T>, BiFunction<Expr, Evaluator<T>, T>> mean = queue -> (expression, evaluator) ->
                    new PhasedOccupancy<>(queue, evaluator.domain()).mean(rules, expression, evaluator);
            if (rules.countsCustomers()) {
                Customers.addTo(table, rules, mean);
            } else {
                Customers.addWaiting(table, rules, mean);
            }
        });
        addPhases(table);
        addAlgebra(table);
        return table;
    }

    /** Whether a quantity belongs to the levels that repeat, whatever the steady state is. */
    public static boolean isOfRepeatingLevels(Expr.Quantity call) {
        QuantityTable<QueueSolution<Object>, Object> table = new QuantityTable<>();
        addAlgebra(table);
        return call.name().endsWith("_hat")
                || table.signatures().stream().anyMatch(signature -> signature.matches(call));
    }

    /** A condition that fixes the level at a symbol, as n == m and j == 0 does, needs that level alone. */
    private static <T> Optional<T> atOneLevel(QueueSolution<T> queue, TransitionSystem rules, Arguments<T> call) {
        Domain<T> domain = call.domain();
        String level = rules.level().orElseThrow();
        Expr condition = call.call().operand(0);
        return (condition.is(Operator.AND) ? condition.operands() : List.of(condition))
                .stream()
                        .filter(part ->
                                part.is(Operator.EQUAL) && part.operands().contains(Expr.name(level)))
                        .flatMap(part -> part.operands().stream())
                        .filter(side -> Collections.disjoint(side.freeNames(), rules.variables()))
                        .map(call.evaluator()::value)
                        .filter(customers -> domain.rational(customers).isEmpty()
                                && domain.isWhole(customers)
                                && domain.sign(customers).implies(Sign.NON_NEGATIVE))
                        .findFirst()
                        .map(customers -> domain.sum(Vectors.of(call.labels().size(), phase -> {
                            T holds = rules.in(phase, call.evaluator())
                                    .with(level, customers)
                                    .value(condition);
                            return domain.isZero(holds)
                                    ? holds
                                    : domain.multiply(
                                            holds, occupancy(queue, call).probability(only(phase), customers));
                        })));
    }

    private static <T> void addPhases(QuantityTable<QueueSolution<T>, T> table) {
        table.add(PROBABILITY, (queue, call) -> {
            IntPredicate phase = only(call.state(0));
            T level = call.level(1);
            return occupancy(queue, call).probability(phase, level);
        });
        table.add(
                SHARE,
                (queue, call) -> queue.model().isModulated()
                        ? queue.phases().get(call.state(0))
                        : occupancy(queue, call).share(only(call.state(0))));
        table.add(TRANSFORM, (queue, call) -> occupancy(queue, call).generating(only(call.state(0)), call.number(1)));
        table.add(
                "lambda_hat",
                "the mean arrival rate when the queue is long",
                (queue, call) ->
                        queue.model().generator().meanFlows(queue.phases()).arrival());
        table.add(
                "mu_hat",
                "the mean service rate when the queue is long",
                (queue, call) ->
                        queue.model().generator().meanFlows(queue.phases()).service());
    }

    private static <T> void addAlgebra(QuantityTable<QueueSolution<T>, T> table) {
        table.add(
                "det(z)",
                "the determinant of A(z)",
                (queue, call) -> queue.determinant().polynomial().at(call.number(0)));
        table.add(
                "Q(z)",
                "det(z)/(z - 1)",
                (queue, call) -> queue.determinant().reduced().at(call.number(0)));
        table.add(
                Signature.of("root(k)", "the k-th root of Q in |z| < 1, by real and then imaginary part")
                        .written("z", 1),
                (queue, call) -> root(queue.determinant(), true, call));
        table.add(
                Signature.of("pole(k)", "the k-th root of Q in |z| > 1, in the same order")
                        .written("zeta", 1),
                (queue, call) -> root(queue.determinant(), false, call));
        table.add(
                "roots_inside",
                "the number of roots of Q in |z| < 1, with multiplicity",
                (queue, call) -> call.domain().of(queue.determinant().count(true)));
        table.add(
                "roots_in_01",
                "the number of distinct roots of Q in (0,1), by Sturm's theorem",
                (queue, call) -> call.domain().of(queue.determinant().countInUnitInterval()));
        table.add(
                Signature.of("R(i,j)", "an entry of the matrix R for which p(m+1) = p(m) R")
                        .written("R", 2),
                (queue, call) -> {
                    int row = repeatingState(queue, call, 0);
                    int column = repeatingState(queue, call, 1);
                    return queue.rateMatrix().get(row, column);
                });
    }

    private static <T> int repeatingState(QueueSolution<T> queue, Arguments<T> call, int argument) {
        Generator<T> generator = queue.model().generator();
        int state = generator.repeating().states().indexOf(new Level.State(0, call.state(argument)));
        if (generator.stride() > 1 || state < 0) {
            throw new NoResultException("R has no such entry: "
                    + (generator.stride() > 1
                            ? "customers move in batches, so one level does not fix the next"
                            : "phase " + call.labels().get(call.state(argument)) + " does not occur at high levels"));
        }
        return state;
    }

    private static <T> T root(Determinant<T> determinant, boolean inside, Arguments<T> call) {
        return determinant.root(inside, call.whole(0, 1, determinant.count(inside)) - 1);
    }

    private static IntPredicate only(int phase) {
        return other -> other == phase;
    }

    private static <T> PhasedOccupancy<T> occupancy(QueueSolution<T> queue, Arguments<T> call) {
        return new PhasedOccupancy<>(queue, call.domain());
    }
}
