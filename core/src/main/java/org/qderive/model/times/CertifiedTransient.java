package org.qderive.model.times;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Evaluator;
import org.qderive.language.evaluation.NumericDomain;
import org.qderive.language.expression.Expr;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.markov.CertifiedOccupation;
import org.qderive.math.markov.Rates;
import org.qderive.math.markov.Sojourn;
import org.qderive.math.markov.Stepping;
import org.qderive.math.markov.Uniformization;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;
import org.qderive.work.Work;

/** The transient distribution of a chain in balls. A time in continuous time is a Poisson number of steps (Jensen 1953). */
public record CertifiedTransient(NumericDomain domain) implements TransientSolver<Numeric> {
    private static final long STEP_LIMIT = 5_000_000;

    /** So often the pace of the steps is raised to just what a state needs; from then on, by more. */
    private static final int EXACT_RAISES = 12;

    @Override
    public List<Numeric> times(Sojourn<Numeric> stay) {
        return CertifiedOccupation.times(stay, domain.precision());
    }

    private static BigInteger steps(Numeric count) {
        return Rational.required(count, "a number of steps").numerator();
    }

    @Override
    public UnaryOperator<Numeric> mean(Walker.Finite<Numeric> chain, List<Numeric> values, boolean discrete) {
        Uniformization powers = new Uniformization(chain.rates(), domain.precision());
        return time -> discrete
                ? domain.dot(powers.after(chain.start(), steps(time)), values)
                : domain.dot(
                        chain.start(),
                        Vectors.of(
                                values.size(),
                                from -> domain.isZero(chain.start().get(from))
                                        ? domain.zero()
                                        : domain.dot(powers.row(from, time), values)));
    }

    /** The sum over k of the Poisson probability of k times a term, as far as that matters, and the probability that is left out. */
    private Stepping.Term mixed(Numeric mean, LongFunction<Stepping.Term> term, NumericDomain fine) {
        if (fine.real(mean).approximate() > STEP_LIMIT) {
            throw new TooLargeException(
                    "so long a time has more than the limit of " + STEP_LIMIT + " steps. Ask for a shorter one");
        }
        Numeric weight = fine.exp(fine.negate(mean));
        Numeric sum = fine.zero();
        Numeric mass = fine.zero();
        for (long k = 0;
                k <= fine.real(mean).approximate()
                        || (!fine.isZero(weight) && fine.real(weight).magnitude() > -fine.precision());
                k++) {
            sum = fine.add(sum, fine.multiply(weight, term.apply(k).sum()));
            mass = fine.add(mass, fine.multiply(weight, term.apply(k).mass()));
            weight = fine.divide(fine.multiply(weight, mean), fine.of(k + 1));
        }
        return new Stepping.Term(sum, mass);
    }

    @Override
    public UnaryOperator<Numeric> mean(
            Walker<Numeric> walker, Function<List<Long>, Numeric> function, Expr size, Evaluator<Numeric> names) {
        Optional<Envelope.Reader> reader = walker.climb().map(rules -> new Envelope.Reader(rules, names));
        Envelope bound = size.isCondition() || size.equals(Expr.of(1))
                ? new Envelope(Rational.ONE, 0, Optional.empty())
                : reader.map(own -> own.of(size)).orElseGet(() -> greatest(walker, function));
        NumericDomain fine = new NumericDomain((bound.degree() == 0 ? 1 : 2) * domain.precision());

        Function<Rational, Stepping> begin = pace -> new Stepping(
                walker.start(),
                state -> walker.moves().apply(state).stream()
                        .collect(Collectors.toMap(Walker.Move::to, Walker.Move::rate, fine::add, LinkedHashMap::new)),
                function,
                pace,
                fine.precision());
        NavigableMap<Rational, Stepping> tried = new TreeMap<>();
        return time -> {
            Stepping.Term found = followed(tried, begin, walker.discrete(), time, fine);
            Numeric lost = lost(found, fine);
            if (bound.degree() > 0) {
                // By the inequality of Cauchy and Schwarz.
                long height = walker.start().keySet().stream()
                        .mapToLong(state -> state.stream().mapToLong(Math::abs).sum())
                        .max()
                        .orElseThrow();
                Numeric square = new Envelope.Reader(walker.climb().orElseThrow(), walker.names())
                        .moment(fine.of(height), 2 * bound.degree(), time);
                lost = fine.power(fine.multiply(lost, square), Rational.HALF);
            }
            return domain.widen(found.sum(), fine.multiply(bound.factor(), lost));
        };
    }

    private static Numeric lost(Stepping.Term found, NumericDomain fine) {
        return ComplexBall.of(fine.real(fine.subtract(fine.one(), found.mass())).largest());
    }

    /** The probability of one state at a time, from a start in another. Its error is absolute. */
    public Numeric transition(Rates<Numeric> rates, int from, int to, Numeric time, boolean discrete) {
        Function<Rational, Stepping> begin = pace -> new Stepping(
                Map.of(List.of((long) from), Rational.ONE),
                state -> rates.from(state.get(0).intValue()).entrySet().stream()
                        .collect(Collectors.toMap(move -> List.of((long) move.getKey()), Map.Entry::getValue)),
                state -> domain.of(state.get(0) == to ? 1 : 0),
                pace,
                domain.precision());
        Stepping.Term found = followed(new TreeMap<>(), begin, discrete, time, domain);
        return domain.widen(found.sum(), lost(found, domain));
    }

    private Envelope greatest(Walker<Numeric> walker, Function<List<Long>, Numeric> function) {
        List<List<Long>> states = walker.explore()
                .orElseThrow(
                        () -> new UndecidedException(
                                "no bound was found on how fast the chain climbs. Ask for a probability, or give it a capacity"))
                .states();
        return new Envelope(
                states.stream().map(function).map(domain::abs).reduce(domain.zero(), domain::max), 0, Optional.empty());
    }

    /** Each of a Poisson number of steps lasts 1/pace on average. What the lower bounds lose of the time bounds the error. */
    @Override
    public Numeric accrued(Walker<Numeric> walker, Function<List<Long>, Numeric> function, Numeric time) {
        Walker.Finite<Numeric> chain = walker.explore()
                .orElseThrow(
                        () -> new UndecidedException("a reward up to a time needs at most " + STATE_LIMIT + " states"));
        Rational pace = walker.discrete()
                ? Rational.ONE
                : IntStream.range(0, chain.states().size())
                        .mapToObj(state -> Uniformization.above(chain.rates().leaving(state)))
                        .reduce(Rational.ONE, Rational::max);

        Stepping stepping = new Stepping(
                walker.start(),
                state -> chain.rates().from(chain.states().indexOf(state)).entrySet().stream()
                        .collect(Collectors.toMap(move -> chain.states().get(move.getKey()), Map.Entry::getValue)),
                function,
                pace,
                domain.precision());
        List<Stepping.Term> sums = new ArrayList<>(List.of(new Stepping.Term(Rational.ZERO, Rational.ZERO)));
        LongFunction<Stepping.Term> before = steps -> {
            if (steps > STEP_LIMIT) {
                throw new TooLargeException(
                        "so long a time has more than the limit of " + STEP_LIMIT + " steps. Ask for a shorter one");
            }
            while (sums.size() <= steps) {
                Stepping.Term last = sums.get(sums.size() - 1);
                Stepping.Term term = stepping.term(sums.size() - 1L);
                sums.add(new Stepping.Term(domain.add(last.sum(), term.sum()), domain.add(last.mass(), term.mass())));
            }
            return sums.get((int) steps);
        };
        stepping.expect(domain.real(domain.multiply(pace, time)).approximate());
        Stepping.Term found = walker.discrete()
                ? before.apply(
                        steps(time).min(BigInteger.valueOf(STEP_LIMIT + 1)).longValue())
                : mixed(domain.multiply(pace, time), before, domain);
        Numeric lost = ComplexBall.of(domain.real(domain.subtract(time, domain.divide(found.mass(), pace)))
                .largest());
        return domain.widen(
                domain.divide(found.sum(), pace),
                domain.multiply(greatest(walker, function).factor(), lost));
    }

    /** Begins again at a faster pace whenever a state needs one. */
    private Stepping.Term followed(
            NavigableMap<Rational, Stepping> tried,
            Function<Rational, Stepping> begin,
            boolean discrete,
            Numeric time,
            NumericDomain fine) {
        if (tried.isEmpty()) {
            Rational slowest = discrete ? Rational.ONE : Rational.of(1, 1L << 60);
            tried.put(slowest, begin.apply(slowest));
        }
        for (int raises = 0; ; raises++) {
            Stepping stepping = tried.lastEntry().getValue();
            stepping.expect(fine.real(fine.multiply(tried.lastKey(), time)).approximate());
            try {
                return discrete
                        ? stepping.term(steps(time)
                                .min(BigInteger.valueOf(Long.MAX_VALUE))
                                .longValue())
                        : mixed(fine.multiply(tried.lastKey(), time), stepping::term, fine);
            } catch (Stepping.TooSlowException slow) {
                Rational pace =
                        raises < EXACT_RAISES ? slow.rate() : slow.rate().multiply(Rational.of(5, 4));
                tried.clear();
                tried.put(pace, begin.apply(pace));
            }
        }
    }

    @Override
    public UnaryOperator<Numeric> survival(Linear<Numeric> distribution) {
        Rational pace = distribution.discrete()
                ? Rational.ONE
                : distribution.leaving().stream().map(Uniformization::above).reduce(Rational.ZERO, Rational::max);
        Matrix<Numeric> step = distribution
                .matrix()
                .scale(pace.reciprocal())
                .add(Matrix.identity(domain, distribution.start().size()))
                .map(domain, entry -> entry.enclose(domain.precision()));
        List<Stepping.Term> terms = new ArrayList<>();
        Deque<List<Numeric>> latest = new ArrayDeque<>(List.of(distribution.start()));
        LongFunction<Stepping.Term> term = k -> {
            while (terms.size() <= k) {
                Work.checkpoint();
                terms.add(new Stepping.Term(domain.dot(latest.getFirst(), distribution.weights()), Rational.ONE));
                latest.add(step.timesOnLeft(latest.removeFirst()));
            }
            return terms.get((int) k);
        };
        return time -> {
            if (distribution.discrete()) {
                return domain.dot(step.powerOnLeft(distribution.start(), steps(time)), distribution.weights());
            }
            Stepping.Term found = mixed(domain.multiply(pace, time), term, domain);
            return domain.widen(found.sum(), domain.subtract(domain.one(), found.mass()));
        };
    }

    @Override
    public Numeric quantile(TimeDistribution<Numeric> distribution, Numeric level) {
        return new Crossing(domain, time -> domain.subtract(distribution.tail(time), level)).find();
    }
}
