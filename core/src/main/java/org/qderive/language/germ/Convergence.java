package org.qderive.language.germ;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.number.Sign;

/**
 * Whether a series of positive terms converges, from the growth of the ratio of each term to the one before. The tests of
 * d'Alembert and Gauss leave no case open.
 *
 * @param margins the series converges if the first of these that is not zero is positive
 */
public record Convergence<T>(Domain<T> domain, List<T> margins) {
    /** For terms whose ratio is this germ. */
    public static <T> Convergence<T> ofRatio(Domain<T> domain, Germ<T> ratio) {
        Germs<T> germs = new Germs<>(domain);
        if (germs.isZero(ratio)) {
            return new Convergence<>(domain, List.of(domain.one()));
        }
        Growth<T> growth = germs.growth(ratio)
                .orElseThrow(
                        () -> new UndecidedException(
                                "which terms of the rates lead at high levels depends on the symbols. Order them under 'assume', or give them values"));
        return new Convergence<>(
                domain,
                List.of(
                        domain.subtract(domain.one(), growth.base()),
                        domain.of(-growth.degree()),
                        domain.subtract(domain.one(), growth.coefficient()),
                        domain.subtract(domain.of(-1), growth.correction())));
    }

    /** For terms that are this germ, and another sequence's with this ratio. */
    public static <T> Convergence<T> of(Domain<T> domain, Germ<T> ratio, Germ<T> factor) {
        Germs<T> germs = new Germs<>(domain);
        return ofRatio(
                domain, germs.isZero(factor) ? factor : germs.divide(germs.multiply(ratio, factor.next()), factor));
    }

    /** The margin that decides, but for special values of the symbols. It is zero if all are, and then the series diverges. */
    public T margin() {
        return margins.stream()
                .filter(margin -> !domain.isZero(margin))
                .findFirst()
                .orElse(domain.zero());
    }

    /** One value where the series converges, and another where it does not. */
    public T select(Supplier<T> converges, Supplier<T> diverges) {
        if (margins.isEmpty()) {
            return diverges.get();
        }
        T first = margins.get(0);
        Convergence<T> tie = new Convergence<>(domain, margins.subList(1, margins.size()));
        Sign atTie = domain.sign(tie.margin());
        if (Set.of(Sign.POSITIVE, Sign.ZERO, Sign.NEGATIVE).contains(atTie)) {
            return domain.select(
                    first, atTie == Sign.POSITIVE ? Sign.NON_NEGATIVE : Sign.POSITIVE, converges, diverges);
        }
        return domain.select(
                first,
                Sign.ZERO,
                () -> tie.select(converges, diverges),
                () -> domain.select(first, Sign.POSITIVE, converges, diverges));
    }
}
