package org.qderive.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.qderive.expression.ExprPrinter;
import org.qderive.expression.Name;
import org.qderive.failure.UndecidedException;
import org.qderive.number.Rational;
import org.qderive.number.Sign;

/** The admissible values of the symbols: those that meet the user's assumptions and the model's own conditions. */
public final class Region {
    private static final int DRAWS = 400;

    private final FormulaField field;
    private final List<Condition> conditions = new ArrayList<>();
    private final List<Condition> essential = new ArrayList<>();
    private @Nullable Map<String, Rational> sample;

    Region(FormulaField field) {
        this.field = field;
    }

    /** A condition takes the place of those that it plainly implies, as N > 2 does of N > 1. */
    void add(Condition condition, boolean needed) {
        conditions.removeIf(earlier -> implies(condition, earlier));
        conditions.add(condition);
        if (needed) {
            essential.removeIf(earlier -> implies(condition, earlier));
            essential.add(condition);
        }
        sample = null;
        field.signs().forget();
    }

    /** The sign of a symbol rests on no condition, so this argument does not use the one that it makes idle. */
    private boolean implies(Condition stronger, Condition weaker) {
        return stronger.isInequality()
                && weaker.isInequality()
                && stronger.value().isRationalInSymbols()
                && weaker.value().isRationalInSymbols()
                && field.signs()
                        .termwise(weaker.polynomial().add(stronger.polynomial().negate()))
                        .plus(stronger.sign())
                        .implies(weaker.sign());
    }

    /** Does some work in the part of the region where a value has a sign. The work must keep nothing that it derives. */
    public <T> T where(Formula value, Sign sign, Supplier<T> work) {
        List<Condition> before = conditions();
        add(field.signs().condition(value, sign), false);
        try {
            return work.get();
        } finally {
            conditions.clear();
            conditions.addAll(before);
            sample = null;
            field.signs().forget();
        }
    }

    public List<Condition> conditions() {
        return List.copyOf(conditions);
    }

    /** Whether a point, which gives every symbol of the conditions a value, is proved to meet them. */
    public boolean admits(Map<String, Rational> point) {
        return conditions.stream()
                .allMatch(
                        condition -> Valuation.signAt(point, condition.value()).implies(condition.sign()));
    }

    /** The symbols that the conditions speak of. */
    public SortedSet<Atom> symbols() {
        SortedSet<Atom> symbols = new TreeSet<>();
        conditions.forEach(condition -> symbols.addAll(condition.value().symbols()));
        return symbols;
    }

    /**
     * An admissible point with no pattern in it.
     *
     * @throws UndecidedException if none is found, as when the conditions contradict each other
     */
    public Map<String, Rational> sample() {
        if (sample == null) {
            SplittableRandom random = new SplittableRandom(1);
            sample = IntStream.range(0, DRAWS)
                    .boxed()
                    .flatMap(draw -> {
                        Function<Atom, Rational> coordinate = atom -> atom.isWholeSymbol()
                                ? Rational.of(random.nextInt(2, 8 + draw))
                                : Rational.of(random.nextInt(20, 200), 37)
                                        .multiply(Rational.of(2).pow(random.nextInt(-draw / 16, draw / 16 + 1)));
                        return draw % 2 == 0
                                ? Stream.of(pointFrom(symbols(), coordinate))
                                : throughChart(symbols(), coordinate).stream();
                    })
                    .filter(this::admits)
                    .findFirst()
                    .orElseThrow(
                            () -> new UndecidedException("no values of the symbols were found that meet the conditions "
                                    + conditions.stream()
                                            .map(new FormulaWriter(field)::write)
                                            .map(ExprPrinter::print)
                                            .collect(Collectors.joining(", "))
                                    + ". If these contradict each other, change 'assume'"));
        }
        return sample;
    }

    public static Map<String, Rational> pointFrom(Set<Atom> symbols, Function<Atom, Rational> coordinate) {
        Map<String, Rational> point = new TreeMap<>(Name.ORDER);
        symbols.forEach(symbol -> point.put(symbol.name(), coordinate.apply(symbol)));
        return point;
    }

    /** A point with another value for one symbol. */
    public static Map<String, Rational> moved(Map<String, Rational> point, Atom symbol, Rational value) {
        Map<String, Rational> other = new TreeMap<>(Name.ORDER);
        other.putAll(point);
        other.put(symbol.name(), value);
        return other;
    }

    /**
     * The point that has these positive coordinates in a chart of the region, if it has one. Extreme coordinates give
     * points close to the region's edge.
     */
    public Optional<Map<String, Rational>> throughChart(Set<Atom> symbols, Function<Atom, Rational> coordinate) {
        Optional<Chart> chart =
                field.signs().chartOf(conditions).or(() -> field.signs().chartOf(essential));
        return chart.flatMap(found -> found.pointAt(symbols, coordinate));
    }

    public Sign signAtSample(Formula formula) {
        return Valuation.signAt(formula.symbols().isEmpty() ? Map.of() : sample(), formula);
    }

    /**
     * Yes proves that the admissible points all lie in one connected set on which the model's own conditions hold. A
     * whole number that varies continuously there, such as a count of roots, is then the same as at the sample.
     */
    public boolean isConnected() {
        return field.signs().chartOf(essential).isPresent()
                || field.signs().chartOf(conditions).isPresent();
    }
}
