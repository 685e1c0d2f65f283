package org.qderive.family.queue.times;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.language.evaluation.Domain;
import org.qderive.math.algebra.Matrix;
import org.qderive.math.algebra.Vectors;
import org.qderive.model.times.TaggedCustomer;
import org.qderive.model.times.TimeDistribution;
import org.qderive.model.times.TransientSolver;
import org.qderive.model.times.Walker;

/**
 * A customer's time in a queue whose distribution is p·R^m. The customer's own states repeat in tiers, with the moves S_d down by d tiers.
 * The probabilities in tier m stay p·R^m·Y(t), where Y′ is the sum of R^d·Y·S_d (Sengupta 1989; Ozawa 2006). So the entries of Y and
 * the few states below the tiers make a finite linear system.
 */
final class GeometricWait<T> {
    private static final int UNKNOWN_LIMIT = 700;

    /** The entry of Y in a row, for a state of tier 0; or with the row −1, a state below the tiers. */
    private record Unknown(int row, List<Long> tag) {}

    private final TaggedCustomer<T> tagged;
    private final Domain<T> domain;
    private final List<T> base;
    private final Matrix<T> ratio;
    private final int stride;
    private final long lowest;
    private final Map<Unknown, T> start = new LinkedHashMap<>();
    private final Map<Integer, Matrix<T>> powers = new HashMap<>();

    /**
     * @param lower the probabilities of the states below a level from which the moves repeat
     * @param states those of that level, where they recur; and base, their probabilities
     */
    GeometricWait(
            TaggedCustomer<T> tagged,
            Domain<T> domain,
            Map<List<Long>, T> lower,
            List<Optional<List<Long>>> states,
            List<T> base,
            Matrix<T> ratio,
            TaggedCustomer.States<T> room) {
        this.tagged = tagged;
        this.domain = domain;
        this.base = base;
        this.ratio = ratio;
        stride = room.stride();
        ToLongFunction<Stream<List<Long>>> highest =
                sources -> sources.flatMap(state -> tagged.arrivals(state).keySet().stream())
                        .filter(tag -> !tag.equals(Walker.END))
                        .mapToLong(TaggedCustomer::rank)
                        .max()
                        .orElse(0);
        lowest = LongStream.of(
                        tagged.regular(),
                        tagged.waiting(),
                        highest.applyAsLong(lower.keySet().stream()) + 1,
                        highest.applyAsLong(states.stream().flatMap(Optional::stream)) + 1 - stride)
                .max()
                .orElseThrow();
        lower.forEach((state, chance) -> arrive(state, chance));
        // From this level on every arrival starts in a tier.
        int above = (int) (lowest / stride) + 2;
        for (int i = 0; i < states.size(); i++) {
            int source = i;
            states.get(i).ifPresent(state -> {
                IntStream.range(0, above)
                        .forEach(level -> arrive(
                                room.raised(state, level),
                                power(level).timesOnLeft(base).get(source)));
                tagged.arrivals(room.raised(state, above)).forEach((tag, rate) -> {
                    List<T> column = power((int) (above - tier(tag))).column(source);
                    IntStream.range(0, base.size())
                            .forEach(row -> add(
                                    start,
                                    new Unknown(row, tagged.raised(tag, -tier(tag))),
                                    domain.multiply(column.get(row), rate)));
                });
            });
        }
    }

    private long tier(List<Long> tag) {
        return tag.equals(Walker.END) ? -1 : Math.floorDiv(TaggedCustomer.rank(tag) - lowest, stride);
    }

    private Matrix<T> power(int exponent) {
        if (!powers.containsKey(exponent)) {
            powers.put(
                    exponent,
                    exponent == 0
                            ? Matrix.identity(domain, base.size())
                            : power(exponent - 1).multiply(ratio));
        }
        return requireNonNull(powers.get(exponent));
    }

    private void add(Map<Unknown, T> row, Unknown unknown, T value) {
        if (!domain.isZero(value) && !unknown.tag.equals(Walker.END)) {
            row.merge(unknown, value, domain::add);
        }
    }

    private void arrive(List<Long> state, T chance) {
        tagged.arrivals(state).forEach((tag, rate) -> {
            if (tier(tag) < 0) {
                add(start, new Unknown(-1, tag), domain.multiply(chance, rate));
            }
        });
    }

    private T leaving(List<Long> tag) {
        return domain.sum(tagged.from(tag).stream()
                .filter(move -> !move.to().equals(tag))
                .map(Walker.Move::rate)
                .toList());
    }

    /** How one unknown feeds the others. */
    private Map<Unknown, T> flows(Unknown from) {
        Map<Unknown, T> row = new LinkedHashMap<>();
        add(row, from, domain.negate(leaving(from.tag)));
        if (from.row < 0) {
            tagged.from(from.tag).stream()
                    .filter(move -> !move.to().equals(from.tag))
                    .forEach(move -> add(row, new Unknown(-1, move.to()), move.rate()));
            return row;
        }
        // So high that no move leaves the tiers.
        int high = (int)
                (tagged.from(from.tag).stream().mapToLong(Walker.Move::arrivals).sum() + lowest / stride + 2);
        List<Long> far = tagged.raised(from.tag, high);
        for (Walker.Move<T> move : tagged.from(far)) {
            List<T> column = power((int) (high - tier(move.to()))).column(from.row);
            for (int i = 0; i < base.size() && !move.to().equals(far); i++) {
                add(
                        row,
                        new Unknown(i, tagged.raised(move.to(), -tier(move.to()))),
                        domain.multiply(column.get(i), move.rate()));
            }
        }
        for (int tier = 0; tier < high; tier++) {
            for (Walker.Move<T> move : tagged.from(tagged.raised(from.tag, tier))) {
                if (tier(move.to()) < 0) {
                    add(
                            row,
                            new Unknown(-1, move.to()),
                            domain.multiply(power(tier).timesOnLeft(base).get(from.row), move.rate()));
                }
            }
        }
        return row;
    }

    /** @param throughput the rate of all arrivals */
    TimeDistribution<T> distribution(T throughput, boolean discrete, TransientSolver<T> transients) {
        Map<Unknown, Map<Unknown, T>> rows = new LinkedHashMap<>();
        for (Deque<Unknown> open = new ArrayDeque<>(start.keySet()); !open.isEmpty(); ) {
            Unknown next = open.removeFirst();
            if (!rows.containsKey(next)) {
                if (rows.size() == UNKNOWN_LIMIT) {
                    throw new TooLargeException("a customer's time in this queue needs more than the limit of "
                            + UNKNOWN_LIMIT + " unknowns, about the square of the phases");
                }
                Map<Unknown, T> row = flows(next);
                rows.put(next, row);
                open.addAll(row.keySet());
            }
        }
        List<Unknown> unknowns = List.copyOf(rows.keySet());
        if (unknowns.isEmpty()) {
            return TimeDistribution.zero(domain);
        }
        List<T> sums =
                Matrix.identity(domain, base.size()).subtract(ratio).transpose().solve(base);
        TransientSolver.Linear<T> system = new TransientSolver.Linear<>(
                Vectors.map(
                        unknowns,
                        unknown -> domain.divideByNonZero(start.getOrDefault(unknown, domain.zero()), throughput)),
                Matrix.of(
                        domain,
                        unknowns.size(),
                        unknowns.size(),
                        (i, j) ->
                                requireNonNull(rows.get(unknowns.get(i))).getOrDefault(unknowns.get(j), domain.zero())),
                Vectors.map(unknowns, unknown -> unknown.row < 0 ? domain.one() : sums.get(unknown.row)),
                Vectors.map(unknowns, unknown -> leaving(unknown.tag)),
                discrete);
        return TimeDistribution.of((order, s) -> weighted(system, order, s), () -> transients.survival(system));
    }

    /** By parts, from the integrals of t^k·e^(−st) times the tail. */
    private T weighted(TransientSolver.Linear<T> system, int order, T s) {
        Matrix<T> resolvent =
                Matrix.identity(domain, system.start().size()).scale(s).subtract(system.matrix());
        List<T> integrals = new ArrayList<>();
        List<T> column = system.weights();
        for (int k = 0; k < order + (domain.isZero(s) ? 0 : 1); k++) {
            column = Vectors.scale(domain, resolvent.solve(column), domain.of(Math.max(1, k)));
            integrals.add(domain.dot(system.start(), column));
        }
        return domain.subtract(
                order == 0 ? domain.one() : domain.multiply(domain.of(order), integrals.get(order - 1)),
                domain.isZero(s) ? s : domain.multiply(s, integrals.get(order)));
    }
}
