package org.qderive.family.birthdeath;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.qderive.failure.BadInputException;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.family.chain.CertifiedChain;
import org.qderive.family.chain.ChainMethods;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.language.germ.Tails;
import org.qderive.math.algebra.Lazy;
import org.qderive.math.markov.Rates;
import org.qderive.math.number.Numeric;
import org.qderive.model.times.CertifiedTransient;

/** Weights and their sums in balls, for rational rates. The levels are taken one by one until the rates keep one form. */
public final class CertifiedWeights implements Weights<Numeric> {

    private final Line<Numeric> line;
    private final NumericDomain domain;
    private final Expr ratio;
    private final Map<Long, Numeric> steps = new HashMap<>();

    /** The level from which the ratio is a germ, and that germ. */
    private final Lazy<Optional<Eventual>> eventual = new Lazy<>(this::eventual);

    private record Eventual(long from, Germ<Numeric> ratio) {}

    public CertifiedWeights(Line<Numeric> line, NumericDomain domain) {
        this.line = line;
        this.domain = domain;
        ratio = line.ratio();
    }

    private Optional<Eventual> eventual() {
        try {
            Germs<Numeric> germs = new Germs<>(domain);
            Germ<Numeric> germ = line.eventually(ratio, germs);
            return germs.from().map(from -> new Eventual(from.longValueExact(), germ));
        } catch (UndecidedException | BadInputException onlyLevelByLevel) {
            return Optional.empty();
        }
    }

    private BigInteger whole(Numeric level) {
        return domain.rational(level).orElseThrow().numerator();
    }

    @Override
    public Numeric product(Numeric origin, Numeric level) {
        long first = whole(origin).longValueExact();
        Optional<Eventual> geometric = eventual.get()
                .filter(known -> known.ratio.constant().isPresent()
                        && whole(level).compareTo(BigInteger.valueOf(Math.max(first, known.from))) > 0);
        if (geometric.isPresent()) {
            long from = Math.max(first, geometric.get().from);
            return domain.multiply(
                    product(first, from),
                    domain.pow(
                            carried(geometric.get().ratio.constant().orElseThrow()),
                            whole(level).subtract(BigInteger.valueOf(from))));
        }
        return product(first, limited(first, whole(level)));
    }

    private static long limited(long from, BigInteger level) {
        if (level.subtract(BigInteger.valueOf(from)).compareTo(BigInteger.valueOf(Span.LEVEL_LIMIT)) > 0
                || level.bitLength() >= Long.SIZE) {
            throw new TooLargeException("level " + level + " is past the limit of " + Span.LEVEL_LIMIT
                    + " levels that are taken one by one");
        }
        return level.longValue();
    }

    private Numeric product(long origin, long level) {
        return LongStream.range(origin, level).mapToObj(this::step).reduce(carried(domain.one()), domain::multiply);
    }

    private Numeric step(long level) {
        return eventual.get()
                .filter(known -> level >= known.from)
                .flatMap(known -> known.ratio.constant())
                .orElseGet(() -> steps.computeIfAbsent(level, n -> carried(line.at(ratio, domain.of(n)))));
    }

    @Override
    public Numeric sum(LevelFunction<Numeric> factor, Numeric z, Numeric origin, Numeric from, Optional<Numeric> last) {

        Germs<Numeric> germs = new Germs<>(domain);
        Optional<Germ<Numeric>> weight = last.isEmpty() ? Optional.of(factor.eventually(germs)) : Optional.empty();
        BigInteger end = last.map(level -> whole(level).add(BigInteger.ONE))
                .orElseGet(() -> germs.from()
                        .flatMap(settled -> eventual.get().map(known -> settled.max(BigInteger.valueOf(known.from))))
                        .orElseThrow(
                                () -> new UndecidedException("no level was found from which the rates keep one form"))
                        .max(whole(from)));
        if (end.compareTo(whole(from)) <= 0 && last.isPresent()) {
            return domain.zero();
        }
        long first = whole(from).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
        Numeric term = product(origin, from);
        Numeric power = domain.pow(carried(z), whole(from));
        Numeric sum = domain.zero();
        for (long level = first, stop = limited(first, end); level < stop; level++) {
            sum = domain.add(sum, domain.multiply(domain.multiply(term, power), factor.at(domain.of(level))));
            term = level + 1 < stop || last.isEmpty() ? domain.multiply(term, step(level)) : term;
            power = domain.multiply(power, z);
        }
        return weight.isEmpty()
                ? sum
                : domain.add(
                        sum,
                        Tails.from(
                                domain,
                                end.longValue(),
                                domain.multiply(term, power),
                                germs.multiply(eventual.get().orElseThrow().ratio, germs.constant(z)),
                                weight.get()));
    }

    @Override
    public Numeric carried(Numeric value) {
        return value.enclose(domain.precision());
    }

    @Override
    public ChainMethods<Numeric> methodsFor(Rates<Numeric> rates) {
        return new CertifiedChain(rates, domain.precision());
    }

    @Override
    public Numeric transition(long from, long to, Numeric time, Optional<Long> ceiling) {
        boolean blocked = LongStream.range(Math.min(from, to), Math.max(from, to))
                .anyMatch(level ->
                        domain.isZero(from < to ? line.up(domain.of(level)) : line.down(domain.of(level + 1))));
        return blocked || domain.isZero(time)
                ? domain.of(from == to ? 1 : 0)
                : new CertifiedTransient(domain)
                        .inTime(
                                LineTimes.walker(line, from, ceiling.isEmpty()),
                                state -> domain.of(state.get(0) == to ? 1 : 0),
                                Expr.of(1),
                                line.evaluator())
                        .apply(time);
    }
}
