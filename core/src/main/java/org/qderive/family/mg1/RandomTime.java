package org.qderive.family.mg1;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.qderive.failure.BadInputException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.Enclosing;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.expression.Expr;
import org.qderive.language.expression.Operator;
import org.qderive.language.taylor.Jet;
import org.qderive.language.taylor.Jets;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Sign;
import org.qderive.model.times.FinitePassage;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/** A {@link Distribution} in a domain. */
public record RandomTime<T>(Distribution distribution, Evaluator<T> names) {
    private Domain<T> domain() {
        return names.domain();
    }

    /**
     * The Laplace transform at a jet.
     *
     * @param lost how many orders a later division will cancel. Of a general distribution no more moments are used than that needs.
     */
    public Jet<T> transform(Jets<T> jets, Jet<T> s, int lost) {
        if (!(distribution.form() instanceof Distribution.General)) {
            return jets.value(distribution.transform(), Distribution.VARIABLE, s, names);
        }
        Domain<T> domain = domain();
        if (!domain.isZero(s.coefficient(0))) {
            return jets.constant(opaque(s.coefficient(0))).upTo(s.terms().degree() < 1 ? s.order() : 1);
        }
        int known = jets.wanted() + lost;
        Jet<T> sum = jets.zero();
        for (int k = known - 1; k >= 0; k--) {
            sum = jets.add(jets.constant(moment(k)), jets.multiply(sum, jets.divide(s, jets.of(-k - 1L))));
        }
        return sum.upTo(known);
    }

    /** A number that stands for the transform at one point must be one that some distribution has there. */
    private T opaque(T s) {
        Domain<T> domain = domain();
        T value = names.with(Distribution.VARIABLE, s).value(distribution.transform());
        T least = domain instanceof Enclosing<T>
                ? domain.function(Operator.EXP, List.of(domain.negate(domain.multiply(s, moment(1)))))
                : domain.zero();
        if (domain.sign(s) == Sign.POSITIVE
                && (domain.sign(domain.subtract(value, least)) == Sign.NEGATIVE
                        || domain.sign(domain.subtract(domain.one(), value)).implies(Sign.NON_POSITIVE))) {
            throw new BadInputException("no distribution with this mean has the value " + domain.describe(value)
                    + " for its transform at " + domain.describe(s));
        }
        return value;
    }

    /** The transform of what is left of the time at a random moment within it. */
    public Jet<T> residual(Jets<T> jets, Jet<T> s) {
        return s.terms().isZero()
                ? jets.one().upTo(s.order())
                : jets.divide(
                        jets.subtract(jets.one(), transform(jets, s, 1)), jets.multiply(s, jets.constant(moment(1))));
    }

    public T at(T s) {
        return Jets.coefficients(
                        domain(),
                        1,
                        jets -> transform(
                                jets, domain().isZero(s) ? jets.line(s, domain().one()) : jets.constant(s), 0))
                .get(0);
    }

    public T moment(int order) {
        Domain<T> domain = domain();
        if (!(distribution.form() instanceof Distribution.General general)) {
            return TimeDistribution.<T>byTransform(domain, (jets, s) -> transform(jets, s, 0))
                    .apply(order, domain.zero());
        }
        IntFunction<T> named = k -> k == 0 ? domain.one() : names.value(Expr.name(general.letter() + k));
        if (order >= 2
                && domain.sign(domain.subtract(
                                domain.multiply(named.apply(order), named.apply(order - 2)),
                                domain.pow(named.apply(order - 1), 2)))
                        == Sign.NEGATIVE) {
            throw new BadInputException("no distribution has these moments: " + general.letter() + order
                    + " is too small beside the ones before it");
        }
        return named.apply(order);
    }

    /** The exponential stages, if the time consists of a number of them. */
    Optional<Staging<T>> staging() {
        return distribution.form() instanceof Distribution.Stages stages
                ? domain().rational(names.value(stages.count()))
                        .map(count -> new Staging<>(
                                domain(),
                                Vectors.map(stages.probabilities(), names::value),
                                count.numerator().longValueExact(),
                                Vectors.map(stages.rates(), names::value)))
                : Optional.empty();
    }

    /** The time itself as a random time. */
    public TimeDistribution<T> alone(TransientSolver<T> transients) {
        Domain<T> domain = domain();
        BiFunction<Integer, T, T> weighted = TimeDistribution.byTransform(domain, (jets, s) -> transform(jets, s, 0));
        if (distribution.form() instanceof Distribution.Between between) {
            T high = names.value(between.high());
            T width = domain.subtract(high, names.value(between.low()));
            TimeDistribution<T> time = TimeDistribution.of(
                    weighted,
                    () -> t -> domain.select(
                            domain.subtract(high, t),
                            Sign.POSITIVE,
                            () -> domain.isZero(width)
                                    ? domain.one()
                                    : domain.min(domain.one(), domain.divide(domain.subtract(high, t), width)),
                            domain::zero));
            return distribution.constant().isEmpty()
                    ? time
                    : time.withAtoms(
                            t -> domain.select(domain.subtract(high, t), Sign.ZERO, domain::one, domain::zero));
        }
        return TimeDistribution.of(
                weighted,
                staging()
                        .<Supplier<UnaryOperator<T>>>map(stages -> () -> FinitePassage.distributionOf(
                                Walker.plain(
                                        names,
                                        stages.fresh(List.of()),
                                        state -> stages.moves(state, Map.of(Walker.END, domain.one()))),
                                transients)::tail)
                        .orElse(TimeDistribution.noTail("the distribution is known only by its transform")));
    }
}
