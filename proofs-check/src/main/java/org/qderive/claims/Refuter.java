package org.qderive.claims;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.qderive.formula.Atom;
import org.qderive.formula.Formula;
import org.qderive.formula.Region;
import org.qderive.formula.Valuation;
import org.qderive.language.expression.Operator;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/**
 * Looks for a simple counterexample. The formula, where there is one, only chooses the points: each counterexample is
 * confirmed by solving the model with its numbers.
 */
final class Refuter {
    private static final int FIRST_POINTS = 3;
    private static final int PROBES = 24;
    private static final int SCREENED = 1500;

    private final Statement statement;
    private final Probe probe;
    private final Candidates candidates;
    private final Optional<Formula> formula;
    private final Map<Map<String, Rational>, Probe.Outcome> tried = new LinkedHashMap<>();

    /** The points at which no precision told the formula from zero. Each is slow, and many suggest an identity. */
    private int vanishing;

    /** @param formula the statement's value, if it could be found */
    Refuter(Statement statement, Probe probe, Candidates candidates, Optional<Formula> formula) {
        this.statement = statement;
        this.probe = probe;
        this.candidates = candidates;
        this.formula = formula;
    }

    /** The number of points at which the statement held, or its sides agreed. */
    long supportingPoints() {
        return tried.values().stream()
                .filter(outcome -> outcome == Probe.Outcome.HOLDS || outcome == Probe.Outcome.AGREES)
                .count();
    }

    /**
     * Tries simple points until a few have spoken, which also shows that the statement has a meaning somewhere. A guard may
     * hold only beyond those.
     */
    Optional<Map<String, Rational>> glance() {
        return search(candidates.simple().limit(4 * PROBES), FIRST_POINTS)
                .or(() -> statement.guard().flatMap(guard -> search(all().limit(8 * PROBES), 1)));
    }

    private Stream<Map<String, Rational>> all() {
        List<Map<String, Rational>> bases = Stream.concat(
                        candidates.simple().limit(FIRST_POINTS), candidates.ordinary().stream())
                .toList();
        return Stream.of(
                        formula.stream().flatMap(value -> candidates.guidedBy(value, bases)),
                        candidates.simple(),
                        candidates.extreme())
                .flatMap(Function.identity());
    }

    Optional<Map<String, Rational>> search() {
        boolean costly = formula.filter(value -> value.nestedAtoms()
                        .anyMatch(atom -> atom.isSeries()
                                || atom.is(Operator.EXP)
                                || (atom.is(Operator.POWER)
                                        && atom.argument(1).symbols().stream()
                                                .anyMatch(symbol -> !symbol.isWholeSymbol()))))
                .isPresent();
        return first(
                        all().limit(costly ? SCREENED / 10 : SCREENED)
                                .takeWhile(point -> !costly || vanishing < PROBES)
                                .filter(this::isSuspect)
                                .limit(PROBES)
                                .sorted(Comparator.comparingInt(Refuter::bitLength)),
                        point -> fails(point, true))
                .map(this::simplest)
                .or(() -> search(candidates.simple().limit(PROBES), PROBES / 2))
                .or(() -> search(candidates.extreme().limit(PROBES), PROBES));
    }

    private Optional<Map<String, Rational>> search(Stream<Map<String, Rational>> points, int enough) {
        return first(points.takeWhile(point -> supportingPoints() < enough), point -> fails(point, false))
                .map(this::simplest);
    }

    private static Optional<Map<String, Rational>> first(
            Stream<Map<String, Rational>> points, Predicate<Map<String, Rational>> test) {
        return points.filter(test).findFirst();
    }

    private static int bitLength(Map<String, Rational> point) {
        return point.values().stream().mapToInt(Rational::bitLength).sum();
    }

    /** Whether the formula's own value at a point speaks against the statement. */
    private boolean isSuspect(Map<String, Rational> point) {
        Optional<Sign> sign = formula.map(value -> Valuation.signAt(point, value));
        vanishing += sign.equals(Optional.of(Sign.UNKNOWN)) ? 1 : 0;
        return sign.filter(found -> found.excludes(statement.wanted())).isPresent();
    }

    private boolean fails(Map<String, Rational> point, boolean thorough) {
        Probe.Outcome known = tried.get(point);
        if (known == null || (thorough && known == Probe.Outcome.AGREES)) {
            known = probe.at(point, thorough);
            tried.put(point, known);
        }
        return known == Probe.Outcome.FAILS;
    }

    /** Replaces one value at a time by a simpler one, for as long as the statement still fails. */
    private Map<String, Rational> simplest(Map<String, Rational> counterexample) {
        Map<String, Rational> best = counterexample;
        boolean screened = isSuspect(counterexample);
        for (int round = 0; round < 2; round++) {
            for (Atom symbol : candidates.symbols()) {
                Map<String, Rational> from = best;
                Stream<Map<String, Rational>> simpler = simplerValues(
                                symbol, Objects.requireNonNull(from.get(symbol.name())))
                        .map(value -> Region.moved(from, symbol, value))
                        .filter(point -> candidates.admits(point) && (!screened || isSuspect(point)));
                best = first(simpler.limit(3), point -> fails(point, screened)).orElse(from);
            }
        }
        return best;
    }

    /** The simple values that come before this one, then lower whole numbers, or this value with fewer digits. */
    private static Stream<Rational> simplerValues(Atom symbol, Rational value) {
        if (symbol.isWholeSymbol()) {
            return LongStream.range(0, SCREENED).mapToObj(Rational::of).takeWhile(lower -> lower.compareTo(value) < 0);
        }
        List<Rational> simple = Candidates.simpleValues(symbol);
        Stream<Rational> rounded = IntStream.range(1, simple.contains(value) ? 0 : 40)
                .boxed()
                .flatMap(digits -> Stream.of(RoundingMode.FLOOR, RoundingMode.CEILING)
                        .map(mode -> Rational.of(value.round(new MathContext(digits, mode)))))
                .filter(near -> near.bitLength() < value.bitLength() + 8 && !near.equals(value));
        return Stream.concat(simple.stream().takeWhile(other -> !other.equals(value)), rounded);
    }
}
