package org.qderive.math.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.math.algebra.Numbers;
import org.qderive.math.algebra.RationalField;
import org.qderive.math.algebra.Vectors;
import org.qderive.math.number.Ball;
import org.qderive.math.number.ComplexBall;
import org.qderive.math.number.ImpreciseException;
import org.qderive.math.number.Numeric;
import org.qderive.math.number.Rational;

/**
 * The expected occupation times of a stay, in balls. Elimination gives each to the same relative accuracy, however stiff the chain, but is slow where it
 * fills in. Iteration is quick there, but its error is absolute, and it needs doubles to converge. Each stands in for the other.
 */
public final class CertifiedOccupation {
    /** The work of elimination that is done sooner than an iteration is set up. */
    private static final long CHEAP = 1_000_000;

    /** So many states are eliminated on trial, since a good order may find much less fill than their own. */
    private static final int FEW = 2000;

    /** Beyond so many states iteration comes first, even if nothing fills in. */
    private static final int MANY = 200_000;

    /** A time that is not told from zero with so many bits is left to elimination. */
    private static final int TINY = 1500;

    private static final int SKETCH_STEPS = 15;

    private final Sojourn<Numeric> stay;
    private final int precision;
    private final int size;

    private CertifiedOccupation(Sojourn<Numeric> stay, int precision) {
        this.stay = stay;
        this.precision = precision;
        size = stay.exits().size();
    }

    public static List<Numeric> times(Sojourn<Numeric> stay, int precision) {
        return new CertifiedOccupation(stay, precision).times();
    }

    /**
     * The v with A·v = r, where the stay's weights are taken for r. With y·A = 1, these are the times of the stay that runs backwards at
     * the rates y(i)·q(i,j), ends at the rate 1, and starts with the weights y(i)·r(i). So nothing is subtracted.
     */
    public static List<Numeric> gains(Sojourn<Numeric> stay, int precision) {
        int size = stay.exits().size();
        Numbers fine = new Numbers(precision + 2 * Floating.guardBits(size + 1L));
        List<Numeric> ones = Vectors.ones(fine, size);
        List<Numeric> y = times(new Sojourn<>(stay.name(), stay.rates(), stay.exits(), ones), fine.precision());
        return times(
                new Sojourn<>(
                        stay.name(),
                        stay.rates()
                                .map(fine, rate -> rate)
                                .reversed((state, rate) -> fine.multiply(y.get(state), rate)),
                        ones,
                        Vectors.of(
                                size, i -> fine.multiply(y.get(i), stay.start().get(i)))),
                precision);
    }

    private static boolean fillsIn(Rates<?> rates) {
        return rates.size() > MANY || (rates.size() > FEW && rates.graph().fill() > CHEAP + 50.0 * rates.size());
    }

    private List<Numeric> times() {
        return (fillsIn(stay.rates()) ? Optional.<List<Numeric>>empty() : attempt(3 * (CHEAP + 50L * size)))
                .or(() -> iterated()
                        .or(this::inExcursions)
                        .map(times -> precision > TINY
                                        && times.stream()
                                                .anyMatch(time ->
                                                        time.enclose(precision).containsZero())
                                ? attempt(SparseReduction.OPERATION_LIMIT).orElse(times)
                                : times))
                .orElseGet(this::asLastResort);
    }

    private List<Numeric> asLastResort() {
        return attempt(SparseReduction.OPERATION_LIMIT)
                .orElseThrow(
                        () -> new TooLargeException(
                                "iteration does not converge on these " + size
                                        + " states, and they are past the limit for elimination. Make the model smaller, or its rates less far apart"));
    }

    private Optional<List<Numeric>> attempt(long operations) {
        try {
            return Optional.of(eliminated(operations));
        } catch (TooLargeException tooMuch) {
            return Optional.empty();
        }
    }

    /** Floating-point numbers that take the middle of each of these balls, and allow for that. */
    private Floating allowingFor(Stream<Numeric> numbers) {
        int accuracy = numbers.filter(ComplexBall.class::isInstance)
                .mapToInt(number -> ((ComplexBall) number).re().accuracy() - Floating.guardBits(size + 1L))
                .reduce(precision, Math::min);
        if (accuracy < Math.min(precision, Long.SIZE)) {
            throw new ImpreciseException("fix the rates of a passage");
        }
        return new Floating(accuracy, size + 1L);
    }

    private List<Numeric> eliminated(long operations) {
        Floating floating = allowingFor(stay.numbers());
        Sojourn<Ball> rounded = stay.map(floating, floating::rate);
        return Vectors.map(
                new SparseReduction<>(rounded.rates(), rounded.exits(), operations).occupation(rounded.start()),
                floating::enclose);
    }

    /** Rates that are no fractions are rounded as for elimination, which changes the times by no more. */
    private Optional<List<Numeric>> iterated() {
        List<Numeric> rates = Vectors.concat(stay.rates().values(), stay.exits());
        boolean exact = rates.stream().allMatch(Rational.class::isInstance);
        Floating floating = allowingFor(rates.stream());
        Function<Numeric, Rational> fraction =
                rate -> rate instanceof Rational own ? own : floating.rate(rate).lower();
        return new IteratedOccupation(
                        stay.rates().map(RationalField.RATIONALS, fraction), Vectors.map(stay.exits(), fraction))
                .enclose(
                        Vectors.map(
                                stay.start(),
                                weight -> weight.equals(Rational.ZERO)
                                        ? Ball.ZERO
                                        : weight.enclose(2 * precision).re()),
                        precision)
                .map(times -> Vectors.of(
                        size, i -> exact ? ComplexBall.of(times.apply(i)) : floating.enclose(times.apply(i))));
    }

    /**
     * For a stay that hardly ever ends: the times before a likely state is met, and those of the excursions from it, are both easy. The
     * chance that an excursion ends the stay is a sum of positive terms, and gives their number.
     */
    private Optional<List<Numeric>> inExcursions() {
        int anchor = anchor(stay.rates());
        Numbers numbers = new Numbers(precision);
        List<Integer> others = Vectors.of(size - 1, i -> i < anchor ? i : i + 1);
        Rates<Numeric> away = stay.rates().among(others);
        List<Numeric> exits = Vectors.map(others, stay.exits()::get);
        List<Numeric> back = Vectors.map(others, state -> stay.rates().get(state, anchor));
        List<Numeric> ends = Vectors.add(stay.rates().field(), exits, back);
        Function<IntFunction<Numeric>, Optional<List<Numeric>>> from = start -> new CertifiedOccupation(
                        new Sojourn<>(stay.name(), away, ends, Vectors.map(others, start::apply)), precision)
                .iterated();
        return from.apply(stay.start()::get)
                .flatMap(before -> from.apply(state -> stay.rates().get(anchor, state))
                        .map(excursion -> {
                            Numeric there = numbers.divide(
                                    numbers.add(stay.start().get(anchor), numbers.dot(before, back)),
                                    numbers.add(stay.exits().get(anchor), numbers.dot(excursion, exits)));
                            List<Numeric> times = new ArrayList<>(
                                    Vectors.add(numbers, before, Vectors.scale(numbers, excursion, there)));
                            times.add(anchor, there);
                            return times;
                        }));
    }

    /**
     * The state of an irreducible chain between whose visits the times are best measured. Doubles cannot follow a stay that hardly ever
     * ends, so for iteration it is one where a chain that starts anywhere, and hardly ever stops, spends the most time.
     */
    public static int anchor(Rates<Numeric> rates) {
        if (!fillsIn(rates)) {
            return 0;
        }
        int size = rates.size();

        double[] rough = rates.values().stream()
                .mapToDouble(rate -> rate.enclose(Long.SIZE).re().approximate())
                .toArray();

        double[] everywhere = new double[size];
        Arrays.fill(everywhere, 1);
        double[] weights = SparseSystem.forward(
                        SparseMatrix.ofRates(rates, rough, (state, moving) -> moving > 0 ? moving * (1 + 1e-9) : 1))
                .sketch(everywhere, SKETCH_STEPS);
        return IntStream.range(0, size).reduce(0, (best, state) -> weights[state] > weights[best] ? state : best);
    }
}
