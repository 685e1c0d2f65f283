package org.qderive.family.population;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.qderive.family.queue.Occupancy;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Operator;
import org.qderive.language.syntax.Template;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Kendall's solution (1948) for individuals that split and die. The line of each founder has died out with the probability
 * ξ, and otherwise has a geometric number of members with the ratio η. Each complement is given too, so nothing cancels.
 */
public record Lineages<T>(Domain<T> domain, T founders, T xi, T alive, T eta, T single)
        implements Census.Distribution<T> {
    /** ξ, where u = exp ∫(μ − λ) and J = ∫μ·u. */
    public static final Template XI = Template.of("J/(1 + J)");

    /** 1 − η. */
    public static final Template SINGLE = Template.of("u/(1 + J)");

    /** The generating function of one line, where alive is 1 − ξ and single is 1 − η. */
    public static final Template LINE = Template.of("xi + alive * single * z/(1 - eta * z)");

    /** From u, J and I = ∫λ·u, which is 1 + J − u. */
    public static <T> Lineages<T> of(Domain<T> domain, T founders, T u, T deaths, T births) {
        Map<String, T> integrals = Map.of("u", u, "J", deaths);
        T alive = domain.divideByNonZero(domain.one(), domain.add(domain.one(), deaths));
        return new Lineages<>(
                domain,
                founders,
                XI.in(domain, integrals),
                alive,
                domain.multiply(births, alive),
                SINGLE.in(domain, integrals));
    }

    @Override
    public T generating(T z) {
        Occupancy.requireConvergence(domain, z, this::eta);
        return domain.power(
                LINE.in(domain, Map.of("xi", xi, "alive", alive, "single", single, "eta", eta, "z", z)), founders);
    }

    @Override
    public T probability(T count) {
        return domain.select(
                count,
                Sign.POSITIVE,
                () -> ofPositive(count),
                () -> domain.select(count, Sign.ZERO, () -> domain.power(xi, founders), domain::zero));
    }

    /** A sum over the number of lines that are alive. Without births, or without deaths, only one number is possible. */
    private T ofPositive(T count) {
        if (domain.isZero(eta) || domain.isZero(xi)) {
            T lines = domain.isZero(eta) ? count : founders;
            return domain.select(
                    domain.subtract(domain.isZero(eta) ? founders : count, lines),
                    Sign.NON_NEGATIVE,
                    () -> term(count, lines),
                    domain::zero);
        }
        Optional<Rational> most = Stream.of(count, founders)
                .flatMap(bound -> domain.rational(bound).stream())
                .min(Comparator.naturalOrder());
        if (most.isEmpty()) {
            return domain.series(Operator.SUM, lines -> term(count, lines), domain.one(), Optional.of(count));
        }
        T odds = domain.divide(domain.multiply(alive, single), domain.multiply(xi, eta));
        T term = term(count, domain.one());
        T sum = domain.zero();
        for (int lines = 1,
                        last =
                                new NumericDomain(64)
                                        .count(most.get(), "the smaller of the count and the number of founders");
                lines <= last;
                lines++) {
            sum = domain.add(sum, term);
            T ways = domain.multiply(
                    domain.subtract(founders, domain.of(lines)), domain.subtract(count, domain.of(lines)));
            term = domain.multiply(term, domain.multiply(odds, domain.divide(ways, domain.of(lines * (lines + 1L)))));
        }
        return sum;
    }

    /** So many lines are alive, and between them they have the given count. */
    private T term(T count, T lines) {
        BinaryOperator<T> choose = (all, some) -> domain.isZero(domain.subtract(all, some))
                ? domain.one()
                : domain.function(Operator.BINOMIAL, List.of(all, some));
        return Stream.of(
                        choose.apply(founders, lines),
                        choose.apply(domain.subtract(count, domain.one()), domain.subtract(lines, domain.one())),
                        domain.power(xi, domain.subtract(founders, lines)),
                        domain.power(domain.multiply(alive, single), lines),
                        domain.power(eta, domain.subtract(count, lines)))
                .reduce(domain::multiply)
                .orElseThrow();
    }
}
