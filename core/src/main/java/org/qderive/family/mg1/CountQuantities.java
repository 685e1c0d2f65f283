package org.qderive.family.mg1;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.UndecidedException;
import org.qderive.family.birthdeath.BirthDeathModel;
import org.qderive.family.birthdeath.LevelFunction;
import org.qderive.family.birthdeath.StationaryQuantities;
import org.qderive.family.queue.Occupancy;
import org.qderive.family.queue.QueueQuantities;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Rational;
import org.qderive.model.quantity.Comparison;
import org.qderive.model.quantity.MeanQuantities;
import org.qderive.model.quantity.QuantityTable;
import org.qderive.model.quantity.TimeWords;

/** The quantities of a queue of which only the distribution of the number of customers is known. */
public final class CountQuantities {
    private CountQuantities() {}

    public static <T> QuantityTable<Occupancy<T>, T> table() {
        QuantityTable<Occupancy<T>, T> table = QueueQuantities.table();
        table.add(StationaryQuantities.PROBABILITY, (queue, call) -> queue.probability(call.level(0)));
        table.add(
                QueueQuantities.DELAY,
                (queue, call) -> call.domain()
                        .multiply(
                                call.evaluator()
                                        .value(Expr.quantity(
                                                "prob", Expr.of(Operator.GREATER, TimeWords.WAIT.call(), Expr.of(0)))),
                                call.domain()
                                        .subtract(
                                                call.domain().one(),
                                                call.evaluator().value(Expr.quantity("blocking")))));
        MeanQuantities.addTo(
                table,
                (queue, call) -> Comparison.of(call.call().operand(0), BirthDeathModel.LEVEL)
                        .flatMap(
                                comparison -> comparison.probability(call.evaluator(), queue::probability, queue::tail))
                        .orElseGet(() -> mean(
                                queue,
                                new LevelFunction<>(call.call().operand(0), BirthDeathModel.LEVEL, call.evaluator()))));
        return table;
    }

    /** At high levels the function must be a polynomial plus multiples of powers. The low ones make up the difference. */
    private static <T> T mean(Occupancy<T> queue, LevelFunction<T> function) {
        Domain<T> domain = function.names().domain();
        Germs<T> germs = new Germs<>(domain);
        Germ<T> eventual = function.eventually(germs);
        if (!eventual.below().equals(germs.one().below())
                || germs.from().isEmpty()
                || eventual.above().terms().stream()
                        .anyMatch(term -> !term.base().equals(domain.one())
                                && term.factor().degree() > 0)) {
            throw new UndecidedException(
                    "in this queue a mean is found for a polynomial or a power such as z^n, with cases that end at a number. Write others as a sum over p(n)");
        }
        Stream<T> high = eventual.above().terms().stream()
                .map(term -> term.base().equals(domain.one())
                        ? domain.dot(
                                term.factor().coefficients(),
                                Vectors.of(
                                        term.factor().degree() + 1,
                                        order -> order == 0 ? queue.tail(domain.zero()) : queue.moment(order)))
                        : domain.multiply(term.factor().coefficient(0), queue.generating(term.base())));
        Stream<T> low = IntStream.range(
                        0, Departures.limited(Rational.of(germs.from().orElseThrow())))
                .mapToObj(domain::of)
                .map(level -> {
                    T excess = domain.subtract(function.at(level), eventual.at(domain, level));
                    return domain.isZero(excess) ? excess : domain.multiply(excess, queue.probability(level));
                });
        return domain.sum(Stream.concat(high, low).toList());
    }
}
