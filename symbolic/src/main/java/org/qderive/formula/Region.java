package org.qderive.formula;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.qderive.language.expression.Name;
import org.qderive.math.number.Rational;
import org.qderive.math.number.Sign;

/** The admissible values of the symbols: those that meet the user's assumptions and the model's own conditions. */
public interface Region {
    static Map<String, Rational> pointFrom(Set<Atom> symbols, Function<Atom, Rational> coordinate) {
        Map<String, Rational> point = new TreeMap<>(Name.ORDER);
        symbols.forEach(symbol -> point.put(symbol.name(), coordinate.apply(symbol)));
        return point;
    }

    /** A point with another value for one symbol. */
    static Map<String, Rational> moved(Map<String, Rational> point, Atom symbol, Rational value) {
        Map<String, Rational> other = new TreeMap<>(Name.ORDER);
        other.putAll(point);
        other.put(symbol.name(), value);
        return other;
    }

    /** A condition takes the place of those that it plainly implies, as N > 2 does of N > 1. */
    void add(Condition condition, boolean needed);

    /** Does some work in the part of the region where a value has a sign. The work must keep nothing that it derives. */
    <T> T where(Formula value, Sign sign, Supplier<T> work);

    /** As {@link #where(Formula, Sign, Supplier)}, in the part where several conditions hold. */
    default <T> T where(List<Condition> conditions, Supplier<T> work) {
        return conditions.isEmpty()
                ? work.get()
                : where(
                        conditions.get(0).value(),
                        conditions.get(0).sign(),
                        () -> where(conditions.subList(1, conditions.size()), work));
    }

    List<Condition> conditions();

    /** Whether a point, which gives every symbol of the conditions a value, is proved to meet them. */
    boolean admits(Map<String, Rational> point);

    /** The symbols that the conditions speak of. */
    SortedSet<Atom> symbols();

    /**
     * An admissible point with no pattern in it.
     *
     * @throws UndecidedException if none is found, as when the conditions contradict each other
     */
    Map<String, Rational> sample();

    /**
     * The point that has these positive coordinates in a chart of the region, if it has one. Extreme coordinates give
     * points close to the region's edge.
     */
    Optional<Map<String, Rational>> throughChart(Set<Atom> symbols, Function<Atom, Rational> coordinate);

    Sign signAtSample(Formula formula);

    /**
     * Yes proves that the admissible points all lie in one connected set on which the model's own conditions hold. A
     * whole number that varies continuously there, such as a count of roots, is then the same as at the sample.
     */
    boolean isConnected();
}
