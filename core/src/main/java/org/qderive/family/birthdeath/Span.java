package org.qderive.family.birthdeath;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.qderive.failure.TooLargeException;
import org.qderive.failure.UndecidedException;
import org.qderive.language.evaluation.Domain;
import org.qderive.language.expression.Text;
import org.qderive.language.germ.Germ;
import org.qderive.language.germ.Germs;
import org.qderive.math.number.Sign;
import org.qderive.model.reading.ModelReader;

/**
 * The levels among which a process ends up, from some start.
 *
 * @param floor the highest level that it can reach and cannot fall from; empty if that is the capacity, or there is no highest
 * @param ceiling the level that it cannot rise from, if a number is known for that
 */
public record Span(Optional<Long> floor, Optional<Long> ceiling) {
    /** The most levels that are looked at one by one. */
    public static final int LEVEL_LIMIT = 1_000_000;

    /**
     * Checks the rates of all the levels that can be reached from a start: one by one up to the level from which their
     * signs are proved to stay, and with symbols for all levels at once.
     *
     * @return each span under the least capacity for which it holds. There are several only if the capacity is a symbol.
     */
    public static <T> NavigableMap<Long, Span> byCapacity(Line<T> line, long start) {
        Domain<T> domain = line.domain();
        Germs<T> germs = new Germs<>(domain);
        Optional<Long> capacity = line.capacity()
                .flatMap(domain::rational)
                .map(most -> most.numerator().longValueExact());
        boolean settled = !line.isOpaque()
                && Stream.of(line.model().birth(), line.model().death())
                        .allMatch(rate -> keepsItsSign(line, rate, germs, capacity.isPresent()));
        Optional<Long> regular =
                germs.from().filter(from -> settled).map(from -> Math.max(from.longValueExact(), start) + 1);
        Optional<Long> last = Stream.concat(capacity.stream(), regular.stream()).min(Comparator.naturalOrder());
        if (last.isEmpty()) {
            requirePositive(line);
            return new TreeMap<>(Map.of(1L, new Span(Optional.of(0L), capacity)));
        }
        NavigableMap<Long, Span> spans = new TreeMap<>();
        Span span = new Span(Optional.of(0L), Optional.empty());
        long floor = 0;
        for (long level = 0; level <= last.get() && span.ceiling.isEmpty(); level++) {
            if (level > LEVEL_LIMIT) {
                throw new TooLargeException("the rates change their form as late as level " + last.get()
                        + ", past the limit of " + LEVEL_LIMIT);
            }
            floor = level > 0 && isZero(line, line.model().death(), level) ? level : floor;
            boolean full = capacity.equals(Optional.of(level));
            boolean ends = (isZero(line, line.model().birth(), level, full) || full) && level >= start;
            boolean stuck = !ends && level > 0 && floor == level;
            span = new Span(
                    Optional.of(floor).filter(lowest -> !stuck),
                    Optional.of(level).filter(highest -> ends));
            if (spans.isEmpty() || !spans.lastEntry().getValue().equals(span)) {
                spans.put(Math.max(1, level), span);
            }
        }
        if (line.capacity().isPresent() && capacity.isEmpty()) {
            return spans;
        }
        return new TreeMap<>(
                Map.of(1L, span.ceiling.isPresent() ? span : new Span(span.floor.or(() -> capacity), capacity)));
    }

    /** Settles the sign of a rate at high levels. A leading coefficient of unknown sign is taken to be positive. */
    private static <T> boolean keepsItsSign(Line<T> line, BirthDeathModel.Rate rate, Germs<T> germs, boolean finite) {
        try {
            Germ<T> eventual = rate.text().blame(() -> "", () -> line.eventually(rate.expression(), germs));
            if (germs.sign(eventual) == Sign.UNKNOWN && !finite) {
                germs.growth(eventual).ifPresent(growth -> line.domain().assume(growth.coefficient(), Sign.POSITIVE));
            }
            return germs.sign(eventual) != Sign.UNKNOWN || eventual.constant().isPresent();
        } catch (UndecidedException unruly) {
            if (finite) {
                return false;
            }
            throw unruly;
        }
    }

    private static <T> boolean isZero(Line<T> line, BirthDeathModel.Rate rate, long level) {
        return isZero(line, rate, level, false);
    }

    private static <T> boolean isZero(Line<T> line, BirthDeathModel.Rate rate, long level, boolean onlyRefused) {
        Domain<T> domain = line.domain();
        T value = rate.text().blame(() -> ", at level " + level, () -> line.at(rate.expression(), domain.of(level)));
        ModelReader.requireRateByCases(domain, value, rate.text(), () -> " at level " + level);
        return domain.isZero(value) || (!onlyRefused && !domain.assume(value, Sign.POSITIVE));
    }

    /** For any level from 1 up: the death rate there, and the birth rate one below it or as far below the capacity. */
    private static <T> void requirePositive(Line<T> line) {
        Domain<T> domain = line.domain();
        T any = domain.count("#level");
        boolean births = Stream.concat(
                        Stream.of(domain.subtract(any, domain.one())),
                        line.capacity().map(most -> domain.subtract(most, any)).stream())
                .anyMatch(level -> domain.sign(line.at(line.birth(), level)) == Sign.POSITIVE);
        if (!births || domain.sign(line.at(line.death(), any)) != Sign.POSITIVE) {
            Text rate = (births ? line.model().death() : line.model().birth()).text();
            throw new UndecidedException(
                    rate.place() + ": the rate " + Text.quote(rate.content())
                            + " is not shown to be positive at every level. Give its symbols values with --set NAME=VALUE, bound them under 'assume', or end the levels with 'capacity'");
        }
    }
}
